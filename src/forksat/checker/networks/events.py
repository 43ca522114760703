"""The events encoding: a formula that is satisfiable exactly when a network sorts a permutation.

The containers are put in a line, so that every move goes forward, and are then called *stations*.
Each entry passes every station in turn, whether it stops there or not, and that is an *event*. So
an entry is inside station c from its event at c - 1 to its event at c. A run is described by the
move that each entry takes from each stop, and by the order of the events at nearby stations.

``encodings/events.md`` specifies the clauses and proves the encoding faithful. Certificates cite
these clauses by number, so their order is part of the certificate format.
"""

from collections.abc import Iterator
from itertools import combinations, pairwise, permutations, product
from math import comb

from forksat.checker.sizes import MAX_FORMULA_SIZE
from forksat.checker.variables import Clause, Variables
from forksat.core.errors import Rejected
from forksat.core.network import ALL, FRONT, INPUT, LAST, OUTPUT, Rules, Transfer
from forksat.core.permutations import Perm

Event = tuple[int, int]
"""A station, and the value of the entry that passes it."""


def event_formula(rules: Rules, perm: Perm) -> tuple[Variables, list[Clause]]:
    if (size := formula_size(rules, len(perm))) > MAX_FORMULA_SIZE:
        raise Rejected(
            f"its formula has size {size:,}, which is over the limit of {MAX_FORMULA_SIZE:,}"
        )
    encoding = EventEncoding(rules, len(perm))
    return encoding, list(encoding.clauses(perm))


def stations_of(rules: Rules) -> list[int]:
    """The containers in line. Each is the first that no container still waiting has a move into."""
    line, waiting = [], list(range(len(rules.limits)))
    while waiting:
        fed = {move.target for move in rules.moves if move.source in waiting}
        line.append(min(set(waiting) - fed))
        waiting.remove(line[-1])
    return line


def in_line(rules: Rules) -> Rules:
    """The same rules, with stations for containers. The output comes after the last station."""
    line = stations_of(rules)
    station = [*line, OUTPUT].index
    moves = (
        Transfer(station(source), take, station(target), put, tuple(map(station, while_empty)))
        for source, take, target, put, while_empty in rules.moves
    )
    return Rules(tuple(rules.limits[container] for container in line), tuple(moves))


def reach_of(line: Rules) -> int:
    """The furthest apart that two stations are, if a rule compares their events."""
    waits = [(move.source, empty) for move in line.moves for empty in move.while_empty]
    return max([1, *(max(empty - source, source - empty + 1) for source, empty in waits)])


def formula_size(rules: Rules, n: int) -> int:
    """A bound on the number of clauses, found without making any."""
    limits, moves = line = in_line(rules)
    stations = len(limits)
    width = min(reach_of(line) + 1, stations)
    triples = comb(width * n, 3) + (stations - width) * (
        comb(width * n, 3) - comb((width - 1) * n, 3)
    )
    swept = sum(move.target - move.source for move in moves if move.take == ALL)
    counted = sum(int(capacity) for capacity, _ in limits if capacity < n)
    avoided = sum(comb(n, len(pattern)) for _, avoids in limits for pattern in avoids)
    paired = 2 * stations * width + sum(3 + 2 * len(move.while_empty) for move in moves)
    cubic = 2 * triples + swept * (2 * width - 1) * n**3
    return cubic + avoided + (paired + 2 * counted) * n**2 + (len(moves) + 3) ** 2 * n


