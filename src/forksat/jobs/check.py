"""Decides one permutation, and backs the answer with evidence."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm
from forksat.core.portable import portable
from forksat.forkstack.explain import Explanation
from forksat.forkstack.sorters.greedy import greedy
from forksat.formats import html
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.formats.lists import brief
from forksat.formats.permutations import PermLike, as_permutation
from forksat.jobs.choosing import MachineLike, choose_machine, machine_of
from forksat.jobs.evidence import evidence_html, evidence_json, evidence_text
from forksat.machines import Machine, Moves, Obstruction, Question
from forksat.networks.network import Network
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers, here_if


@portable
@dataclass(frozen=True)
class Decision:
    """Whether a permutation is sortable, and each engine's verdict.

    A sortable one comes with replayed ``moves``, and an unsortable one with an ``obstruction``.
    ``sortable`` follows that evidence, so it is right even when an engine's verdict is not.
    It has an ``explanation`` only if one was asked for.
    """

    permutation: Perm
    s: Capacity | None
    t: Capacity | None
    sortable: bool
    verdicts: dict[str, bool]
    moves: Moves | None = None
    obstruction: Obstruction | None = None
    notes: tuple[str, ...] = ()
    explanation: Explanation | None = None
    network: Network | None = None

    def __bool__(self) -> bool:
        return self.sortable

    @property
    def agreed(self) -> bool:
        """Whether every engine's verdict fits the evidence."""
        return all(verdict == self.sortable for verdict in self.verdicts.values())

    def headline(self) -> str:
        right = [name for name, verdict in self.verdicts.items() if verdict == self.sortable]
        wrong = [name for name in self.verdicts if name not in right]
        words = f"{brief(self.permutation)} is {'' if self.sortable else 'un'}sortable"
        words += f" {machine_of(self).where()}" + (f", by {' and '.join(right)}" if right else "")
        return words + (f". DISAGREEMENT: {' and '.join(wrong)} said otherwise." if wrong else ".")

    def _remarks(self) -> list[str]:
        if self.explanation and self.s and self.t:
            return [*self.explanation.lines(self.permutation, self.s, self.t), *self.notes]
        return list(self.notes)

    def __str__(self) -> str:
        evidence = evidence_text(self)
        return "\n".join(
            [self.headline(), *(f"  {line}" for line in (*evidence, *self._remarks()))]
        )

    def _repr_html_(self) -> str:
        evidence = evidence_html(self)
        return html.paragraphs(self.headline()) + evidence + html.paragraphs(*self._remarks())

    def to_json(self) -> dict[str, Any]:
        return {
            "permutation": list(self.permutation),
            **machine_of(self).to_json(),
            "sortable": self.sortable,
            "verdicts": dict(self.verdicts),
            **evidence_json(self),
            **(self.explanation.to_json() if self.explanation else {}),
            **({"notes": list(self.notes)} if self.notes else {}),
        }


def check(
    permutation: PermLike,
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    machine: MachineLike = None,
    engine: str | Iterable[str] = (),
    encoding: str | None = None,
    fewest_moves: bool = False,
    explain: bool = False,
    certificate: FilePath | None = None,
    workers: Workers | None = None,
) -> Decision:
    """Decide whether the (s,t) forkstack, or a ``machine``, sorts a permutation.

    ``engine`` names one engine or several; the default is ``greedy`` confirmed by ``sat``.
    ``encoding`` is the one that ``sat`` uses: "cuts" by default, "order" or "steps".
    ``fewest_moves`` asks for a shortest run. ``explain`` asks for the least capacities that sort
    it, and for the arc pattern if these do not. ``certificate`` is a file to write the checked
    evidence to. A ``machine`` has the engines ``search`` and ``sat``, and no other option.

    >>> check("35142").sortable, len(check("2314", 2, 2, fewest_moves=True).moves)
    (False, 6)
    """
    perms, chosen = [as_permutation(permutation)], choose_machine(s, t, machine)
    question = chosen.question(engine, encoding, fewest_moves, explain)
    (decision,) = check_each(perms, chosen, question, certificate, workers or Workers(0))
    return decision


def check_each(
    perms: list[Perm],
    machine: Machine,
    question: Question,
    certificate: FilePath | None,
    workers: Workers,
) -> Iterable[Decision]:
    """Decide each permutation in turn, after refusing any that is over a limit."""
    question.require_answerable(set(map(len, perms)))
    decide = partial(_decide, machine, question)
    if certificate is None:
        return here_if(question.is_short(perms), workers).map(decide, perms, batch=16)
    if len(perms) != 1:
        raise InputError(f"a certificate is for one permutation, and there are {len(perms)}")
    from forksat.certificates.issuing import issue, require_destination

    require_destination(certificate)
    (decision,) = workers.map(decide, perms)
    evidence = decision.obstruction or decision.moves or ()
    (lines,) = workers.map(partial(machine.verdict_lines, decision.permutation), [evidence])
    issue(lines, certificate, workers)
    return [decision]


def _decide(machine: Machine, question: Question, perm: Perm) -> Decision:
    outcome = question.answer(perm)
    sortable = outcome.moves is not None
    return Decision(perm, sortable=sortable, **machine.fields(), **outcome._asdict())


def is_sortable(permutation: PermLike, s: CapacityLike = INF, t: CapacityLike = INF) -> bool:
    """The greedy sorter's verdict, in linear time and with no evidence.

    >>> is_sortable("236415"), is_sortable("236415", 1, 1)
    (True, False)
    """
    return greedy(as_permutation(permutation), as_capacity(s), as_capacity(t)) is not None


def replay(
    permutation: PermLike,
    moves: Iterable[tuple[str, int] | int],
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    machine: MachineLike = None,
) -> None:
    """Make the moves. Raises ``Rejected``, with the reason, unless they are legal and they sort.

    The moves of a ``machine`` are given by their numbers.

    >>> replay("21", [("push", 1), ("push", 1), ("pop", 2)])
    """
    chosen = choose_machine(s, t, machine)
    chosen.replay(as_permutation(permutation), chosen.as_moves(moves))
