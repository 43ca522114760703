"""Numbers the variables of a formula in named tables, so that no encoding does index arithmetic."""

from collections.abc import Hashable, Iterable
from itertools import count
from typing import Any, TypeVar

Clause = list[int]
Row = TypeVar("Row", bound=Hashable)
Table = dict[Row, dict[int, int]]


class Variables:
    """Hands out 1, 2, 3, ... and remembers what each stands for."""

    def __init__(self) -> None:
        self.tables: dict[str, Table[Any]] = {}
        self.count = 0

    def table(self, name: str, rows: Iterable[tuple[Row, Iterable[int]]]) -> Table[Row]:
        """New variables ``table[row][column]``, numbered row by row, for each (row, columns)."""
        table = {}
        for row, columns in rows:
            table[row] = dict(zip(columns, count(self.count + 1)))
            self.count += len(table[row])
        self.tables[name] = table
        return table
