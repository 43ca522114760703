"""One planning question as CNF, and the way back from a model to moves."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from forksat.checker.forkstack.order import OrderEncoding
from forksat.checker.variables import Clause
from forksat.core.errors import InputError
from forksat.core.machine import Capacity, Move, Run, check_run
from forksat.core.permutations import Perm
from forksat.forkstack.encodings.cuts import StoredCuts
from forksat.forkstack.encodings.steps import StepsEncoding
from forksat.limits import limit, require_length

ENCODINGS = ("cuts", "order", "steps")
MAX_HORIZON = limit("horizon")


def require_encoding(name: str) -> None:
    if name not in ENCODINGS:
        raise InputError(f"the encodings are cuts, order and steps, not {name!r:.40}")


@dataclass(frozen=True)
class Instance:
    """Can ``perm`` be sorted, in at most ``horizon`` moves if there is a horizon?"""

    perm: Perm
    s: Capacity
    t: Capacity
    encoding: str = "order"
    horizon: int | None = None

    def __post_init__(self) -> None:
        require_encoding(self.encoding)
        work = "steps, exported" if self.encoding == "steps" else self.encoding
        require_length(work, len(self.perm))
        if self.horizon is not None and self.encoding != "steps":
            raise InputError("only the steps encoding has a horizon")
        if self.horizon is not None and not 0 <= self.horizon <= MAX_HORIZON:
            raise InputError(f"the horizon must be from 0 to the limit of {MAX_HORIZON}")

    @property
    def is_complete(self) -> bool:
        """Whether having no model means unsortable. No run has more than 2n moves."""
        return self.horizon is None or self.horizon >= 2 * len(self.perm)

    @cached_property
    def variables(self) -> StoredCuts | OrderEncoding | StepsEncoding:
        n = len(self.perm)
        if self.encoding == "cuts":
            return StoredCuts(self.perm, self.s, self.t)
        if self.encoding == "order":
            return OrderEncoding(n, self.s, self.t)
        return StepsEncoding(n, self.s, self.t, 2 * n if self.horizon is None else self.horizon)

    def clauses(self) -> Iterator[Clause]:
        if isinstance(self.variables, StoredCuts):
            return self.variables.clauses()
        return self.variables.clauses(self.perm)

    @cached_property
    def clause_count(self) -> int:
        if isinstance(self.variables, StoredCuts):
            return self.variables.clause_count
        return sum(1 for _ in self.clauses())

    def decode(self, true: Collection[int]) -> Run:
        """The moves that these true variables describe. They have been replayed."""
        if isinstance(self.variables, OrderEncoding):
            moves = order_moves(self.variables, true)
        else:
            moves = self.variables.moves(true)
        check_run(self.perm, moves, self.s, self.t)
        return moves


def order_moves(encoding: OrderEncoding, true: Collection[int]) -> Run:
    """Merge the pushes and the pops of a model, in the order that its staircase gives."""
    n = len(encoding.span)
    moves = []
    position, value = 1, n
    while value:
        size = 1
        if position <= n and encoding.before[position][value] in true:
            while encoding.push[position].get(position + size, 0) in true:
                size += 1
            moves.append(Move("push", size))
            position += size
        else:
            while size < value and encoding.pop[value - size][value] in true:
                size += 1
            moves.append(Move("pop", size))
            value -= size
    return tuple(moves)
