"""The paper's machine. The jobs reach it through ``machine.py``."""

__all__: list[str] = []
