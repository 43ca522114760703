"""Verifies certificates, and issues them once they verify."""

__all__: list[str] = []
