"""Reads a network from a short description, or from a TOML file. A mistake is named.

A description compiles to containers and moves, and no job depends on a part's name.
"""

import os
import re
import tomllib
from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from forksat.checker.networks import claims
from forksat.core.errors import InputError
from forksat.core.machine import INF
from forksat.core.network import (
    ALL,
    BACK,
    FIRST,
    FRONT,
    INPUT,
    LAST,
    OUTPUT,
    SIDES,
    TAKINGS,
    Limits,
    Rules,
    Transfer,
)
from forksat.core.permutations import Perm
from forksat.formats.capacities import as_capacity
from forksat.formats.permutations import as_permutation
from forksat.formats.text import read_text
from forksat.limits import LIMITS
from forksat.networks.network import Network
from forksat.runtime.files import FilePath

MAX_DESCRIPTION = 1000
MAX_NESTING = 20
NAME = re.compile(r"\w[\w -]{0,29}")


class Part(NamedTuple):
    """A kind of container: where entries come in, how they go out, and what they must avoid."""

    sides: tuple[str, ...]
    takings: tuple[str, ...]
    avoids: tuple[Perm, ...] = ()


PARTS = {
    "stack": Part((FRONT,), (FIRST,)),
    "pop-stack": Part((FRONT,), (ALL,)),
    "queue": Part((BACK,), (FIRST,)),
    "deque": Part((FRONT, BACK), (FIRST, LAST)),
    "input-restricted-deque": Part((FRONT,), (FIRST, LAST)),
    "output-restricted-deque": Part((FRONT, BACK), (FIRST,)),
    "increasing-stack": Part((FRONT,), (FIRST,), ((2, 1),)),
    "decreasing-stack": Part((FRONT,), (FIRST,), ((1, 2),)),
}
BYPASS = "bypass"
JOINS = THEN, OR = "then", "or"


def as_network(value: object) -> Network:
    """A network from a description, the name of a TOML file, or the JSON of a result.

    >>> print(as_network("Pop Stack(3)").to_json()["containers"])
    {'A': {'capacity': 3, 'avoids': []}}
    """
    if isinstance(value, Network):
        return value
    if isinstance(value, Mapping):
        return _from_table(value, "the given network")
    if isinstance(value, os.PathLike) or str(value).strip().lower().endswith(".toml"):
        return _from_file(value if isinstance(value, os.PathLike) else str(value).strip())
    if not isinstance(value, str):
        raise InputError(f"a machine is a description or a .toml file, not {value!r:.40}")
    return _checked(_Description(value).network())


class _Circuit(NamedTuple):
    """Part of a network: its ways in and out, and whether a bare wire leads through it."""

    ways_in: list[tuple[int, str]]
    ways_out: list[tuple[int, str]]
    has_wire: bool = False


