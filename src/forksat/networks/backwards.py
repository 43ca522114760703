"""Undoes a network's moves. Whatever is reached in this way from the sorted output can finish."""

from collections.abc import Iterator

from forksat.core.network import ALL, FRONT, LAST, OUTPUT, Rules, State, Transfer


def before(rules: Rules, state: State, sent: int, move: Transfer) -> Iterator[State]:
    """The states from which the move leads to this one, whose output holds 1, ..., ``sent``.

    No two entries are compared, so the caller must see that the source avoids its patterns.
    """
    source, take, target, put, while_empty = move
    held = tuple(range(1, sent + 1)) if target == OUTPUT else state[target]
    if take == ALL and state[source]:
        return
    room = rules.limits[source].capacity - len(state[source])
    for size in range(1, int(min(len(held) if take == ALL else 1, len(held), room)) + 1):
        earlier = list(state)
        if target == OUTPUT:
            taken = held[-size:]
        elif put == FRONT:
            taken, earlier[target] = held[:size][::-1], held[size:]
        else:
            taken, earlier[target] = held[-size:], held[:-size]
        earlier[source] = state[source] + taken if take == LAST else taken + state[source]
        if not any(earlier[each] for each in while_empty):
            yield tuple(earlier)
