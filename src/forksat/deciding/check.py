"""Decides one permutation, and backs the answer with evidence."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial

from forksat.core.errors import EnginesDisagree, InputError
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import Perm, show
from forksat.deciding.decision import Decision
from forksat.deciding.engines import (
    DEFAULT_ENCODING,
    SOLVERS,
    engine_names,
    require_within_limit,
    run_engine,
    shortest_run,
)
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.formats.permutations import PermLike, as_permutation
from forksat.limits import limit, require_length
from forksat.planning.instance import require_encoding
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers, here_if
from forksat.sorters.greedy import greedy
from forksat.sorters.obstruction import Obstruction, find_obstruction

CONFIRMED_LENGTH = 1000
"""Unless more is asked for, sat confirms greedy to this length, where it takes less time than
starting the program does."""

SHORT_ENTRIES = 1000


@dataclass(frozen=True)
class Question:
    """What to ask about each permutation. No engines means greedy, confirmed by sat."""

    s: Capacity
    t: Capacity
    engines: tuple[str, ...] = ()
    encoding: str | None = None
    fewest_moves: bool = False
    explain: bool = False

    @property
    def sat_encoding(self) -> str:
        return DEFAULT_ENCODING if self.encoding is None else self.encoding

    @property
    def confirmed_length(self) -> int:
        """The longest input that sat is given when no engine is named."""
        return CONFIRMED_LENGTH if self.encoding is None else limit(self.encoding)

    def engines_for(self, length: int) -> tuple[str, ...]:
        """The engines that will run on this length."""
        return self.engines or (
            ("greedy", "sat") if length <= self.confirmed_length else ("greedy",)
        )

    def is_short(self, perms: list[Perm]) -> bool:
        """Whether only near-linear engines are asked, about no more than one long input's worth."""
        is_linear = {"greedy", "paper", "sat"}.issuperset(self.engines) and not self.fewest_moves
        return is_linear and self.sat_encoding == "cuts" and sum(map(len, perms)) <= SHORT_ENTRIES

    def require_answerable(self, lengths: Iterable[int]) -> None:
        """Refuse an unknown encoding, and any length that is over a limit."""
        require_encoding(self.sat_encoding)
        for length in lengths:
            for engine in self.engines_for(length):
                require_within_limit(engine, length, self.sat_encoding)
            if self.fewest_moves:
                require_length("fewest", length)
            if self.explain:
                require_length("cuts", length)


def check(
    permutation: PermLike,
    s: CapacityLike = INF,
    t: CapacityLike = INF,
    *,
    engine: str | Iterable[str] = (),
    encoding: str | None = None,
    fewest_moves: bool = False,
    explain: bool = False,
    certificate: FilePath | None = None,
    workers: Workers | None = None,
) -> Decision:
    """Decide whether the (s,t) forkstack sorts a permutation.

    ``engine`` names one engine or several; the default is ``greedy`` confirmed by ``sat``.
    ``encoding`` is the one that ``sat`` uses: "cuts" by default, "order" or "steps".
    ``fewest_moves`` asks for a shortest run. ``explain`` asks for the least capacities that sort
    it, and for the arc pattern if these do not. ``certificate`` is a file to write the checked
    evidence to.

    >>> check("35142").sortable, len(check("2314", 2, 2, fewest_moves=True).moves)
    (False, 6)
    """
    (decision,) = check_each(
        [as_permutation(permutation)],
        Question(
            as_capacity(s), as_capacity(t), engine_names(engine), encoding, fewest_moves, explain
        ),
        certificate,
        workers or Workers(0),
    )
    return decision


def check_each(
    perms: list[Perm], question: Question, certificate: FilePath | None, workers: Workers
) -> Iterable[Decision]:
    """Decide each permutation in turn, after refusing any that is over a limit."""
    question.require_answerable(set(map(len, perms)))
    workers = here_if(question.is_short(perms) and certificate is None, workers)
    if certificate is None:
        return workers.map(partial(decide, question), perms, batch=16)
    if len(perms) != 1:
        raise InputError(f"a certificate is for one permutation, and there are {len(perms)}")
    from forksat.certificates.issue import require_destination
    from forksat.certificates.permutation import certify_permutation
    from forksat.checker.claims import PermutationClaim

    require_destination(certificate)
    (decision,) = workers.map(partial(decide, question), perms)
    claim = PermutationClaim(decision.s, decision.t, decision.permutation, decision.sortable)
    certify_permutation(claim, decision.obstruction or decision.moves or (), certificate, workers)
    return [decision]


def decide(question: Question, perm: Perm) -> Decision:
    decision = _verdict(question, perm)
    if not question.explain:
        return decision
    from forksat.deciding.explain import explain

    return replace(
        decision, explanation=explain(perm, question.s, question.t, decision.obstruction)
    )


def _verdict(question: Question, perm: Perm) -> Decision:
    s, t = question.s, question.t
    engines = question.engines_for(len(perm))
    runs = {name: run_engine(name, perm, s, t, question.sat_encoding) for name in engines}
    verdicts = {name: run is not None for name, run in runs.items()}
    moves = next((run for run in runs.values() if run is not None), None)
    if moves is None and "greedy" not in engines and greedy(perm, s, t) is not None:
        moves = run_engine("greedy", perm, s, t)
    sat_left_out = not question.engines and "sat" not in engines
    too_long = _why_sat_is_left_out(question, len(perm))

    if moves is not None:
        if question.fewest_moves and (moves := shortest_run(perm, s, t, engines)) is None:
            raise EnginesDisagree(f"the optimiser finds no run for {show(perm)}")
        notes = [f"{too_long}, so greedy's moves were replayed instead."] if sat_left_out else []
        return Decision(perm, s, t, True, verdicts, moves=moves, notes=tuple(notes))

    obstruction = find_obstruction(perm, s, t)
    assert obstruction is not None
    judges = [name for name in engines if name in SOLVERS and obstruction.pattern != perm]
    notes = []
    if sat_left_out and len(obstruction.pattern) <= limit(question.sat_encoding):
        judges, notes = ["sat"], [f"{too_long}, so it refuted the obstruction instead."]
    elif sat_left_out:
        notes = [f"{too_long}, and even the obstruction is longer: this is greedy's word alone."]
    _confirm(obstruction, judges, question)
    return Decision(perm, s, t, False, verdicts, obstruction=obstruction, notes=tuple(notes))


def _why_sat_is_left_out(question: Question, length: int) -> str:
    if length <= (most := limit(question.sat_encoding)):
        return f"Above length {CONFIRMED_LENGTH:,}, sat gets the whole input only if it is named"
    return f"sat takes lengths up to {most:,}"


def _confirm(obstruction: Obstruction, judges: list[str], question: Question) -> None:
    for judge in judges:
        pattern = obstruction.pattern
        if run_engine(judge, pattern, question.s, question.t, question.sat_encoding) is not None:
            raise EnginesDisagree(f"{judge} sorts {show(pattern)}, and greedy does not")
