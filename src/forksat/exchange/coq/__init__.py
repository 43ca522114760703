"""Writes claims and their evidence for the checkers in ``proofs/coq``.

None of this is trusted: Coq's checkers are sound for any evidence, so a fault here can only make
them refuse.
"""

__all__: list[str] = []