class _Description:
    """Reads parts joined by "then" or "or", and collects their containers and moves."""

    def __init__(self, text: str) -> None:
        if len(text) > MAX_DESCRIPTION:
            raise InputError(f"the limit for a description is {MAX_DESCRIPTION:,} characters")
        self._text = text
        self._words = re.findall(r"[^\W_]+|[^\w\s\u2010-\u2014-]|(?<=\()\s*-", text.lower())[::-1]
        self._title: list[str] = []
        self._limits, self._moves = [Limits()], list[Transfer]()

    def network(self) -> Network:
        whole = self._joined(0)
        if self._words:
            raise self._mistake(f"expected then or or, and found {self._words[-1]!r:.30}")
        start, end = _Circuit([], [(INPUT, FIRST)]), _Circuit([(OUTPUT, FRONT)], [])
        self._in_series(self._in_series(start, whole), end)
        moves = sorted(self._moves, key=lambda move: move.source)
        _require_within("containers", len(self._limits) - 1)
        title = " ".join(self._title).replace("( ", "(").replace(" )", ")")
        return Network.lettered(Rules(tuple(self._limits), tuple(moves)), title)

    def _joined(self, depth: int) -> _Circuit:
        circuit, first_join = self._single(depth), None
        while join := self._next_if(JOINS):
            if (first_join := first_join or join) != join:
                example = "(stack or queue) then stack"
                raise self._mistake(f"then and or are mixed, so add parentheses, as in {example}")
            self._title.append(join)
            combine = self._in_series if join == THEN else _in_parallel
            circuit = combine(circuit, self._single(depth))
        return circuit

    def _single(self, depth: int) -> _Circuit:
        if not self._next_if("("):
            return self._part()
        if depth >= MAX_NESTING:
            raise self._mistake(f"the limit for nested parentheses is {MAX_NESTING}")
        self._title.append("(")
        circuit = self._joined(depth + 1)
        self._close()
        self._title.append(")")
        return circuit

    def _part(self) -> _Circuit:
        words = []
        while self._words and self._words[-1].isalnum() and self._words[-1] not in JOINS:
            words.append(self._words.pop())
        if not (name := "-".join(words)):
            found = repr(self._words[-1]) if self._words else "the end"
            raise self._mistake(f"expected a part such as stack, and found {found}")
        if name not in (*PARTS, BYPASS):
            raise self._mistake(_unknown("part", name, [*PARTS, BYPASS]))
        capacity = INF
        if self._next_if("("):
            if name == BYPASS:
                raise self._mistake("a bypass holds nothing, so it has no capacity")
            written = []
            while self._words and self._words[-1] not in (")", *JOINS):
                written.append(self._words.pop())
            capacity = as_capacity(" ".join(written).replace("- ", "-"))
            self._close()
        self._title.append(name if capacity == INF else f"{name}({capacity})")
        if name == BYPASS:
            return _Circuit([], [], has_wire=True)
        sides, takings, avoids = PARTS[name]
        container = len(self._limits)
        self._limits.append(Limits(capacity, avoids))
        return _Circuit([(container, x) for x in sides], [(container, x) for x in takings])

    def _in_series(self, first: _Circuit, second: _Circuit) -> _Circuit:
        for source, take in first.ways_out:
            self._moves += [Transfer(source, take, target, put) for target, put in second.ways_in]
        return _Circuit(
            first.ways_in + (second.ways_in if first.has_wire else []),
            (first.ways_out if second.has_wire else []) + second.ways_out,
            first.has_wire and second.has_wire,
        )

    def _next_if(self, wanted: Collection[str]) -> str | None:
        return self._words.pop() if self._words and self._words[-1] in tuple(wanted) else None

    def _close(self) -> None:
        if not self._next_if(")"):
            raise self._mistake("a parenthesis is not closed")

    def _mistake(self, words: str) -> InputError:
        advice = "; a file's name must end in .toml" if os.path.isfile(self._text) else ""  # noqa: PTH113
        return InputError(f"in the machine {self._text!r:.80}: {words}{advice}")


def _in_parallel(first: _Circuit, second: _Circuit) -> _Circuit:
    return _Circuit(
        first.ways_in + second.ways_in,
        first.ways_out + second.ways_out,
        first.has_wire or second.has_wire,
    )


def _from_file(path: FilePath) -> Network:
    text = read_text(path)
    try:
        title = "".join(sign if sign.isprintable() else " " for sign in Path(path).name)
        return _from_table(tomllib.loads(text), title)
    except (InputError, ValueError, RecursionError) as error:
        cause = error if isinstance(error, InputError) else f"it is not TOML: {error!s:.200}"
        curly = "; use straight quotes" if set(text) & set("\u201c\u201d") else ""
        raise InputError(f"{path}: {cause}{'' if cause is error else curly}") from None


def _from_table(table: Mapping[str, Any], title: str) -> Network:
    _require_keys(table, ["containers", "moves"], "at the top")
    containers, moves = table.get("containers", {}), table.get("moves")
    if not isinstance(containers, Mapping):
        raise InputError("containers must be a table, under [containers]")
    if not isinstance(moves, list | tuple) or not moves:
        raise InputError("there are no moves: start each with [[moves]]")
    _require_within("containers", len(containers))
    for name in containers:
        if name in ("input", "output"):
            raise InputError(f"the {name} is not declared among the containers, and has no limits")
        if not (isinstance(name, str) and NAME.fullmatch(name)):
            raise InputError(f"a container's name is up to 30 letters and digits, not {name!r:.40}")
    limits = [_limits(value, f"in the container {name}") for name, value in containers.items()]
    names = ["input", *containers]
    transfers = [_move(value, names, f"in move {number}") for number, value in enumerate(moves, 1)]
    return _checked(Network(Rules((Limits(), *limits), tuple(transfers)), tuple(containers), title))


