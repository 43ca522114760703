"""Coq's syntax, projects and programs. Nothing here knows a machine."""

__all__: list[str] = []
