"""A greedy sorter for ``forksat crosscheck -m "stack then stack"``. It is not always right."""


def sort(perm):
    """Always make the move nearest the output that keeps the second stack increasing."""
    waiting, first, second = list(reversed(perm)), [], []  # Each has its top last.
    moves, due = [], 1
    while due <= len(perm):
        if second and second[-1] == due:
            second.pop()
            due += 1
            moves.append(3)
        elif first and (not second or first[-1] < second[-1]):
            second.append(first.pop())
            moves.append(2)
        elif waiting:
            first.append(waiting.pop())
            moves.append(1)
        else:
            return False
    return moves