def _limits(table: Any, place: str) -> Limits:
    _require_keys(table, ["capacity", "avoids"], place)
    listed = table.get("avoids", [])
    try:
        is_one_pattern = isinstance(listed, list) and 1 in listed
        if not isinstance(listed, list | tuple) or is_one_pattern:
            raise InputError(f"avoids is a list of patterns such as [[2, 1]], not {listed!r:.40}")
        avoids = tuple(map(as_permutation, listed))
        if () in avoids:
            raise InputError("nothing avoids the empty pattern")
        _require_within("avoided patterns", len(avoids))
        _require_within("avoided length", max(map(len, avoids), default=0))
        return Limits(as_capacity(table.get("capacity", INF)), avoids)
    except InputError as error:
        raise InputError(f"{place}, {error}") from None


def _move(table: Any, names: list[str], place: str) -> Transfer:
    _require_keys(table, ["from", "to", "take", "put", "while_empty"], place)

    def one_of(word: object, kind: str, known: Iterable[str]) -> str:
        if word not in (words := list(known)):
            raise InputError(f"{place}, {_unknown(kind, word, words)}")
        return str(word)

    for key, barred in (("from", "output"), ("to", "input")):
        if key not in table:
            raise InputError(f"{place}, {key} is missing")
        if table[key] == barred:
            raise InputError(f"{place}, no move may go {key} the {barred}")
    source = one_of(table["from"], "container", names)
    target = one_of(table["to"], "container", [*names[1:], "output"])
    take = one_of(table.get("take", FIRST), "take", TAKINGS)
    put = one_of(table.get("put", FRONT), "put", SIDES)
    if not isinstance(waits_for := table.get("while_empty", []), list | tuple):
        raise InputError(f'{place}, while_empty is a list such as ["S"], not {waits_for!r:.40}')
    empty = sorted({names.index(one_of(name, "container", names)) for name in waits_for})
    if names.index(source) in empty:
        raise InputError(f"{place}, {source} must be empty, so there would be nothing to take")
    if target == "output":  # It has only one end.
        return Transfer(names.index(source), take, OUTPUT, FRONT, tuple(empty))
    return Transfer(names.index(source), take, names.index(target), put, tuple(empty))


def _require_keys(table: Any, known: list[str], place: str) -> None:
    if not isinstance(table, Mapping):
        raise InputError(f"{place}, expected a table such as {{}}, and found {table!r:.40}")
    for key in table:
        if key not in known:
            raise InputError(f"{place}, {_unknown('key', key, known)}")


def _unknown(kind: str, word: object, known: list[str]) -> str:
    by_lower_case = {name.lower(): name for name in known}
    typed = str(word)[:100].lower()
    # A typist seldom gets the first letter wrong: "dequeue" is as near to "queue" as to "deque".
    near = sorted(get_close_matches(typed, by_lower_case, 2), key=lambda name: name[0] != typed[0])
    hint = f"the nearest is {by_lower_case[near[0]]}" if near else f"choose from {', '.join(known)}"
    return f"{word!r:.40} is an unknown {kind}; {hint}"


def _require_within(name: str, number: int) -> None:
    most, quantity, work = LIMITS[name]
    if number > most:
        raise InputError(f"the limit for {work} is {most} {quantity}, and this has {number:,}")


def _checked(network: Network) -> Network:
    rules = network.rules
    _require_within("moves", len(rules.moves))
    if cycle := claims.cycle_in(rules):
        path = " to ".join(map(network.name_of, cycle))
        raise InputError(f"the moves form a cycle, from {path}, so a run might never end")
    for container in range(len(rules.limits)):
        if all(move.source != container for move in rules.moves):
            raise InputError(f"{network.name_of(container)} has no way out: add a move from it")
    return network
