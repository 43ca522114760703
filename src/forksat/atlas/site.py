"""Writes the atlas into a folder, and leaves alone whatever else is there.

A list in the folder names the files that an atlas wrote. Only those are ever replaced or deleted.
"""

import os
import re
from importlib.resources import files
from itertools import product
from pathlib import Path

from forksat.arguments import in_range
from forksat.atlas import pages
from forksat.atlas.pages import Facts, Forks, NetworkFacts, gather, gather_network
from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity
from forksat.jobs.patterns import load_patterns
from forksat.limits import limit
from forksat.networks.descriptions import as_network
from forksat.networks.known import KNOWN
from forksat.runtime.files import (
    FilePath,
    atomic,
    explained,
    make_directory,
    read_bytes,
    write_lines,
)
from forksat.runtime.workers import Workers, map_with_scratch

FRONT_PAGE = "index.html"
STATIC = ("atlas.css", "run.js")
OWN_FILES = ".forksat-atlas"
MACHINE_FILE = re.compile(r"([FUb]-(\d+|inf)-(\d+|inf)|network-[a-z0-9-]+)\.(html|jsonl\.gz|txt)")


def write_atlas(
    directory: FilePath, *, max_capacity: int = 8, workers: Workers | None = None
) -> Path:
    """Write a page for each class with capacities up to ``max_capacity`` or unlimited.

    Each machine from the literature with at most that many containers has a page too.
    It returns the path of the front page. Each certificate is verified before it is published.

    >>> write_atlas("atlas", max_capacity=1).name
    'index.html'
    """
    most = in_range(max_capacity, 1, limit("proved capacity"), "the largest finite capacity")
    sizes: list[Capacity] = [*range(1, most + 1), INF]
    everything: list[Forks] = [(s, t) for s, t in product(sizes, sizes)]
    names = {FRONT_PAGE, *STATIC, *(name for forks in everything for name in _names(forks))}
    chosen = [known for known in KNOWN if len(as_network(known.description).names) <= most]
    names |= {name for known in chosen for name in pages.network_files(known)}
    folder, workers = make_directory(directory), workers or Workers(0)
    earlier = _claim(folder, names)

    gathered = map_with_scratch(workers, gather, everything, "classes")
    classes = dict(zip(everything, gathered, strict=True))
    networks = list(map_with_scratch(workers, gather_network, chosen, "networks"))
    front = pages.front_page(classes, sizes, load_patterns(workers=workers), networks)
    for forks, facts in classes.items():
        _publish(folder, _names(forks), pages.class_page(forks, facts, sizes), facts)
    for each in networks:
        _publish(folder, pages.network_files(each.known), pages.network_page(each), each)
    for name in STATIC:
        _write(folder / name, files("forksat.atlas").joinpath("static", name).read_bytes())
    _write(folder / FRONT_PAGE, front.encode())
    for name in filter(MACHINE_FILE.fullmatch, earlier - names):
        with explained("delete", folder / name):
            (folder / name).unlink(missing_ok=True)
    write_lines(folder / OWN_FILES, sorted(names))
    return folder / FRONT_PAGE


def _names(forks: Forks) -> tuple[str, str, str]:
    return pages.page_name(forks), pages.certificate_name(forks), pages.b_file_name(forks)


def _claim(folder: Path, names: set[str]) -> set[str]:
    """List these names as the atlas's before any work, and return those that were listed."""
    listing = folder / OWN_FILES
    earlier = (
        set(read_bytes(listing).decode(errors="replace").split()) if listing.exists() else set()
    )
    if taken := sorted(name for name in names - earlier if os.path.lexists(folder / name)):
        raise InputError(f"{folder / taken[0]} was not written by an atlas: choose another folder")
    write_lines(listing, sorted(earlier | names))
    return earlier


def _publish(
    folder: Path, names: tuple[str, str, str], text: str, facts: Facts | NetworkFacts
) -> None:
    page, certificate, b_file = names
    _write(folder / page, text.encode())
    _write(folder / certificate, facts.certificate)
    write_lines(folder / b_file, [facts.counts.format("bfile")])


def _write(path: Path, data: bytes) -> None:
    with atomic(path) as stream:
        stream.write(data)
