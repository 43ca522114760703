"""A network with its names, as results hold it and as JSON has it.

Every job loads this, so the networks' checker is imported only where it is used.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import permutations
from typing import Any, Self

from forksat.core.machine import INF
from forksat.core.network import INPUT, OUTPUT, Rules
from forksat.core.portable import portable
from forksat.formats import html


@portable
@dataclass(frozen=True)
class Network:
    """Containers, and the moves between them. Any ``machine`` argument takes one.

    Two networks are equal if they differ only in their ``title``, and in the ``names`` of their
    containers.
    """

    rules: Rules
    names: tuple[str, ...] = field(compare=False)
    title: str = field(compare=False)

    @classmethod
    def lettered(cls, rules: Rules, title: str = "the stated network") -> Self:
        """The network whose containers are A, B, C, ..."""
        from forksat.checker.networks.claims import LETTERS

        return cls(rules, tuple(LETTERS[: len(rules.limits) - 1]), title)

    def name_of(self, container: int) -> str:
        return "output" if container == OUTPUT else ("input", *self.names)[container]

    def to_json(self) -> dict[str, Any]:
        """The structure of a TOML file, with every default written out."""
        containers = {
            name: {
                "capacity": "inf" if capacity == INF else capacity,
                "avoids": list(map(list, avoids)),
            }
            for name, (capacity, avoids) in zip(self.names, self.rules.limits[1:], strict=True)
        }
        moves = [
            {
                "from": self.name_of(move.source),
                "to": self.name_of(move.target),
                "take": move.take,
                "put": move.put,
                "while_empty": list(map(self.name_of, move.while_empty)),
            }
            for move in self.rules.moves
        ]
        return {"containers": containers, "moves": moves}

    def is_like(self, other: "Network") -> bool:
        """Whether the two differ only in names, and in the order of their containers and moves."""
        containers = range(1, len(self.rules.limits))
        wanted = _unordered(other.rules, range(1, len(other.rules.limits)))
        return any(_unordered(self.rules, order) == wanted for order in permutations(containers))

    def __str__(self) -> str:
        from forksat.checker.networks.claims import rules_in_words

        return "\n".join(rules_in_words(self.rules))

    def _repr_html_(self) -> str:
        return html.paragraphs(self.title) + html.preformatted(str(self))

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds the JSON, which is promised, and none of the classes inside the rules."""
        return Network._from_json, (self.to_json(), self.title)

    @classmethod
    def _from_json(cls, record: dict[str, Any], title: str) -> Self:
        from forksat.checker.networks.claims import read_rules

        return cls(read_rules(record), tuple(record["containers"]), title)


def _unordered(rules: Rules, order: Sequence[int]) -> object:
    """What the rules say, when the containers are numbered in this order."""
    number = {OUTPUT: OUTPUT} | {old: new for new, old in enumerate([INPUT, *order])}
    limits = [(rules.limits[old].capacity, set(rules.limits[old].avoids)) for old in order]
    moves = {
        (number[source], take, number[target], put, frozenset(map(number.get, while_empty)))
        for source, take, target, put, while_empty in rules.moves
    }
    return limits, moves
