"""Rebuilds this folder. Each list is proved, and its certificate checked, before it is written.

Usage: python -m proofs.rebuild [--direct], where --direct rebuilds the direct certificates too.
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
from forksat.forkstack.theorem import SHIPPED
from forksat.formats.lists import shortest_first
from forksat.networks.known import KNOWN
from forksat.runtime.files import atomic, make_directory, write_lines

FOLDER = Path(__file__).parent
NETWORKS = FOLDER / "networks"
THEOREM = FOLDER / SHIPPED.name

CAPACITIES = (*range(1, 9), forksat.INF)
CLASSES = list(product(CAPACITIES, repeat=2))
DIRECT = [(s, t) for t, s in product((1, 2, 3, 4, 5, forksat.INF), repeat=2) if s >= t]
DIRECT.sort(key=lambda pair: (5 in pair, 4 in pair))

INTRODUCTION = """\
# Proofs

| file | holds |
| --- | --- |
| [`patterns.txt`](patterns.txt) | the arc patterns, which describe every class |
| [`patterns.jsonl.gz`](patterns.jsonl.gz) | their certificate, which ships in the package too |
| [`coq/`](coq) | [the Coq development](../docs/coq.md); `coq_data.py` writes its data |
| [`networks/`](networks) | lists and certificates for some [other machines](../docs/networks.md) |
| `U-s-t.txt` | the basis U(s,t), derived from the arc patterns and proved for all lengths |
| `U-s-t.jsonl.gz` | a direct certificate: a second proof, which does not use the arc patterns |

A direct certificate stands for (t,s) too, since U(t,s) holds the inverses of U(s,t)
([Lemma 2](../docs/proof.md#two-symmetries)). A derived certificate takes
[seconds](../docs/performance.md#reach) to make, so none is kept here.

```sh
forksat verify proofs/*.jsonl.gz                       # check them all, with no solver
forksat basis -s 8 -t 8 --certificate U-8-8.jsonl.gz   # make the certificate of any list
make proofs                                            # prove the lists again, and write this page
```

The numbered columns count the members of each length.
"""


def list_path(s: Capacity, t: Capacity) -> Path:
    return FOLDER / f"U-{s}-{t}.txt"


def direct_path(s: Capacity, t: Capacity) -> Path:
    return FOLDER / f"U-{max(s, t)}-{min(s, t)}.jsonl.gz"


def claimed(s: Capacity, t: Capacity) -> forksat.Basis:
    """U(s,t), as the first line of its direct certificate states it."""
    with gzip.open(direct_path(s, t)) as stream:
        claim = json.loads(stream.readline())
    members = [tuple(member) if s >= t else inverse(member) for member in claim["basis"]]
    return forksat.Basis(s, t, shortest_first(members), claim["complete_to"])


def index(bases: list[forksat.Basis]) -> str:
    return "\n".join([INTRODUCTION, *_table(bases)])


def _table(bases: list[forksat.Basis]) -> Iterator[str]:
    lengths = sorted({len(member) for basis in bases for member in basis})
    rows: list[list[object]] = [["list", "members", *lengths, "direct certificate"]]
    rows.append(["---", *["--:"] * (1 + len(lengths)), "---"])
    for basis in bases:
        sizes, direct = Counter(map(len, basis)), direct_path(basis.s, basis.t)
        link = f"[U({basis.s},{basis.t})]({list_path(basis.s, basis.t).name})"
        second = f"[{direct.name}]({direct.name})" if direct.exists() else ""
        rows.append([link, len(basis), *(sizes.get(n, "") for n in lengths), second])
    return (f"| {' | '.join(map(str, row))} |" for row in rows)


def rebuild_networks(workers: forksat.Workers) -> None:
    make_directory(NETWORKS)
    for known in KNOWN:
        basis = forksat.find_basis(
            machine=known.description,
            max_length=known.max_length,
            certificate=NETWORKS / f"{known.file_name}.jsonl.gz",
            workers=workers,
        )
        write_lines(NETWORKS / f"{known.file_name}.txt", [str(basis)])
        print(basis.headline())


def main() -> None:
    with forksat.Workers(progress=sys.stderr.isatty()) as workers:
        rebuild_networks(workers)
        patterns = forksat.find_patterns(certificate=THEOREM, workers=workers)
        write_lines(FOLDER / "patterns.txt", [str(patterns)])
        with atomic(SHIPPED) as stream:
            stream.write(THEOREM.read_bytes())
        for s, t in DIRECT if "--direct" in sys.argv else ():
            workers.close()  # Frees what the workers remember of the last class.
            path = direct_path(s, t)
            forksat.find_basis(s, t, method="direct", certificate=path, workers=workers)
        bases = []
        for s, t in CLASSES:
            workers.close()
            basis = forksat.find_basis(s, t, method="patterns", workers=workers)
            if direct_path(s, t).exists() and basis != claimed(s, t):
                raise SystemExit(f"the two proofs of U({s},{t}) give different lists")
            write_lines(list_path(s, t), [str(basis)])
            print(basis.headline())
            bases.append(basis)
    write_lines(FOLDER / "README.md", [index(bases)])


if __name__ == "__main__":
    main()
