"""Evidence for Coq's checkers. They are sound for any, so a fault here only makes them refuse."""

__all__: list[str] = []
