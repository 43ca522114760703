"""Broken certificates, each with the words that the checker must give for it.

A forgery edits the records of a true certificate in place, or returns the bytes of a file.
"""

import gzip
import json
import tempfile
from functools import cache
from itertools import permutations
from pathlib import Path

import forksat
from forksat.checker.forkstack.order import OrderEncoding
from forksat.checker.reading import MAX_BYTES, MAX_LINE_BYTES, MAX_LINES
from forksat.core.permutations import deletions
from forksat.forkstack.encodings.solving import refute
from forksat.forkstack.sorters.search import search
from forksat.forkstack.theorem import SHIPPED
from tests.known import records_of

MAKERS = {
    "sortable": lambda path: forksat.check("2314", 2, 2, certificate=path),
    "unsortable": lambda path: forksat.check("351426", certificate=path),
    "bounded": lambda path: forksat.find_basis(2, 2, max_length=5, certificate=path),
    "short": lambda path: forksat.find_basis(2, 2, max_length=4, certificate=path),
    "all": lambda path: forksat.find_basis(2, 2, method="direct", certificate=path),
    "inverted": lambda path: forksat.find_basis(1, 2, method="direct", certificate=path),
    "theorem": lambda path: path.write_bytes(gzip.decompress(SHIPPED.read_bytes())),
    "derived": lambda path: forksat.find_basis(3, 3, method="patterns", certificate=path),
    "unlimited": lambda path: forksat.find_basis(method="patterns", certificate=path),
}
FORGERIES = {}


@cache
def true_records(kind):
    with tempfile.TemporaryDirectory() as folder:
        MAKERS[kind](Path(folder, "true"))
        return records_of(Path(folder, "true"))


def to_bytes(records):
    return "".join(json.dumps(record) + "\n" for record in records).encode()


def forge(name):
    """The bytes of the forgery, and the reason to expect."""
    kind, reason, edit = FORGERIES[name]
    records = json.loads(json.dumps(true_records(kind)))
    result = edit(records)
    return result if isinstance(result, bytes) else to_bytes(records), reason


def forgery(name, kind, reason, edit):
    FORGERIES[name] = kind, reason, edit


def put(*path):
    """An edit that sets the place named by all but the last argument to the last."""

    def edit(records):
        place = records
        for key in path[:-2]:
            place = place[key]
        place[path[-2]] = path[-1]

    return edit


def drop_member(records):
    member = records[0]["basis"].pop()
    records.remove(next(record for record in records if record.get("member") == member))


def spare_member(records):
    records[0]["basis"].pop()
    records[0]["complete_to"] = 4


def swap(key):
    def edit(records):
        records[2][key], records[3][key] = records[3][key], records[2][key]

    return edit


def add_non_minimal(records):
    records[0]["basis"].append([3, 2, 1, 4, 5])
    steps = refute((3, 2, 1, 4, 5), 2, 2)
    records.append(records[2] | {"member": [3, 2, 1, 4, 5], "refutation": steps})


def long_obstruction(records):
    records[0]["permutation"] = records[1]["positions"] = list(range(1, 202))


def add_axiom(*instance):
    """Line 3 is a case. Its witnesses 0 and 1 are distinct, and the last is not on the stack."""
    return lambda records: records[2]["axioms"].append(list(instance))


def drop_pattern(pattern):
    return lambda records: records[1]["invariant"].remove(pattern)


def drop_first_member(records):
    member = records[0]["basis"].pop(0)
    records[:] = [record for record in records if record.get("member") != member]


def flood(records):
    """Thousands of patterns, none in another, each of which calls for cases."""
    words = ["".join(word) for word in permutations("2345678")]
    records[1]["invariant"] = ["1|2|", "12||", "21||", "|12|", "|21|", "13||2"]
    records[1]["invariant"] += [f"1||{word}" for word in words[:1001]]
    records[1]["invariant"] += [f"|1|{word}" for word in words[-1001:]]
    del records[2:]
    records[0]["s"] = records[0]["t"] = "inf"


def sprawl(records):
    """One pattern that avoids the others, and has a great many patterns of its own."""
    records[1]["invariant"] = ["1|2|", "12||", "21||", "|12|", "|21|", "13||2"]
    records[1]["invariant"] += ["1||c5ja8g3e7k2hb4i9d6f"]
    records[0]["s"] = records[0]["t"] = "inf"


def non_minimal_with(runs_for):
    """32145 is unsortable at (2,2), and so is its last deletion. Nothing else is claimed."""

    def edit(records):
        member = (3, 2, 1, 4, 5)
        runs = [runs_for(pattern) or [] for pattern in deletions(member)]
        evidence = {"member": member, "refutation": refute(member, 2, 2), "deletions": runs}
        records[:] = [records[0] | {"basis": [member], "complete_to": 0}, evidence]

    return edit


def refute_one(*steps):
    """The formula for the permutation 1 is the single clause [1]."""

    def edit(records):
        records[0]["permutation"] = [1]
        records[1] = {"positions": [1], "refutation": steps}

    return edit


