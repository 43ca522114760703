"""The events encoding in use: how large its formula may be, and the run that a model describes.

A model orders only the events in each *window* of nearby stations. The events of one move are
consecutive in every window, so each window gives a sequence of moves, and those are merged.
"""

from collections.abc import Iterable
from itertools import pairwise

from forksat.checker.networks.events import Event, EventEncoding, formula_size
from forksat.core.errors import InputError
from forksat.core.network import ALL, Rules
from forksat.core.permutations import Perm
from forksat.limits import LIMITS, require_length

Run = tuple[int, ...]
Turn = tuple[int, int]
"""One move of a run: its number, and the first entry that it takes."""


def require_formula(name: str, rules: Rules, length: int) -> None:
    """Refuse a length at which the formula would be over the named limit."""
    require_length("network sat", length)
    most, _, work = LIMITS[name]
    if (size := formula_size(rules, length)) > most:
        raise InputError(
            f"at length {length} the formula has size {size:,}, "
            f"which is over the limit of {most:,} for {work}"
        )


class RunReader:
    def __init__(self, rules: Rules, encoding: EventEncoding) -> None:
        self._rules, self._encoding = rules, encoding
        stations, reach = encoding.stations, encoding.reach
        starts = stations[: max(len(stations) - reach, 1)]
        self._windows = [self._window(stations[c : c + reach + 1]) for c in starts]

    def _window(self, stations: range) -> list[tuple[Event, set[int]]]:
        """Each event at these stations, with the literals which say that another is before it."""
        return [
            (event, {-literal for (c, _), literal in row.items() if c in stations})
            for event, row in self._encoding.before.items()
            if event[0] in stations
        ]

    def run(self, perm: Perm, true: set[int]) -> Run:
        """The run in which these literals are true. It has been replayed.

        An entry that ``perm`` leaves out must make no move.
        """
        orders = []
        for window in self._windows:
            placed = {len(earlier & true): event for event, earlier in window}
            orders.append([placed[place] for place in range(len(window))])
        turn_of = self._turns(orders, true)
        turns: list[Turn] = []
        for order in orders:
            turns = _merged(turns, dict.fromkeys(filter(None, map(turn_of.get, order))))
        run = tuple([number for number, _ in turns])
        self._rules.check_run(perm, run)
        return run

    def _turns(self, orders: list[list[Event]], true: set[int]) -> dict[Event, Turn]:
        """The move of the run to which each event belongs."""
        encoding, turn_of = self._encoding, {}
        for m, (source, take, target, _, _) in encoding.moves.items():
            entries = [e for e, takes in encoding.takes[m].items() if takes in true]
            first_of = {e: e for e in entries}
            if take == ALL:
                order = orders[min(source, len(orders) - 1)]
                for e, f in pairwise([e for c, e in order if c == source and e in first_of]):
                    if true.isdisjoint(encoding.outside(source, f, (source, e))):
                        first_of[f] = first_of[e]
            for c in range(source, target):
                for e, first in first_of.items():
                    turn_of[c, e] = m, first
        return turn_of


def _merged(one: list[Turn], other: Iterable[Turn]) -> list[Turn]:
    """A sequence that keeps the order of both. They agree on the order of what they share."""
    shared, rest, merged = set(one), iter(one), []
    for turn in other:
        if turn in shared:
            while (earlier := next(rest)) != turn:
                merged.append(earlier)
        merged.append(turn)
    return [*merged, *rest]
