"""The search for a proof. Nothing here is trusted: it writes lines for the checker to judge."""

__all__: list[str] = []
