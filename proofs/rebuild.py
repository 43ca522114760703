"""Rebuilds this folder: the certificates, and from them the lists and the table.

Usage: python -m proofs.rebuild [--lists], where --lists keeps the certificates that are there.
"""

import gzip
import json
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import forksat
from forksat.core.machine import Capacity
from forksat.core.permutations import inverse
from forksat.formats.lists import shortest_first
from forksat.runtime.files import write_lines

FOLDER = Path(__file__).parent
CAPACITIES = (1, 2, 3, 4, 5, forksat.INF)
PROVED = [(s, t) for t, s in product(CAPACITIES, repeat=2) if s >= t]
PROVED.sort(key=lambda pair: (5 in pair, 4 in pair))

INTRODUCTION = """\
# Proofs

Each certificate proves a basis U(s,t) complete for all lengths. It stands for (t,s) too: the
members of U(t,s) are the inverses of those of U(s,t), and `verify` prints both statements.
[Lemma 2](../docs/proof.md#two-symmetries) is the reason.

```sh
forksat verify proofs/*.jsonl.gz   # check them all, with no solver
make proofs                        # rebuild this folder, this page included
```

[The performance page](../docs/performance.md#reach) gives the time that each takes.
The numbered columns count the members of each length.
"""


def certificate_name(s: Capacity, t: Capacity) -> str:
    return f"U-{max(s, t)}-{min(s, t)}.jsonl.gz"


def claimed(s: Capacity, t: Capacity) -> forksat.Basis:
    """U(s,t), as the first line of its certificate states it."""
    with gzip.open(FOLDER / certificate_name(s, t)) as stream:
        claim = json.loads(stream.readline())
    members = [tuple(member) if s >= t else inverse(member) for member in claim["basis"]]
    return forksat.Basis(s, t, shortest_first(members), claim["complete_to"])


def pages() -> dict[str, str]:
    """The text of each file but the certificates, by its name."""
    bases = [claimed(s, t) for s, t in product(CAPACITIES, repeat=2)]
    lists = {f"U-{basis.s}-{basis.t}.txt": str(basis) for basis in bases}
    return lists | {"README.md": "\n".join([INTRODUCTION, *table(bases)])}


def table(bases: list[forksat.Basis]) -> Iterator[str]:
    lengths = sorted({len(member) for basis in bases for member in basis})
    rows: list[list[object]] = [["list", "members", *lengths, "certificate"]]
    rows.append(["---", *["--:"] * (1 + len(lengths)), "---"])
    for basis in bases:
        sizes, name = Counter(map(len, basis)), certificate_name(basis.s, basis.t)
        link = f"[U({basis.s},{basis.t})](U-{basis.s}-{basis.t}.txt)"
        rows.append([link, len(basis), *(sizes.get(n, "") for n in lengths), f"[{name}]({name})"])
    return (f"| {' | '.join(map(str, row))} |" for row in rows)


def main() -> None:
    with forksat.Workers(progress=sys.stderr.isatty()) as workers:
        for s, t in [] if "--lists" in sys.argv else PROVED:
            path = FOLDER / certificate_name(s, t)
            print(forksat.find_basis(s, t, certificate=path, workers=workers).headline())
            workers.close()  # Frees what the workers remember of this class.
    for name, text in pages().items():
        write_lines(FOLDER / name, [text])


if __name__ == "__main__":
    main()
