"""What a job may ask of a machine. Each kind of machine answers in its own room.

A job chooses its machine once, with ``jobs/choosing.py``, and never asks which kind it is.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Protocol

from forksat.core.errors import EnginesDisagree
from forksat.core.permutations import Perm, deletions, show
from forksat.core.portable import portable
from forksat.limits import limit
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers

if TYPE_CHECKING:
    from random import Random

    from forksat.certificates.route import Route
    from forksat.checker.certificate import Certificate, NumberedLine
    from forksat.checker.refutation import Discharged
    from forksat.coq.project import Files

Moves = tuple[Any, ...]
"""A run, in the form that its machine gives to a move."""


@portable
class Obstruction(NamedTuple):
    """A minimal unsortable ``pattern``, and the one-based ``positions`` at which it occurs."""

    pattern: Perm
    positions: tuple[int, ...]


def shrink(positions: list[int], still_bad: Callable[[list[int]], bool]) -> list[int]:
    """Delete ever smaller chunks while ``still_bad`` holds, down to single entries."""
    chunk = len(positions)
    while chunk > 1:
        chunk = (chunk + 1) // 2
        start = 0
        while start < len(positions):
            rest = positions[:start] + positions[start + chunk :]
            if still_bad(rest):
                positions = rest
            else:
                start += chunk
    return positions


class Outcome(NamedTuple):
    """Each engine's verdict, and the evidence: replayed moves or an obstruction."""

    verdicts: dict[str, bool]
    moves: Moves | None = None
    obstruction: Obstruction | None = None
    notes: tuple[str, ...] = ()
    explanation: Any = None


class Question(Protocol):
    """What ``check`` is to find out about each permutation."""

    def require_answerable(self, lengths: Iterable[int]) -> None:
        """Refuse any length that is over a limit."""

    def is_short(self, perms: list[Perm]) -> bool:
        """Whether the answers would come before a worker could start."""

    def answer(self, perm: Perm) -> Outcome: ...


class LengthSolver(Protocol):
    """One SAT solver for every input of one length."""

    def solve(self, perm: Perm) -> Moves | None: ...

    def close(self) -> None: ...


class Machine(Protocol):
    engines: ClassVar[tuple[str, ...]]
    solvers: ClassVar[tuple[str, ...]]
    """The engines that may judge a cross-check. The first is "sat"."""
    sorter: ClassVar[str]
    """The engine that needs no solver, and is asked when none is named."""
    second_opinion: ClassVar[str]
    """The engine that confirms a sample of the judge's verdicts."""
    sorter_signature: ClassVar[str]
    """The arguments of a user's sorter, in words."""
    random_length: ClassVar[int]
    """The default length of the random inputs of a cross-check."""

    # Its names.

    def fields(self) -> dict[str, Any]:
        """The fields by which a result names this machine."""

    def to_json(self) -> dict[str, Any]: ...

    def where(self) -> str:
        """The words that follow "is sortable"."""

    def basis_name(self) -> str: ...

    def class_name(self) -> str: ...

    # Its runs.

    def replay(self, perm: Perm, moves: Moves) -> None:
        """Raise ``Rejected`` unless the moves are legal and sort the permutation."""

    def as_moves(self, value: object) -> Moves:
        """A user's moves. Raises ``InputError`` if they are not even of the right form."""

    def parse_moves(self, text: str) -> Moves | None:
        """The moves that ``moves_in_words`` wrote, or None for other text."""

    def moves_in_words(self, moves: Moves) -> str: ...

    def moves_json(self, moves: Moves) -> list[Any]: ...

    def run_table(self, perm: Perm, moves: Moves) -> list[tuple[str, ...]]:
        """The headings, the start, and a row for each move."""

    def sorter_arguments(self) -> tuple[Any, ...]:
        """What a user's sorter is given besides the permutation."""

    # Its engines.

    def engine_names(self, engines: str | Iterable[str]) -> tuple[str, ...]:
        """The names without repeats, and with ``all`` spelt out."""

    def limit_of(self, engine: str) -> str:
        """The name of the engine's limit on length, in ``limits.py``."""

    def run_engine(self, engine: str, perm: Perm) -> Moves | None:
        """The engine's run, which has been replayed, or None if it finds none."""

    def can_confirm(self, perm: Perm) -> bool:
        """Whether ``second_opinion`` answers this input without undue work."""
        return len(perm) <= limit(self.limit_of(self.second_opinion))

    def deletion_runs(self, member: Perm) -> tuple[Moves, ...]:
        """A run for each one-point deletion of a minimal unsortable permutation."""
        runs = []
        for pattern in deletions(member):
            if (moves := self.run_engine(self.sorter, pattern)) is None:
                raise EnginesDisagree(f"{self.sorter} does not sort {show(pattern)}")
            runs.append(moves)
        return tuple(runs)

    def length_solver(self, length: int) -> LengthSolver: ...

    def find_obstruction(self, perm: Perm) -> Obstruction | None: ...

    def near_boundary(self, length: int, generator: "Random") -> Perm:
        """A random permutation that is sortable, or one small change away from that."""

    def question(
        self, engines: str | Iterable[str], encoding: str | None, fewest_moves: bool, explain: bool
    ) -> Question: ...

    def count(self, n: int, method: str | None, workers: Workers) -> tuple[str, list[int]]:
        """The method that was used, and the number of sortable permutations of each length to n."""

    # Its formulas.

    def export(
        self, perm: Perm, encoding: str | None, horizon: int | None, format: str
    ) -> Iterator[str]:
        """The lines of the file for one permutation."""

    def has_model(self, instance: Any) -> bool:
        """Solve again an instance that ``export`` wrote."""

    # Its proofs.

    def verdict_lines(self, perm: Perm, evidence: Moves | Obstruction) -> list[bytes]:
        """The certificate for one permutation."""

    def route(
        self,
        method: str | None,
        max_length: int | None,
        effort: int | None,
        checkpoint: FilePath | None,
    ) -> "Route": ...

    def default_checkpoint(self, method: str | None, max_length: int | None) -> FilePath: ...

    def other_readings(self, listed: set[Perm]) -> dict[str, Iterable[Perm]]:
        """What a list would mean under each convention that its author may have had in mind."""

    def refutation_comments(
        self, certificate: "Certificate", line: "NumberedLine", discharged: "Discharged"
    ) -> list[str]:
        """What the formula of one line of a certificate says."""

    def coq_project(self, certificate: "Certificate", name: str, workers: Workers) -> "Files":
        """The files that prove a valid certificate's claim. ``name`` is its file's, for errors."""
