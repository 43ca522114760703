"""Networks of stacks, pop stacks, queues and deques. The jobs reach them through ``machine.py``."""

__all__: list[str] = []
