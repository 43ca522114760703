"""The algebraic equation of a class, with its radius and its asymptotics."""

__all__: list[str] = []