class EventEncoding(Variables):
    """The variables and the rules for inputs of length n. Entries are known by their values.

    ``stops[c][e]``: e stops at station c. ``takes[m][e]``: e takes move m.
    ``ahead[c, e][f]``: at some time both are inside c, and e is the nearer to its front.
    ``before[x][y]``: event x comes before event y. It is a literal, the negation of its converse.
    ``held[c, e, f][j]``: when e stops at c, at least j of the entries 1 to f are inside already.
    """

    def __init__(self, rules: Rules, n: int) -> None:
        super().__init__()
        line = in_line(rules)
        self.limits, self.moves = line.limits, dict(enumerate(line.moves, 1))
        self.reach, self.stations = reach_of(line), range(len(line.limits))
        self.entries = entries = range(1, n + 1)
        self.events = list(product(self.stations, entries))
        self.pairs = list(permutations(entries, 2))
        self.stops = self.table("stops", ((c, entries) for c in self.stations))
        self.takes = self.table("takes", ((m, entries) for m in self.moves))
        self.ahead = self.table("ahead", self._pairs_inside())
        self.before: dict[Event, dict[Event, int]] = {event: {} for event in self.events}
        for (c, e, d), row in self.table("before", self._nearby_events()).items():
            for f, variable in row.items():
                self.before[c, e][d, f], self.before[d, f][c, e] = variable, -variable
        self.capacities = {c: int(most) for c, (most, _) in enumerate(self.limits) if most < n}
        self.held = self.table("held", self._tallies())

    def others(self, e: int) -> list[int]:
        return [f for f in self.entries if f != e]

    def _pairs_inside(self) -> Iterator[tuple[Event, list[int]]]:
        for c, e in self.events:
            yield (c, e), self.others(e)

    def _nearby_events(self) -> Iterator[tuple[tuple[int, int, int], list[int]]]:
        for c, e in self.events:
            for d in self.stations[c : c + self.reach + 1]:
                yield (c, e, d), [f for f in self.entries if (c, e) < (d, f)]

    def _tallies(self) -> Iterator[tuple[tuple[int, int, int], range]]:
        for c, capacity in self.capacities.items():
            for e, f in self.pairs:
                yield (c, e, f), range(1, capacity + 1)

    def outside(self, c: int, f: int, event: Event) -> Clause:
        """At another entry's event, f has passed station c, or has not yet come to it."""
        gone = self.before[c, f][event]
        return [gone] if c == INPUT else [gone, self.before[event][c - 1, f]]

    def clauses(self, perm: Perm) -> Iterator[Clause]:
        """The whole formula for one permutation."""
        yield from self.input_is_in_order(perm)
        yield from self.output_is_in_order()
        yield from self.machine_rules()

    def input_is_in_order(self, perm: Perm) -> Iterator[Clause]:
        for e in perm:
            yield [self.stops[INPUT][e]]
        for e, f in combinations(perm, 2):
            yield [self.ahead[INPUT, e][f]]
            yield [-self.ahead[INPUT, f][e]]

    def output_is_in_order(self) -> Iterator[Clause]:
        last = self.stations[-1]
        for e, f in combinations(self.entries, 2):
            yield [self.before[last, e][last, f]]

    def machine_rules(self) -> Iterator[Clause]:
        """The clauses that say nothing of the input's order, or the output's."""
        yield from self.stations_are_passed_in_turn()
        yield from self.moves_form_a_path()
        yield from self.passing_takes_no_time()
        for m, move in self.moves.items():
            yield from self.puts_at_an_end(m, move)
            yield from self.takes_from_an_end(m, move)
            yield from self.waits_until_empty(m, move)
            if move.take == ALL:
                yield from self.takes_all_at_once(m, move)
        yield from self.capacities_hold()
        yield from self.patterns_are_avoided()
        yield from self.order_is_transitive()

    def stations_are_passed_in_turn(self) -> Iterator[Clause]:
        for (c, d), e in product(pairwise(self.stations), self.entries):
            yield [self.before[c, e][d, e]]

    def moves_form_a_path(self) -> Iterator[Clause]:
        """An entry stops where a move brings it, and leaves each stop by exactly one move."""
        for c, e in self.events:
            stops = self.stops[c][e]
            ways_in = [self.takes[m][e] for m, move in self.moves.items() if move.target == c]
            ways_out = [self.takes[m][e] for m, move in self.moves.items() if move.source == c]
            if c != INPUT:
                yield [-stops, *ways_in]
            yield [-stops, *ways_out]
            yield from ([-way, stops] for way in ways_in + ways_out)
            yield from ([-one, -other] for one, other in combinations(ways_out, 2))

    def passing_takes_no_time(self) -> Iterator[Clause]:
        """An entry that does not stop at a station is never inside it."""
        for c, e in product(self.stations[1:], self.entries):
            for event in self.before[c, e]:
                if event in self.before[c - 1, e]:
                    yield [self.stops[c][e], *self.outside(c, e, event)]

    def puts_at_an_end(self, m: int, move: Transfer) -> Iterator[Clause]:
        """An entry arrives ahead of all that are inside, or behind them all."""
        if (c := move.target) in self.stations:
            for e, f in self.pairs:
                placed = self.ahead[c, e][f] if move.put == FRONT else self.ahead[c, f][e]
                yield [-self.takes[m][e], *self.outside(c, f, (c - 1, e)), placed]

    def takes_from_an_end(self, m: int, move: Transfer) -> Iterator[Clause]:
        """Whatever was in an entry's way has left before it."""
        c = move.source
        for e, f in self.pairs:
            in_the_way = self.ahead[c, e][f] if move.take == LAST else self.ahead[c, f][e]
            yield [-self.takes[m][e], -in_the_way, self.before[c, f][c, e]]

    def waits_until_empty(self, m: int, move: Transfer) -> Iterator[Clause]:
        """A move that takes all may find in its target what it has brought there itself."""
        c, takes = move.source, self.takes[m]
        for empty in move.while_empty:
            if empty == c:
                yield from ([-takes[e]] for e in self.entries)
                continue
            for e, f in self.pairs:
                unhindered = [-takes[e], *self.outside(empty, f, (c, e))]
                if move.take != ALL or empty != move.target:
                    yield unhindered
                    continue
                yield [*unhindered, takes[f]]
                if c != INPUT:
                    yield [*unhindered, self.before[c - 1, e][c, f]]

    def takes_all_at_once(self, m: int, move: Transfer) -> Iterator[Clause]:
        """If f is inside when e leaves, then it takes the same move, and no other comes between."""
        takes, way = self.takes[m], range(move.source, move.target)
        for e, f in self.pairs:
            apart = [-takes[e], *self.outside(move.source, f, (move.source, e))]
            yield [*apart, takes[f]]
            for c in way:
                for d, g in self.before[c, e]:
                    if g not in (e, f) or (g == e and d >= move.target):
                        not_between = [self.before[d, g][c, e], self.before[c, f][d, g]]
                        yield apart + not_between + ([takes[g]] if d in way else [])

    def capacities_hold(self) -> Iterator[Clause]:
        """Count the entries that are inside when another stops. There must be room for it."""
        for (c, capacity), e in product(self.capacities.items(), self.entries):
            earlier: dict[int, int] = {}
            for f in self.others(e):
                held = self.held[c, e, f]
                uncounted = [-self.stops[c][e], *self.outside(c, f, (c - 1, e))]
                yield [*uncounted, held[1]]
                for j, so_far in earlier.items():
                    yield [-so_far, held[j]]
                    if j < capacity:
                        yield [*uncounted, -so_far, held[j + 1]]
                earlier = held
            yield [-earlier[capacity]]

    def patterns_are_avoided(self) -> Iterator[Clause]:
        """Each stay is an interval, so entries that meet in pairs are all inside at one time."""
        for c, (_, avoids) in enumerate(self.limits):
            for pattern in avoids:
                for values in combinations(self.entries, len(pattern)):
                    copy = [values[rank - 1] for rank in pattern]
                    unmet = [-self.ahead[c, e][f] for e, f in combinations(copy, 2)]
                    yield unmet or [-self.stops[c][copy[0]]]

    def order_is_transitive(self) -> Iterator[Clause]:
        """No three events form a cycle, either way round."""
        for x, row in self.before.items():
            for y, z in combinations([event for event in row if event > x], 2):
                xy, yz, xz = row[y], self.before[y][z], row[z]
                yield [-xy, -yz, xz]
                yield [xy, yz, -xz]
