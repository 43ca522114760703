"""Networks for the tests, and a plain search that shares no code with forksat.

``data/networks.json`` holds bases and counts from a search that was written apart from forksat, and
beyond length 8 from an induction that kept no proof.
"""

import json
from functools import cache
from itertools import combinations, permutations

from forksat.core.machine import INF
from forksat.networks.descriptions import as_network
from tests.known import ROOT

REFERENCE = {
    row["machine"]: row for row in json.loads((ROOT / "tests/data/networks.json").read_text())
}
BASES = {name: tuple(map(tuple, row["basis"])) for name, row in REFERENCE.items() if "basis" in row}


def rules_of(machine):
    return as_network(machine).rules


def forkstack_network(s, t):
    """Its class holds the complements of F(s,t)."""
    push, pop = ({"capacity": "inf" if fork == INF else fork} for fork in (s, t))
    return {
        "containers": {"push": push, "working": {}, "pop": pop},
        "moves": [
            {"from": "input", "to": "push"},
            {"from": "push", "to": "working", "take": "all", "while_empty": ["pop"]},
            {"from": "working", "to": "pop"},
            {"from": "pop", "to": "output", "take": "all"},
        ],
    }


def random_network(rng):
    """Up to three containers, listed in any order, with every kind of move and limit."""
    inner = list("PQR"[: rng.choice((1, 2, 2, 3))])
    line = ["input", *inner, "output"]
    wires = [(rng.choice(line[:at]), line[at]) for at in range(1, len(line) - 1)]
    wires += [(line[at], rng.choice(line[at + 1 :])) for at in range(1, len(line) - 1)]
    wires += rng.sample(list(combinations(line, 2)), rng.choice((0, 0, 1, 2)))

    def move(source, target):
        takings = ["first"] * (12 if source == "input" else 2) + ["last", "all"]
        others = [name for name in line[:-1] if name != source]
        return {
            "from": source,
            "to": target,
            "take": rng.choice(takings),
            "put": rng.choice(("front", "front", "back")),
            "while_empty": [rng.choice(others)] if rng.random() < 0.15 else [],
        }

    def limits():
        length = rng.choice((2, 3, 3, 4))
        return {
            "capacity": rng.choice(("inf", "inf", "inf", 1, 2, 3)),
            "avoids": [rng.sample(range(1, length + 1), length)] if rng.random() < 0.3 else [],
        }

    rng.shuffle(inner)
    moves = [move(*wire) for wire in wires]
    return {"containers": {name: limits() for name in inner}, "moves": moves}


def pattern_of(entries):
    return tuple(sorted(entries).index(entry) + 1 for entry in entries)


def keeps_limits(rules, state):
    return all(
        len(held) <= capacity
        and all(pattern_of(part) != q for q in avoids for part in combinations(held, len(q)))
        for held, (capacity, avoids) in zip(state, rules.limits, strict=True)
    )


def plain_results(rules, state):
    """The state after each legal move, by the move's number. Entries go one at a time."""
    results = {}
    for number, (source, take, target, put, while_empty) in enumerate(rules.moves, 1):
        held = [list(each) for each in state]
        is_legal = bool(held[source]) and not any(held[each] for each in while_empty)
        for _ in range(len(held[source]) if take == "all" else 1) if is_legal else ():
            entry = held[source].pop(-1 if take == "last" else 0)
            if target < 0:
                is_legal &= all(entry < other for each in held for other in each)
            else:
                held[target].insert(0 if put == "front" else len(held[target]), entry)
        if is_legal and keeps_limits(rules, held):
            results[number] = tuple(map(tuple, held))
    return results


@cache
def _finisher(rules):
    @cache
    def can_finish(state):
        return not any(state) or any(map(can_finish, plain_results(rules, state).values()))

    return can_finish


def plainly_wins(rules, state):
    return keeps_limits(rules, state) and _finisher(rules)(state)


def plainly_sortable(rules, perm):
    return plainly_wins(rules, (tuple(perm), *[()] * (len(rules.limits) - 1)))


def plain_basis(rules, length):
    return tuple(
        perm
        for n in range(1, length + 1)
        for perm in permutations(range(1, n + 1))
        if all(plainly_sortable(rules, pattern_of(part)) for part in combinations(perm, n - 1))
        and not plainly_sortable(rules, perm)
    )
