"""Turns another solver's answer into moves. Neither the answer nor the formula is believed."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from forksat.checker import reading
from forksat.core.errors import InputError, Rejected
from forksat.core.machine import Capacity, Run
from forksat.core.permutations import Perm
from forksat.deciding.decision import evidence_html, evidence_json, evidence_text
from forksat.exchange.export import INSTANCE_TAG, INSTANCE_VERSION
from forksat.formats import html
from forksat.formats.answers import parse_answer
from forksat.formats.capacities import capacities_json
from forksat.formats.evidence import brief
from forksat.formats.text import read_text
from forksat.planning import sat
from forksat.planning.instance import Instance
from forksat.runtime.files import STANDARD_STREAM, FilePath, name_of
from forksat.sorters.obstruction import Obstruction, find_obstruction


@dataclass(frozen=True)
class Decoded:
    """What an answer shows. ``sortable`` is None when it only rules out runs within a horizon."""

    permutation: Perm
    s: Capacity
    t: Capacity
    horizon: int | None
    sortable: bool | None
    moves: Run | None = None
    obstruction: Obstruction | None = None

    def headline(self) -> str:
        verdict = {
            True: "is sortable: the solver's moves replay",
            False: "is unsortable: the solver says so, and sat agrees",
            None: f"has no run of at most {self.horizon} moves, which leaves sortability open",
        }[self.sortable]
        return f"At ({self.s},{self.t}), {brief(self.permutation)} {verdict}."

    def __str__(self) -> str:
        evidence = evidence_text(self.permutation, self.moves, self.obstruction)
        return "\n".join([self.headline(), *(f"  {line}" for line in evidence)])

    def _repr_html_(self) -> str:
        evidence = evidence_html(self.permutation, self.moves, self.obstruction)
        return html.paragraphs(self.headline()) + evidence

    def to_json(self) -> dict[str, Any]:
        return {
            "permutation": list(self.permutation),
            **capacities_json(self.s, self.t),
            "horizon": self.horizon,
            "sortable": self.sortable,
            "moves": None,
            **evidence_json(self.moves, self.obstruction),
        }


def decode(cnf: FilePath, solver_output: FilePath) -> Decoded:
    """Read a solver's answer to an exported instance.

    A model is checked against the formula, and its moves are replayed. "Unsatisfiable" is confirmed
    by solving again. Raises ``Rejected`` if the answer is wrong.
    """
    if cnf == solver_output == STANDARD_STREAM:
        raise InputError("only one of the two files can be standard input")
    instance = parse_instance(read_text(cnf), name_of(cnf))
    model = parse_answer(read_text(solver_output), name_of(solver_output), instance.variables.count)
    perm, s, t = instance.perm, instance.s, instance.t
    if model is not None:
        _check_model(instance, model)
        return Decoded(perm, s, t, instance.horizon, True, instance.decode(model))
    if sat.solve(instance) is not None:
        raise Rejected("the solver says unsatisfiable, but the formula has a model that replays")
    if not instance.is_complete:
        return Decoded(perm, s, t, instance.horizon, None)
    return Decoded(perm, s, t, instance.horizon, False, obstruction=find_obstruction(perm, s, t))


def parse_instance(text: str, source: str) -> Instance:
    """The instance that a DIMACS file says it is, provided that its clauses bear that out."""
    lines = text.split("\n")
    tagged = next((line for line in lines if line.split()[:2] == ["c", INSTANCE_TAG]), None)
    if tagged is None:
        raise InputError(
            f"{source} has no 'c {INSTANCE_TAG}' line: forksat export did not write it"
        )
    try:
        facts = reading.record(tagged.partition(INSTANCE_TAG)[2].encode())
        keys = ("version", "permutation", "s", "t", "encoding", "horizon")
        version, perm, s, t, encoding, horizon = reading.fields(facts, *keys)
        if version != INSTANCE_VERSION:
            raise Rejected(f"this release reads version {INSTANCE_VERSION}")
        instance = Instance(
            reading.permutation(perm),
            reading.capacity(s),
            reading.capacity(t),
            reading.typed(encoding, str),
            None if horizon is None else reading.typed(horizon, int),
        )
    except (Rejected, InputError) as error:
        raise InputError(f"{source}: its {INSTANCE_TAG} line is damaged: {error}") from None

    numbered = ((number, line.split()) for number, line in enumerate(lines, 1))
    written = (line for line in numbered if line[1] and line[1][0][0] not in "cp")
    for clause, line in zip_longest(instance.clauses(), written):
        if line is None:
            raise InputError(f"{source} is truncated: some of its clauses are missing")
        if clause is None or line[1] != [*map(str, clause), "0"]:
            raise InputError(f"{source}, line {line[0]}: this is not the clause that was exported")
    return instance


def _check_model(instance: Instance, model: set[int]) -> None:
    """Variables that the model leaves out count as false."""
    if (largest := max(map(abs, model), default=0)) > instance.variables.count:
        raise Rejected(f"the model sets variable {largest}, which this formula does not have")
    for number, clause in enumerate(instance.clauses(), 1):
        if not any((abs(literal) in model) == (literal > 0) for literal in clause):
            raise Rejected(f"the model makes clause {number} false: it is not for this formula")
