"""Reads a certificate and says valid or not. Trusted: it imports only the core."""

__all__: list[str] = []
