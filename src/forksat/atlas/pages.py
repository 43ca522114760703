"""Gathers the facts of each class from forksat's public functions, and fills in the templates.

Escaping is on, so only MathML goes in as markup.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

from jinja2 import Environment, PackageLoader, StrictUndefined

from forksat.atlas import mathml
from forksat.core.errors import Rejected
from forksat.core.machine import INF, Capacity
from forksat.core.permutations import show
from forksat.forkstack.equations.pages import POLYNOMIALS_IN_COQ
from forksat.forkstack.runs import snapshots
from forksat.jobs.basis import Basis, find_basis
from forksat.jobs.check import check
from forksat.jobs.count import Counts, count
from forksat.jobs.gf import GeneratingFunction, generating_function
from forksat.jobs.patterns import Patterns
from forksat.jobs.verify import verify
from forksat.pictures.plots import arc_plot

Forks = tuple[Capacity, Capacity]

COUNTED_TO = 200
DIGITS = 10


@dataclass(frozen=True)
class Facts:
    basis: Basis
    certificate: bytes
    counts: Counts
    function: GeneratingFunction


def gather(forks: Forks) -> Facts:
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "certificate.jsonl.gz")
        basis = find_basis(*forks, certificate=path)
        if not (verification := verify(path, listed=basis)):
            raise Rejected(f"the certificate of U{forks} is not valid: {verification.reason}")
        certificate = path.read_bytes()
    function = generating_function(*forks, digits=DIGITS)
    return Facts(basis, certificate, count(COUNTED_TO, *forks), function)


EXAMPLE = 2, 3, 6, 4, 1, 5
COUNTS_SHOWN = 16


def page_name(forks: Forks) -> str:
    return "F-{}-{}.html".format(*forks)


def certificate_name(forks: Forks) -> str:
    return "U-{}-{}.jsonl.gz".format(*forks)


def b_file_name(forks: Forks) -> str:
    return "b-{}-{}.txt".format(*forks)


def _capacity(capacity: Capacity) -> str:
    return "∞" if capacity == INF else str(capacity)


_TEMPLATES = Environment(
    loader=PackageLoader("forksat.atlas"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {
    "page": page_name,
    "certificate": certificate_name,
    "b_file": b_file_name,
    "capacity": _capacity,
    "pair": lambda forks: f"({','.join(map(_capacity, forks))})",
    "show": show,
    "thousands": "{:,}".format,
    "short": "{:.4g}".format,
    "colour": lambda colour: f"#{bytes(colour).hex()}",
    "kind": lambda mark: type(mark).__name__,
}


def front_page(
    classes: Mapping[Forks, Facts], sizes: Sequence[Capacity], patterns: Patterns
) -> str:
    return _TEMPLATES.get_template("index.html").render(
        example=EXAMPLE,
        states=snapshots(EXAMPLE, check(EXAMPLE).moves or ()),
        with_arcs=[(pattern, arc_plot(pattern)) for pattern in patterns if pattern.arcs()],
        without=[pattern.permutation for pattern in patterns if not pattern.arcs()],
        equations=mathml.class_equations(INF, INF),
        classes=classes,
        rates={forks: float(facts.function.growth_rate) for forks, facts in classes.items()},
        sizes=sizes,
    )


def class_page(forks: Forks, facts: Facts, sizes: Sequence[Capacity]) -> str:
    s, t = forks
    return _TEMPLATES.get_template("class.html").render(
        forks=forks,
        facts=facts,
        by_length=[(length, list(members)) for length, members in groupby(facts.basis, len)],
        counts=facts.counts.counts[: COUNTS_SHOWN + 1],
        equations=mathml.class_equations(s, t),
        equations_in_coq=s == t == INF,
        polynomial=mathml.polynomial(facts.function),
        polynomial_in_coq=forks in POLYNOMIALS_IN_COQ,
        neighbours=[
            *((other, t) for other in _beside(s, sizes)),
            *((s, other) for other in _beside(t, sizes)),
        ],
    )


def _beside(capacity: Capacity, sizes: Sequence[Capacity]) -> list[Capacity]:
    place = sizes.index(capacity)
    return [size for at, size in enumerate(sizes) if abs(at - place) == 1]
