"""Writes certificates, issues them once the checker accepts them, and verifies files."""

__all__: list[str] = []
