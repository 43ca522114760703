"""A network's formulas as files, with a comment from which ``decode`` can rebuild them.

That comment is version 3 of the instance format. It holds the network, and the permutation.
"""

import json
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from forksat.checker import reading
from forksat.checker.certificate import NumberedLine
from forksat.checker.networks.claims import read_rules
from forksat.checker.networks.events import EventEncoding, stations_of
from forksat.checker.networks.evidence import VERDICT
from forksat.checker.refutation import Discharged
from forksat.checker.variables import Clause
from forksat.core.errors import Rejected
from forksat.core.permutations import Perm
from forksat.formats import dimacs
from forksat.networks.models import Run, RunReader, require_formula
from forksat.networks.network import Network

VERSION, ENCODING = 3, "events"
LEGEND = (
    "Entries are known by their values. Each passes every station, whether it stops there or not.",
    "stops(c,e): e stops at station c",
    "takes(m,e): e takes move m",
    "ahead(c,e,f): at some time both are inside station c, and e is the nearer to its front",
    "before(c,e,d,f): e passes station c before f passes station d",
    "held(c,e,f,j): when e stops at station c, at least j of the entries 1 to f are inside already",
)


@dataclass(frozen=True)
class NetworkInstance:
    """Does the network sort ``perm``? There is no horizon, so no model means that it does not."""

    network: Network
    perm: Perm

    encoding, horizon, is_complete = ENCODING, None, True

    def __post_init__(self) -> None:
        require_formula("network formula", self.network.rules, len(self.perm))

    @cached_property
    def variables(self) -> EventEncoding:
        return EventEncoding(self.network.rules, len(self.perm))

    def clauses(self) -> Iterator[Clause]:
        return self.variables.clauses(self.perm)

    @cached_property
    def clause_count(self) -> int:
        return sum(1 for _ in self.clauses())

    def decode(self, true: Collection[int]) -> Run:
        """The moves that these true variables describe. They have been replayed."""
        model = {v if v in true else -v for v in range(1, self.variables.count + 1)}
        return RunReader(self.network.rules, self.variables).run(self.perm, model)


def dimacs_lines(instance: NetworkInstance) -> Iterator[str]:
    comments, variables = _comments(instance), instance.variables.count
    return dimacs.cnf_lines(comments, variables, instance.clauses(), instance.clause_count)


def _comments(instance: NetworkInstance) -> Iterator[str]:
    network = instance.network
    facts = {"version": VERSION, "permutation": instance.perm, "encoding": ENCODING}
    facts |= {"title": network.title, "network": network.to_json()}
    yield f"{dimacs.INSTANCE_TAG} {json.dumps(facts)}"
    yield "Satisfiable exactly when the network sorts the permutation."
    for station, container in enumerate(stations_of(network.rules)):
        yield f"station {station}: {network.name_of(container)}"
    for number, move in enumerate(network.rules.moves, 1):
        yield f"move {number}: {network.name_of(move.source)} to {network.name_of(move.target)}"
    yield from LEGEND
    yield from dimacs.meanings(instance.variables)


def stated_network_instance(facts: reading.Record) -> NetworkInstance:
    """The instance that a header names. Raises ``Rejected`` if it is damaged."""
    keys = "version", "permutation", "encoding", "title", "network"
    _, entries, encoding, title, network = reading.fields(facts, *keys)
    if encoding != ENCODING:
        raise Rejected(f"a network's encoding is {ENCODING}, not {encoding!r:.40}")
    rules = read_rules(network)
    names = tuple(map(_printable, network["containers"]))
    named = Network(rules, names, _printable(reading.typed(title, str)))
    return NetworkInstance(named, reading.permutation(entries))


def _printable(text: str) -> str:
    return "".join(sign if sign.isprintable() else " " for sign in text)


def refutation_comments(line: NumberedLine, discharged: Discharged) -> list[str]:
    assert discharged.refutation is not None
    if discharged.name == VERDICT:
        return [
            f"Line {line[0]} of a certificate: the formula for the pattern at its positions.",
            "Station 0 is the input. The containers follow, so that every move goes forward.",
            *LEGEND,
        ]
    facts = len(discharged.refutation.facts)
    return [
        f"Line {line[0]} of a certificate: the {discharged.name} of its tree.",
        f"The first {facts} clauses are facts, and the rest are axioms.",
        "The witnesses are numbered from 0: the entries of each of the node's blockers.",
        "earlier(a,b): witness a comes strictly before witness b in the state",
        "smaller(a,b): witness a has a strictly smaller value than witness b",
    ]
