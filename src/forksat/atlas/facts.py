"""What the atlas says of one class. Every fact comes from one of forksat's public functions."""

from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from forksat.basis.find_basis import find_basis
from forksat.basis.result import Basis
from forksat.certificates.verify import verify
from forksat.core.errors import Rejected
from forksat.core.machine import Capacity
from forksat.counting.count import Counts, count
from forksat.equations.equation import GeneratingFunction
from forksat.equations.gf import generating_function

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
