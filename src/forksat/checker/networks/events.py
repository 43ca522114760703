"""The events encoding: a formula that is satisfiable exactly when a network sorts a permutation."""

from forksat.checker.variables import Clause, Variables
from forksat.core.network import Rules
from forksat.core.permutations import Perm


def event_formula(rules: Rules, perm: Perm) -> tuple[Variables, list[Clause]]:
    raise NotImplementedError
