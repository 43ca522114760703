"""Operation sequences, the automaton that picks one for each permutation, and counting.

As in the last section of Albert and Atkinson's paper, a sequence here *generates* a permutation
from the input 1 2 ... n. The same moves sort the inverse of that permutation.
"""

from forksat.counting.automaton import Automaton
from forksat.counting.canonical import canonical_sequence
from forksat.counting.risefall import RiseFall, rise_falls
from forksat.counting.sequences import apply_sequence, equivalent, profile, reduce_sequence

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
