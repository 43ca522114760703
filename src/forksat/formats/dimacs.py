"""Strict DIMACS, DRAT and LRAT: comments only above the header, and one clause a line."""

from collections.abc import Iterable, Iterator, Sequence

from forksat.checker.refutation import Refutation, Step
from forksat.checker.variables import Clause, Variables


def numbers_line(numbers: Iterable[int]) -> str:
    return " ".join([*map(str, numbers), "0"])


def comment_lines(comments: Iterable[str]) -> Iterator[str]:
    """Comment lines in printable ASCII, so that no text can turn into a clause."""
    for comment in comments:
        yield f"c {comment.encode('unicode_escape').decode()}".rstrip()


def meanings(variables: Variables) -> Iterator[str]:
    """A line such as ``var 7 push(2,3)`` for each variable."""
    for name, table in variables.tables.items():
        for row, columns in table.items():
            index = ",".join(map(str, row)) if isinstance(row, tuple) else row
            for column, variable in columns.items():
                yield f"var {variable} {name}({index},{column})"


def cnf_lines(
    comments: Sequence[str], variables: Variables, clauses: Iterable[Clause], count: int
) -> Iterator[str]:
    yield from comment_lines(comments)
    yield from comment_lines(meanings(variables))
    yield f"p cnf {variables.count} {count}"
    yield from map(numbers_line, clauses)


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
