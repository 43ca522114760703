"""The public functions on operation sequences, which live in ``forksat.forkstack.sequences``.

As in the last section of Albert and Atkinson's paper, a sequence here *generates* a permutation
from the input 1 2 ... n. The same moves sort the inverse of that permutation.
"""

from forksat.forkstack.sequences.automaton import Automaton
from forksat.forkstack.sequences.reduction import (
    apply_sequence,
    equivalent,
    profile,
    reduce_sequence,
)
from forksat.forkstack.sequences.risefall import RiseFall, canonical_sequence, rise_falls

__all__ = [
    "Automaton",
    "RiseFall",
    "apply_sequence",
    "canonical_sequence",
    "equivalent",
    "profile",
    "reduce_sequence",
    "rise_falls",
]
