"""Strict DIMACS, DRAT and LRAT: comments only above the header, and one clause a line."""

from collections.abc import Iterable, Iterator, Mapping

from forksat.checker.refutation import Refutation, Step
from forksat.checker.variables import Clause, Variables

INSTANCE_TAG = "forksat-instance"
"""Opens the comment from which ``decode`` rebuilds an instance."""


def numbers_line(numbers: Iterable[int]) -> str:
    return " ".join([*map(str, numbers), "0"])


def comment_lines(comments: Iterable[str]) -> Iterator[str]:
    """Comment lines in printable ASCII, so that no text can turn into a clause."""
    for comment in comments:
        yield f"c {comment.encode('unicode_escape').decode()}".rstrip()


def _rows(variables: Variables) -> Iterator[tuple[str, dict[int, int]]]:
    """The start of each row's names, such as ``push(2,``, and the variable of each column."""
    for name, table in variables.tables.items():
        for row, columns in table.items():
            yield f"{name}({','.join(map(str, row)) if isinstance(row, tuple) else row},", columns


def meanings(variables: Variables, renumbered: Mapping[int, int] | None = None) -> Iterator[str]:
    """A line such as ``var 7 push(2,3)`` for each variable, or for each that has a new number."""
    for start, columns in _rows(variables):
        for column, variable in columns.items():
            if number := variable if renumbered is None else renumbered.get(variable):
                yield f"var {number} {start}{column})"


def meanings_by_range(variables: Variables) -> Iterator[str]:
    """A line such as ``vars 7..9 push(2,3..5)`` for each row. A row's columns are consecutive."""
    for start, columns in _rows(variables):
        if columns:
            first, last = min(columns), max(columns)
            yield f"vars {columns[first]}..{columns[last]} {start}{first}..{last})"


def cnf_lines(
    comments: Iterable[str], variables: int, clauses: Iterable[Clause], count: int
) -> Iterator[str]:
    yield from comment_lines(comments)
    yield f"p cnf {variables} {count}"
    yield from map(numbers_line, clauses)


def without_gaps(
    clauses: list[Clause], steps: list[Step]
) -> tuple[list[Clause], list[Step], dict[int, int]]:
    """The formula and its proof with the variables that they use numbered 1, 2, ..., and how."""
    used = {abs(literal) for clause in clauses for literal in clause}
    numbers = {variable: number for number, variable in enumerate(sorted(used), 1)}

    def renamed(clause: Clause) -> Clause:
        """A lemma's literal that is in no clause takes no part in propagation, so it can go."""
        return [numbers[abs(x)] * (1 if x > 0 else -1) for x in clause if abs(x) in numbers]

    return list(map(renamed, clauses)), [(renamed(lemma), hints) for lemma, hints in steps], numbers


def without_facts(refutation: Refutation) -> tuple[list[Clause], list[Step]]:
    """The plain formula and proof: facts become unit clauses, and hints cite them."""
    _, facts, clauses, steps = refutation
    units = {fact: number for number, fact in enumerate(sorted(facts, key=abs), 1)}
    clauses = [list(dict.fromkeys(clause)) for clause in clauses]  # Some checkers refuse repeats.
    known = [*clauses, *(lemma for lemma, _ in steps)]
    plain = []
    for lemma, hints in steps:
        used = {-literal for hint in hints for literal in known[hint - 1] if literal not in lemma}
        cited = sorted(units[fact] for fact in used & facts)
        plain.append((lemma, cited + [hint + len(units) for hint in hints]))
    return [*([fact] for fact in units), *clauses], plain


def drat_lines(steps: Iterable[Step]) -> Iterator[str]:
    return (numbers_line(lemma) for lemma, _ in steps)


def lrat_lines(steps: Iterable[Step], clause_count: int) -> Iterator[str]:
    for number, (lemma, hints) in enumerate(steps, clause_count + 1):
        yield f"{number} {numbers_line(lemma)} {numbers_line(hints)}"
