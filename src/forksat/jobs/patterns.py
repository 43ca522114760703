"""The arc patterns that the checker has accepted."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from forksat.arguments import require_one_of
from forksat.checker.forkstack.claims import PatternsClaim
from forksat.checker.forkstack.nodes import root
from forksat.core.arcs import ArcPattern
from forksat.core.errors import InputError
from forksat.core.machine import INF
from forksat.core.permutations import show
from forksat.core.portable import portable
from forksat.forkstack.arc_lists import (
    PATTERN_FORMATS,
    arcs_in_words,
    has_arcs,
    patterns_json,
    read_arc_patterns,
)
from forksat.forkstack.theorem import checked_theorem, first_occurrence, most_entries
from forksat.formats import html
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.formats.permutations import PermLike, as_member, as_permutation
from forksat.limits import limit
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers

MAX_SEARCHED_LENGTH = limit("occurrence")


@portable
@dataclass(frozen=True)
class Patterns:
    """The (s,t) forkstack sorts a permutation exactly when it contains none of these patterns."""

    patterns: tuple[ArcPattern, ...]

    def __iter__(self) -> Iterator[ArcPattern]:
        return iter(self.patterns)

    def __len__(self) -> int:
        return len(self.patterns)

    def __contains__(self, pattern: object) -> bool:
        """A pattern may be given as its text, and one with no arcs in any notation."""
        with suppress(InputError):
            if isinstance(pattern, str) and has_arcs(pattern):
                return read_arc_patterns(pattern, "the pattern") in ([each] for each in self)
        return pattern in self.patterns or (as_member(pattern), (), ()) in self.patterns

    def length_bound(self, s: CapacityLike = INF, t: CapacityLike = INF) -> int:
        """No member of U(s,t) is longer than this."""
        s, t = as_capacity(s), as_capacity(t)
        return max(most_entries(pattern, s, t) for pattern in self if pattern.can_occur(s, t))

    def occurrence(
        self, permutation: PermLike, s: CapacityLike = INF, t: CapacityLike = INF
    ) -> tuple[ArcPattern, tuple[int, ...]] | None:
        """The first pattern that the permutation contains at (s,t), and its one-based positions."""
        perm, capacities = as_permutation(permutation), (as_capacity(s), as_capacity(t))
        if len(perm) > MAX_SEARCHED_LENGTH:
            raise InputError(f"the limit for a search for patterns is length {MAX_SEARCHED_LENGTH}")
        found = first_occurrence(root(ArcPattern(perm)), capacities, list(self))
        return found and (self.patterns[found[0]], tuple(found[1]))

    def headline(self) -> str:
        return (
            f"{len(self)} arc patterns, proved for all s, t and lengths: the (s,t) forkstack sorts "
            "a permutation exactly when it contains none of them."
        )

    def corollary(self) -> str:
        bound = PatternsClaim(self.patterns).length_bound()
        return f"So every U(s,t) is finite: no member is longer than {bound}, with inf taken as 0."

    def format(self, style: str = "text") -> str:
        """The list as "text" or "latex", under comments that say what it proves."""
        require_one_of(style, PATTERN_FORMATS, "formats")
        write, comment = PATTERN_FORMATS[style]
        return f"{comment} {self.headline()}\n{comment} {self.corollary()}\n{write(self.patterns)}"

    def __str__(self) -> str:
        return self.format()

    def _repr_html_(self) -> str:
        rows = [
            (show(each.permutation), arcs_in_words(each.push_arcs), arcs_in_words(each.pop_arcs))
            for each in self
        ]
        headings = "pattern", "positions at least s apart", "values at least t apart"
        return html.paragraphs(self.headline(), self.corollary()) + html.table(headings, rows)

    def to_json(self) -> dict[str, Any]:
        return {**patterns_json(self), "length_bound": PatternsClaim(self.patterns).length_bound()}


def load_patterns(*, workers: Workers | None = None) -> Patterns:
    """The arc patterns, from the certificate that ships with forksat, once the checker accepts it.

    >>> pattern, positions = load_patterns().occurrence("3214", 2, 2)
    >>> print(pattern, positions)
    213 push(1,2) pop(1,2) (1, 3, 4)
    """
    return Patterns(checked_theorem(workers or Workers(0)).patterns)


def find_patterns(
    *,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    workers: Workers | None = None,
) -> Patterns:
    """Find the arc patterns by SAT, and prove that they decide sortability at every (s,t).

    The options are those of ``find_basis``. ``load_patterns`` gives the same list sooner, by
    checking the certificate that ships with forksat.

    >>> len(find_patterns(certificate="patterns.jsonl.gz"))
    99
    """
    from forksat.forkstack.prover.patterns import prove_patterns

    return Patterns(prove_patterns(certificate, checkpoint, workers or Workers(0)))
