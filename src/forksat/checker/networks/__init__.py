"""The checker's part for networks: certificate format 3. Start at ``evidence.py``."""

__all__: list[str] = []