def long_lemma_cited_often(records):
    """The lemma is true, since it holds a clause of the formula: the first position is pushed."""
    perm = records[0]["permutation"] = records[1]["positions"] = list(range(1, 21))
    encoding = OrderEncoding(len(perm), forksat.INF, forksat.INF)
    lemma, number = list(range(1, encoding.count + 1)), len(list(encoding.clauses(perm))) + 1
    records[1]["refutation"] = [[lemma, [1]], [lemma, [number] * 1000]]


def bomb(line, size):
    return gzip.compress(line * (2**20 // len(line))) * (size // 2**20 + 1)


# The claim
forgery("larger s", "bounded", "the list misses it|step", put(0, "s", 3))
forgery("smaller t", "bounded", "must lift from 1 to 1", put(0, "t", 1))
forgery("smaller s for a run", "sortable", "must lift from 1 to 1", put(0, "s", 1))
forgery("smaller t for a run", "sortable", "pop 2, must lift", put(0, "t", 1))
forgery("another permutation", "sortable", "do not end", put(0, "permutation", [2, 1, 3, 4]))
forgery("a sortable input", "unsortable", "step", put(0, "permutation", [1, 2, 3, 4, 5, 6]))
forgery("verdict flipped", "unsortable", "expected the keys moves", put(0, "sortable", True))
forgery("verdict as a word", "sortable", "true or false", put(0, "sortable", "false"))
forgery("member added", "bounded", "no evidence for", lambda r: r[0]["basis"].append([1, 2]))
forgery("non-minimal member added", "bounded", "line 11: .*move", add_non_minimal)
forgery("member dropped", "bounded", "41253 is minimal unsortable", drop_member)
forgery("member twice", "short", "a member twice", lambda r: r[0]["basis"].append([3, 2, 1, 4]))
forgery("complete_to raised", "short", "the list misses it", put(0, "complete_to", 5))
forgery("complete_to out of reach", "short", "complete_to is", put(0, "complete_to", "most"))
forgery("complete_to too high", "short", "complete_to is", put(0, "complete_to", 11))
forgery("complete_to negative", "short", "complete_to is", put(0, "complete_to", -1))
forgery("format true", "short", "formats 1, 2 and 3, not True", put(0, "format", True))
forgery("true as 1", "sortable", "expected integers", put(0, "permutation", [2, 3, True, 4]))
forgery("another format", "short", "formats 1, 2 and 3, not 4", put(0, "format", 4))
forgery("capacity 0", "short", "a capacity is", put(0, "s", 0))
forgery("capacity true", "short", "a capacity is", put(0, "s", True))
forgery("no permutation", "sortable", "not a permutation", put(0, "permutation", [2, 2, 1, 4]))
forgery("fractions", "sortable", "expected integers", put(0, "permutation", [2.0, 3, 1, 4]))
forgery("extra claim", "short", "expected the keys", put(0, "proved_for", "all"))
forgery("key twice", "short", "given twice", lambda r: b'{"s":3,' + to_bytes(r)[1:])

# The evidence
forgery("evidence dropped", "bounded", "no evidence for the member", lambda r: r.pop())
forgery("no evidence", "sortable", "no evidence for the verdict", lambda r: r.pop())
forgery("evidence to spare", "bounded", "not called for", spare_member)
forgery("evidence twice", "bounded", "is repeated", lambda r: r.append(r[-1]))
forgery("refutations swapped", "bounded", "line 3: .*step", swap("refutation"))
forgery("runs swapped", "bounded", "line 3: .*move", swap("deletions"))
forgery("run dropped", "bounded", "a list of 4", lambda r: r[1]["deletions"].pop())
forgery("wide runs", "short", "must lift", non_minimal_with(lambda p: search(p, 9, 9)))
forgery("a late run missing", "short", "do not end", non_minimal_with(lambda p: search(p, 2, 2)))
forgery("unknown move", "sortable", "neither a push nor", put(1, "moves", 0, 0, "lift"))
forgery("move as a number", "sortable", "expected a string", put(1, "moves", 0, 0, 1))
forgery("two sizes", "sortable", "one size", lambda r: r[1]["moves"][0].append(1))
forgery("moves as a word", "sortable", "a list, and found .push", put(1, "moves", "push"))
forgery("too large a lift", "sortable", "finds only", lambda r: r[1]["moves"].append(["pop", 1]))
forgery("positions shuffled", "unsortable", "must increase", put(1, "positions", [2, 1, 3, 4, 5]))
forgery("position 0", "unsortable", "must increase", put(1, "positions", [0, 2, 3, 4, 5]))
forgery("position 7", "unsortable", "must increase", put(1, "positions", [1, 2, 3, 4, 7]))
forgery("long obstruction", "unsortable", "limit for a refuted", long_obstruction)

# The induction
forgery("bounded passed off", "bounded", "keys invariant", put(0, "complete_to", "all"))
forgery("claim alone", "all", "needs an invariant", lambda r: to_bytes(r[:1]))
forgery("larger s at all lengths", "all", "line .*step", put(0, "s", 3))
forgery("smaller s at all lengths", "all", "a load of more than 1", put(0, "s", 1))
forgery("smaller t at all lengths", "all", "allows 12.., from which", put(0, "t", 1))
forgery("huge capacity", "all", "limit for a finite capacity", put(0, "s", 10**6))
forgery("huge pop", "all", "limit for a finite capacity", put(0, "t", 10**6))
forgery("inversion denied", "inverted", "the list misses it", put(1, "inverted", False))
forgery("member dropped at all lengths", "all", "input 3214, and the list", drop_first_member)
forgery("member dropped, inverted", "inverted", "input 2314, and the list", drop_first_member)
forgery("blocked pop allowed", "all", "allows 13..2", drop_pattern("13||2"))
forgery("everything forbidden", "all", "the list misses it", put(1, "invariant", ["||1"]))
forgery("no state", "all", "not a state", put(1, "invariant", 0, "13||"))
forgery("arcs in format 1", "all", "has no arcs", put(1, "invariant", 0, "12||^12"))
forgery("two parts", "all", "not a state", put(1, "invariant", 0, "1|2"))
forgery("flood of cases", "all", "no evidence for the case", flood)
forgery("long state", "all", "not a state", put(1, "invariant", 0, "123456789abcdefghijklmn||"))
forgery("sprawling pattern", "all", "too many states for its size", sprawl)
forgery("case dropped", "all", "no evidence for the case", lambda r: r.pop(2))
forgery("case twice", "all", "is repeated", lambda r: r.append(r[2]))
forgery("cases swapped", "all", "line 3: ", swap("case"))
forgery("maximum on the stack", "all", "the load or the input", put(2, "case", 2, "stack"))
forgery("a bare clause", "all", "expected a string", add_axiom(1, -2))
forgery("unknown axiom", "all", "neither an axiom nor", add_axiom("total", 0, 0, 1))
forgery("unlisted pattern", "all", "neither an axiom nor", add_axiom("1||", 0))
forgery("third order", "all", "needs an order", add_axiom("apart", -1, 0, 1))
forgery("witness short", "all", "needs an order", add_axiom("split", 0, 0, 1))
forgery("witness twice", "all", "not distinct witnesses", add_axiom("asymmetry", 0, 1, 1))
forgery("stranger as witness", "all", "not distinct witnesses", add_axiom("apart", 0, 0, -1))
forgery("pattern on one witness", "all", "not distinct witnesses", add_axiom("213||", 0, 0, 0))
forgery("wrong colours", "all", "not in the parts", add_axiom("||3214", 0, 1, 2, 3))

# The refutations
forgery("no hints", "unsortable", "not end in a conflict", put(1, "refutation", [[[], []]]))
forgery("idle hint", "unsortable", "forces nothing", put(1, "refutation", [[[], [6]]]))
forgery("hint 0", "unsortable", "does not exist", put(1, "refutation", -1, 1, 0, 0))
forgery("negative hint", "unsortable", "does not exist", put(1, "refutation", -1, 1, 0, -1))
forgery("future hint", "unsortable", "does not exist", put(1, "refutation", -1, 1, 0, 10**6))
forgery("a step cites itself", "unsortable", "does not exist", refute_one([[], [2]]))
forgery("an old conflict", "unsortable", "in a conflict", refute_one([[1], [1]], [[], []]))
forgery("an old assumption", "unsortable", "in a conflict", refute_one([[1], [1]], [[], [1]]))
forgery("a bare lemma", "unsortable", "in a conflict", refute_one([[-1], []], [[], [1, 2]]))
forgery("a new variable", "unsortable", "names a variable", refute_one([[-2], [1]]))
forgery("hint cut", "unsortable", "in a conflict", lambda r: r[1]["refutation"][-1][1].pop())
forgery("a long lemma cited often", "unsortable", "too often", long_lemma_cited_often)
forgery("no steps", "unsortable", "the empty clause", put(1, "refutation", []))
forgery("unfinished", "unsortable", "the empty clause", put(1, "refutation", -1, 0, [1]))
forgery("literal 0", "unsortable", "names a variable", put(1, "refutation", -1, 0, [0]))

# The file
forgery("empty", "short", "it is empty", lambda r: b"")
forgery("truncated", "short", "line 2: it is truncated", lambda r: to_bytes(r)[:-9])
forgery("truncated gzip", "short", "gzip data", lambda r: gzip.compress(to_bytes(r))[:-9])
forgery("not an object", "short", "expected an object", put(1, [1]))
forgery("deep nesting", "short", "not JSON", lambda r: b"[" * 10**5)
forgery("many lists", "short", "4,000,000 values", put(1, "member", [[]] * 500_000))
forgery("long line", "short", "a line is over", lambda r: bomb(b" ", MAX_LINE_BYTES))
forgery("large file", "short", "bytes, unzipped", lambda r: bomb(b" " * 1023 + b"\n", MAX_BYTES))
forgery("many lines", "short", "2,000,000 lines", lambda r: bomb(b"\n", MAX_LINES))
