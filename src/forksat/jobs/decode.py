"""Turns another solver's answer into moves. Neither the answer nor the formula is believed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from typing import TYPE_CHECKING, Any, TypeAlias

from forksat.checker import reading
from forksat.core.errors import InputError, Rejected
from forksat.core.machine import Capacity
from forksat.core.permutations import Perm
from forksat.core.portable import portable
from forksat.forkstack.encodings.exported import stated_instance
from forksat.forkstack.encodings.instance import Instance
from forksat.formats import html
from forksat.formats.answers import parse_answer
from forksat.formats.dimacs import INSTANCE_TAG
from forksat.formats.lists import brief
from forksat.formats.text import capitalised, decode_text
from forksat.jobs.choosing import machine_of
from forksat.jobs.evidence import evidence_html, evidence_json, evidence_text
from forksat.machines import Moves, Obstruction
from forksat.networks.network import Network
from forksat.runtime.compression import read_unpacked
from forksat.runtime.files import STANDARD_STREAM, FilePath, name_of

if TYPE_CHECKING:
    from forksat.networks.exported import NetworkInstance

AnyInstance: TypeAlias = "Instance | NetworkInstance"


@portable
@dataclass(frozen=True)
class Decoded:
    """What an answer shows. ``sortable`` is None when it only rules out runs within a horizon."""

    permutation: Perm
    s: Capacity | None
    t: Capacity | None
    horizon: int | None
    sortable: bool | None
    moves: Moves | None = None
    obstruction: Obstruction | None = None
    network: Network | None = None

    def headline(self) -> str:
        verdict = {
            True: "is sortable: the solver's moves replay",
            False: "is unsortable: the solver says so, and sat agrees",
            None: f"has no run of at most {self.horizon} moves, which leaves sortability open",
        }[self.sortable]
        return f"{capitalised(machine_of(self).where())}, {brief(self.permutation)} {verdict}."

    def __str__(self) -> str:
        evidence = evidence_text(self)
        return "\n".join([self.headline(), *(f"  {line}" for line in evidence)])

    def _repr_html_(self) -> str:
        evidence = evidence_html(self)
        return html.paragraphs(self.headline()) + evidence

    def to_json(self) -> dict[str, Any]:
        return {
            "permutation": list(self.permutation),
            **machine_of(self).to_json(),
            "horizon": self.horizon,
            "sortable": self.sortable,
            "moves": None,
            **evidence_json(self),
        }


def decode(cnf: FilePath, solver_output: FilePath) -> Decoded:
    """Read a solver's answer to an exported instance.

    A model is checked against the formula, and its moves are replayed. "Unsatisfiable" is confirmed
    by solving again. Either file may be compressed with gzip or xz. Raises ``Rejected`` if the
    answer is wrong.

    >>> import forksat, pathlib
    >>> _ = pathlib.Path("f.cnf").write_text("\\n".join(forksat.export_instance("213", 1, 1)))
    >>> _ = pathlib.Path("answer").write_text("s UNSATISFIABLE")
    >>> decode("f.cnf", "answer").sortable
    False
    """
    if cnf == solver_output == STANDARD_STREAM:
        raise InputError("only one of the two files can be standard input")
    instance = parse_instance(_text_of(cnf), name_of(cnf))
    model = parse_answer(_text_of(solver_output), name_of(solver_output), instance.variables.count)
    machine = machine_of(instance)
    decoded = partial(Decoded, instance.perm, horizon=instance.horizon, **machine.fields())
    if model is not None:
        _check_model(instance, model)
        return decoded(sortable=True, moves=instance.decode(model))
    if machine.has_model(instance):
        raise Rejected("the solver says unsatisfiable, but the formula has a model that replays")
    if not instance.is_complete:
        return decoded(sortable=None)
    return decoded(sortable=False, obstruction=machine.find_obstruction(instance.perm))


def _text_of(path: FilePath) -> str:
    return decode_text(read_unpacked(path), name_of(path))


def parse_instance(text: str, source: str) -> AnyInstance:
    """The instance that a DIMACS file says it is, provided that its clauses bear that out."""
    lines = text.split("\n")
    instance = _named_instance([line for line in lines if line.lstrip()[:1] == "c"], source)
    numbered = ((number, line.split()) for number, line in enumerate(lines, 1))
    written = (line for line in numbered if line[1] and line[1][0][0] not in "cp")
    for clause, line in zip_longest(instance.clauses(), written):
        if line is None:
            raise InputError(f"{source} is truncated: some of its clauses are missing")
        if clause is None or line[1] != [*map(str, clause), "0"]:
            raise InputError(f"{source}, line {line[0]}: this is not the clause that was exported")
    return instance


def _named_instance(comments: Sequence[str], source: str) -> AnyInstance:
    """The version in the header says which kind of machine reads it."""
    headers = (line.split(None, 2) for line in comments)
    if (header := next((words for words in headers if words[1:2] == [INSTANCE_TAG]), None)) is None:
        raise InputError(
            f"{source} has no 'c {INSTANCE_TAG}' line: forksat export did not write it"
        )
    try:
        # A comment is written with each backslash doubled.
        facts = reading.record("".join(header[2:]).replace("\\\\", "\\").encode())
        if facts.get("version") == 3:
            from forksat.networks.exported import stated_network_instance

            return stated_network_instance(facts)
        if facts.get("version") not in (1, 2):
            raise Rejected("this release reads versions 1, 2 and 3")
        return stated_instance(facts, comments)
    except (Rejected, InputError) as error:
        raise InputError(f"{source}: its {INSTANCE_TAG} line is damaged: {error}") from None


def _check_model(instance: AnyInstance, model: set[int]) -> None:
    """Variables that the model leaves out count as false."""
    if (largest := max(map(abs, model), default=0)) > instance.variables.count:
        raise Rejected(f"the model sets variable {largest}, which this formula does not have")
    true = model.union(-v for v in range(1, instance.variables.count + 1) if v not in model)
    for number, clause in enumerate(instance.clauses(), 1):
        if true.isdisjoint(clause):
            raise Rejected(f"the model makes clause {number} false: it is not for this formula")
