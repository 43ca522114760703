"""The largest claims that the checker takes. The jobs refuse to make any that is larger."""

MAX_REFUTED_LENGTH = 200
MAX_COMPLETE_TO = 10
MAX_PROVED_CAPACITY = 10
"""These three are for the forkstack, and the rest are for networks."""

MAX_CONTAINERS = 8
MAX_MOVES = 64
MAX_AVOIDED = 10
MAX_AVOIDED_LENGTH = 4
MAX_DECIDED_LENGTH = 100

MAX_ENTRIES = 60
"""The most entries in a member or a state."""

MAX_FORMULA_SIZE = 1_000_000
"""The greatest ``events.formula_size`` that the checker will build."""
