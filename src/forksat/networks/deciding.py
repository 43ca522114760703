"""Puts a permutation to a network's engines, and gathers the evidence for its verdict."""

from collections.abc import Iterable
from dataclasses import dataclass

from forksat.core.network import Rules
from forksat.core.permutations import Perm
from forksat.limits import require_length
from forksat.machines import Outcome
from forksat.networks.search import Search


def run_engine(rules: Rules, engine: str, perm: Perm) -> tuple[int, ...] | None:
    """One engine's answer. Its moves have been replayed."""
    require_length(f"network {engine}", len(perm))
    if engine == "sat":
        from forksat.networks.solving import solve

        return solve(rules, perm)
    if (moves := Search(rules).run(perm)) is not None:
        rules.check_run(perm, moves)
    return moves


@dataclass(frozen=True)
class NetworkQuestion:
    rules: Rules
    engines: tuple[str, ...] = ()

    def require_answerable(self, lengths: Iterable[int]) -> None:
        require_length("network search", max(lengths, default=0))

    def is_short(self, perms: list[Perm]) -> bool:
        return False

    def answer(self, perm: Perm) -> Outcome:
        search = Search(self.rules)
        if (moves := search.run(perm)) is None:
            return Outcome({"search": False}, obstruction=search.obstruction(perm))
        self.rules.check_run(perm, moves)
        return Outcome({"search": True}, moves)
