"""Runs the checker on files, with its lines shared among workers. No solver is imported."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice

from forksat.checker.certificate import (
    Certificate,
    NumberedLine,
    check_certificate,
    open_certificate,
    parse_certificate,
)
from forksat.checker.reading import each_line
from forksat.runtime.files import FilePath, opened
from forksat.runtime.workers import Workers, here_if

Check = Callable[[NumberedLine], str]

BUNDLE_BYTES = 2**17
LINE_OVERHEAD = 128
"""About how many bytes a line takes in memory, besides its own."""

SHORT_BUNDLES = 3


def load(path: FilePath) -> Certificate:
    """The whole of a certificate, unchecked. This is for forksat's own files."""
    with opened(path) as stream:
        return parse_certificate(each_line(stream))


def load_checked(path: FilePath, workers: Workers) -> Certificate:
    """The certificate in a file. Raises ``Rejected``, and reads no further, at its first fault."""
    with opened(path) as stream:
        return check_with(open_certificate(each_line(stream)), workers)


def check_with(certificate: Certificate, workers: Workers) -> Certificate:
    """Run the checker, and give back the certificate with all the lines that it read."""
    kept: list[NumberedLine] = []

    def in_bundles(check: Check, lines: Iterable[NumberedLine]) -> Iterator[str]:
        bundles = _bundles(lines, kept)
        first = list(islice(bundles, SHORT_BUNDLES + 1))
        chosen = here_if(len(first) <= SHORT_BUNDLES, workers)
        names = chosen.map(partial(_check_each, check), chain(first, bundles), "checking")
        return chain.from_iterable(names)

    check_certificate(certificate, in_bundles)
    return certificate._replace(evidence=kept)


def _bundles(
    lines: Iterable[NumberedLine], kept: list[NumberedLine]
) -> Iterator[list[NumberedLine]]:
    """The lines in groups of about equal work. One tree can outweigh a thousand cases."""
    start = size = 0
    for line in lines:
        kept.append(line)
        size += len(line[1]) + LINE_OVERHEAD
        if size >= BUNDLE_BYTES:
            yield kept[start:]
            start, size = len(kept), 0
    if size:
        yield kept[start:]


def _check_each(check: Check, bundle: list[NumberedLine]) -> list[str]:
    """The name that each line discharges. A repeat dooms the certificate, so it ends the work."""
    names: dict[str, None] = {}
    for name in map(check, bundle):
        if name in names:
            return [*names, name]
        names[name] = None
    return list(names)
