"""A sorter for ``forksat crosscheck --sorter``. It is right only when s = 1.

It pushes one entry at a time, and pops whenever the largest entries left are on top, in order.
"""


def sort(perm, s, t):
    """Moves that sort the tuple ``perm``, or None. s and t are integers, or ``math.inf``."""
    moves, stack, largest = [], [], len(perm)
    for entry in perm:
        stack.insert(0, entry)
        moves.append(("push", 1))
        while largest in stack:
            size = stack.index(largest) + 1
            if size > t or stack[:size] != list(range(largest - size + 1, largest + 1)):
                return None
            del stack[:size]
            moves.append(("pop", size))
            largest -= size
    return moves
