"""SAT solvers and their proofs. Nothing here knows a machine."""

__all__: list[str] = []
