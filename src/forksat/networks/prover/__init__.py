"""The search for a basis and its proof. Nothing here is trusted. Start at ``route.py``."""

__all__: list[str] = []
