"""Counts each class by length: by the three equations, by the automaton, or exhaustively.

It also exports the public functions on operation sequences, which live in ``forksat.sequences``.
As in the last section of Albert and Atkinson's paper, a sequence here *generates* a permutation
from the input 1 2 ... n. The same moves sort the inverse of that permutation.
"""

from forksat.sequences.automaton import Automaton
from forksat.sequences.canonical import canonical_sequence
from forksat.sequences.reduction import apply_sequence, equivalent, profile, reduce_sequence
from forksat.sequences.risefall import RiseFall, rise_falls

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
