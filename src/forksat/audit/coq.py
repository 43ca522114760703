"""The theorems of ``proofs/coq/Theorems.v`` that settle claims of the paper.

The audit only names them. It does not call Coq, and no ``status`` depends on this table.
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
    "generating": Theorems(proving=("generating",)),
    "dreaded-13": Theorems(proving=("proposition_2",)),
    "bounded-13": Theorems(proving=("proposition_2_bounded",)),
    "algorithm-1": Theorems(proving=("algorithm_1_is_right",)),
    "bounded-algorithm": Theorems(
        refuting=("bounded_rule_is_wrong",), correcting=("greedy_is_right",)
    ),
    "closure": Theorems(proving=("closure",)),
    "finite-basis": Theorems(proving=("finite_basis", "length_bound")),
    "ten-witnesses": Theorems(correcting=("basis_inf_inf",)),
    "obstruction-size-unlimited": Theorems(proving=("basis_inf_inf",)),
    "obstruction-32514": Theorems(proving=("basis_inf_2", "basis_inf_inf")),
    "inversion": Theorems(proving=("inversion",)),
    "inverse-bases": Theorems(proving=("inverse_basis",)),
    "basis-unlimited": Theorems(proving=("basis_inf_inf",)),
    "basis-1-inf": Theorems(proving=("basis_1_inf",)),
    "basis-1-t": Theorems(proving=("basis_1_t",)),
    "basis-1-1": Theorems(proving=("basis_1_1",)),
    "peaks-are-maxima": Theorems(proving=("lemma_5",)),
    "profile-theorem": Theorems(proving=("theorem_6",)),
    "fixed-pushes": Theorems(proving=("proposition_7",)),
    "fixed-pops": Theorems(proving=("proposition_8",)),
    "fixed-pops-dual": Theorems(proving=("theorem_9",)),
    "fixed-pushes-dual": Theorems(proving=("theorem_9",)),
    "rise-fall-theorem": Theorems(
        refuting=("theorem_11_as_printed_is_false",), correcting=("theorem_11_corrected",)
    ),
    "pushdown-theorem": Theorems(proving=("theorem_12",)),
    "algebraic": Theorems(proving=("corollary_13",)),
    "algebraic-one-unlimited": Theorems(proving=("corollary_13",)),
    "equation-2-2": Theorems(proving=("two_by_two",)),
}
