"""The search for a proof: the induction, the derivation from the patterns, and checkpoints.

Nothing here is trusted. It writes lines of evidence, which the checker then judges.
"""

__all__: list[str] = []
