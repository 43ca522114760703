"""Gathers the facts of each machine from forksat's public functions, and fills in the templates.

Escaping is on, so only MathML goes in as markup.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise, permutations
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from forksat.atlas import mathml
from forksat.core.errors import Rejected
from forksat.core.machine import INF, Capacity
from forksat.core.network import Rules
from forksat.core.permutations import Perm, show
from forksat.forkstack.equations.pages import POLYNOMIALS_IN_COQ
from forksat.forkstack.runs import snapshots
from forksat.jobs.basis import Basis, find_basis
from forksat.jobs.check import check
from forksat.jobs.choosing import machine_of
from forksat.jobs.count import Counts, count
from forksat.jobs.gf import GeneratingFunction, generating_function
from forksat.jobs.patterns import Patterns
from forksat.jobs.verify import verify
from forksat.networks.descriptions import as_network
from forksat.networks.known import Known
from forksat.networks.search import Search
from forksat.pictures.networks import diagram, moves_in_words, steps_of
from forksat.pictures.plots import arc_plot

Forks = tuple[Capacity, Capacity]

COUNTED_TO, ENUMERATED_TO = 200, 10
DIGITS = 10


@dataclass(frozen=True)
class Facts:
    basis: Basis
    certificate: bytes
    counts: Counts
    function: GeneratingFunction


@dataclass(frozen=True)
class NetworkFacts:
    known: Known
    basis: Basis
    certificate: bytes
    counts: Counts


def gather(forks: Forks) -> Facts:
    basis, certificate = _proved(*forks)
    function = generating_function(*forks, digits=DIGITS)
    return Facts(basis, certificate, count(COUNTED_TO, *forks), function)


def gather_network(known: Known) -> NetworkFacts:
    basis, certificate = _proved(machine=known.description, max_length=known.max_length)
    return NetworkFacts(known, basis, certificate, count(ENUMERATED_TO, machine=basis.network))


def _proved(*forks: Capacity, **options: Any) -> tuple[Basis, bytes]:
    """A basis, and its certificate, which has been verified as it will be published."""
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "certificate.jsonl.gz")
        basis = find_basis(*forks, certificate=path, **options)
        if not (verification := verify(path, listed=basis, machine=basis.network)):
            name = machine_of(basis).basis_name()
            raise Rejected(f"the certificate of {name} is not valid: {verification.reason}")
        return basis, path.read_bytes()


EXAMPLE = 2, 3, 6, 4, 1, 5
COUNTS_SHOWN = 16


def page_name(forks: Forks) -> str:
    return "F-{}-{}.html".format(*forks)


def certificate_name(forks: Forks) -> str:
    return "U-{}-{}.jsonl.gz".format(*forks)


def b_file_name(forks: Forks) -> str:
    return "b-{}-{}.txt".format(*forks)


def network_files(known: Known) -> tuple[str, str, str]:
    """The names of its page, its certificate and its b-file."""
    stem = f"network-{known.file_name}"
    return f"{stem}.html", f"{stem}.jsonl.gz", f"{stem}-counts.txt"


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
    "network_files": network_files,
    "by_length": lambda perms: [(length, list(group)) for length, group in groupby(perms, len)],
    "capacity": _capacity,
    "pair": lambda forks: f"({','.join(map(_capacity, forks))})",
    "show": show,
    "thousands": "{:,}".format,
    "short": "{:.4g}".format,
    "colour": lambda colour: f"#{bytes(colour).hex()}",
    "kind": lambda mark: type(mark).__name__,
}


def front_page(
    classes: Mapping[Forks, Facts],
    sizes: Sequence[Capacity],
    patterns: Patterns,
    networks: Sequence[NetworkFacts],
) -> str:
    return _TEMPLATES.get_template("index.html").render(
        example=EXAMPLE,
        states=list(snapshots(EXAMPLE, check(EXAMPLE).moves or ())),
        with_arcs=[(pattern, arc_plot(pattern)) for pattern in patterns if pattern.arcs()],
        without=[pattern.permutation for pattern in patterns if not pattern.arcs()],
        equations=mathml.class_equations(INF, INF),
        classes=classes,
        rates={forks: float(facts.function.growth_rate) for forks, facts in classes.items()},
        sizes=sizes,
        networks=networks,
    )


def class_page(forks: Forks, facts: Facts, sizes: Sequence[Capacity]) -> str:
    s, t = forks
    return _TEMPLATES.get_template("class.html").render(
        forks=forks,
        facts=facts,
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


def network_page(facts: NetworkFacts) -> str:
    network = as_network(facts.known.description)
    example, run = _example(network.rules)
    return _TEMPLATES.get_template("network.html").render(
        facts=facts,
        scene=diagram(network),
        moves=list(moves_in_words(network)),
        containers=("input", *network.names, "output"),
        limited=zip(network.names, network.rules.limits[1:], strict=True),
        example=example,
        steps=steps_of(network.rules, example, run),
    )


def _example(rules: Rules) -> tuple[Perm, tuple[int, ...]]:
    """A short permutation whose run uses as many of the moves as any, and which looks unsorted."""
    search = Search(rules)
    runs = {perm: run for perm in permutations(sorted(EXAMPLE)) if (run := search.run(perm))}

    def interest(perm: Perm) -> tuple[int, int]:
        return len(set(runs[perm])), sum(abs(left - right) for left, right in pairwise(perm))

    best = max(runs, key=interest)
    return best, runs[best]


def _beside(capacity: Capacity, sizes: Sequence[Capacity]) -> list[Capacity]:
    place = sizes.index(capacity)
    return [size for at, size in enumerate(sizes) if abs(at - place) == 1]
