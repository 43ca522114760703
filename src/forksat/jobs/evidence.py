"""Shows the evidence for a verdict: a run as a table, or an obstruction marked in its input."""

from typing import Any, Protocol

from forksat.core.permutations import Perm, show
from forksat.formats import html
from forksat.formats.lists import marked
from forksat.jobs.choosing import machine_of
from forksat.machines import Moves, Obstruction

MAX_TABLE_LENGTH = 40


class Shown(Protocol):
    """A result that has one kind of evidence, or neither."""

    @property
    def permutation(self) -> Perm: ...
    @property
    def moves(self) -> Moves | None: ...
    @property
    def obstruction(self) -> Obstruction | None: ...


def evidence_text(result: Shown) -> list[str]:
    """A run is given as its moves alone if its table would be too wide."""
    perm, machine = result.permutation, machine_of(result)
    if result.obstruction is not None:
        pattern, positions = result.obstruction
        return [f"minimal unsortable pattern {show(pattern)}: {marked(perm, positions)}"]
    if result.moves is None:
        return []
    if len(perm) > MAX_TABLE_LENGTH:
        return [machine.moves_in_words(result.moves)]
    rows = machine.run_table(perm, result.moves)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        " | ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in rows
    ]


def evidence_html(result: Shown) -> str:
    if result.moves is not None and len(result.permutation) <= MAX_TABLE_LENGTH:
        headings, *rows = machine_of(result).run_table(result.permutation, result.moves)
        return html.table(headings, rows, "right")
    return html.preformatted("\n".join(evidence_text(result)))


def evidence_json(result: Shown) -> dict[str, Any]:
    if result.moves is not None:
        return {"moves": machine_of(result).moves_json(result.moves)}
    if result.obstruction is not None:
        parts = result.obstruction._asdict()
        return {"obstruction": {key: list(part) for key, part in parts.items()}}
    return {}
