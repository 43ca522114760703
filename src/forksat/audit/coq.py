"""The theorems of ``proofs/coq/Theorems.v`` that settle claims of the paper.

The audit only names them. It does not call Coq, and no status depends on this table.
"""

from typing import NamedTuple


class Theorems(NamedTuple):
    """The theorems that prove a claim, that refute it, and that prove its correction."""

    proving: tuple[str, ...] = ()
    refuting: tuple[str, ...] = ()
    correcting: tuple[str, ...] = ()


THEOREMS = {
    "knuth-231": Theorems(proving=("basis_1_1",)),
    "unsortable-example": Theorems(proving=("basis_inf_inf",)),
    "algorithm-1": Theorems(proving=("algorithm_1_is_right",)),
    "bounded-algorithm": Theorems(
        refuting=("bounded_rule_is_wrong",), correcting=("greedy_is_right",)
    ),
    "finite-basis": Theorems(proving=("finite_basis", "length_bound")),
    "ten-witnesses": Theorems(correcting=("basis_inf_inf",)),
    "obstruction-size-unlimited": Theorems(proving=("basis_inf_inf",)),
    "obstruction-32514": Theorems(proving=("basis_inf_2", "basis_inf_inf")),
    "inverse-bases": Theorems(proving=("inverse_basis",)),
    "basis-unlimited": Theorems(proving=("basis_inf_inf",)),
    "basis-1-inf": Theorems(proving=("basis_1_inf",)),
    "basis-1-1": Theorems(proving=("basis_1_1",)),
}
