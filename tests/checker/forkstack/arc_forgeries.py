"""Broken certificates of format 2. They join the table in ``forgeries.py``.

"theorem" is the certificate of the arc patterns, "derived" that of U(3,3), and "unlimited" that of
U(inf,inf). An edited line moves to the front of the evidence, so that it is met first.
"""

from tests.checker.forkstack.forgeries import forgery, put, to_bytes

PATTERN = {"permutation": [2, 1, 3], "push_arcs": [[1, 2]], "pop_arcs": [[1, 2]]}
STATE = "||213>21^12"


def first_evidence(records):
    return next(place for place, record in enumerate(records) if "invariant" in record) + 1


def in_line(wanted, edit):
    """Edit the first line of evidence that is wanted."""

    def apply(records):
        start = first_evidence(records)
        record = next(filter(wanted, records[start:]))
        records.insert(start, records.pop(records.index(record)))
        edit(record)

    return apply


def with_step(rule, edit):
    """Edit the steps of a tree with arcs, given the place of its first step of this rule."""

    def wanted(record):
        return len(record.get("steps", ())) > 1 and any(s[0] == rule for s in record["steps"])

    def apply(record):
        edit(record["steps"], [step[0] for step in record["steps"]].index(rule))

    return in_line(wanted, apply)


def replace_step(rule, *step):
    return with_step(rule, lambda steps, place: steps.__setitem__(place, list(step)))


def close_root(pattern, step):
    """Close the whole tree of a pattern in one step, given the numbers of all the patterns."""

    def edit(records):
        numbers = {
            "".join(map(str, each["permutation"])) + str(each["push_arcs"] + each["pop_arcs"]): n
            for n, each in enumerate(records[1]["patterns"], 1)
        }
        steps = [step(numbers)]
        in_line(lambda r: r.get("tree") == numbers[pattern], lambda r: r.update(steps=steps))(
            records
        )

    return edit


def with_arc_axiom(edit):
    def cites(instance):
        return ">" in instance[0] or "^" in instance[0]

    def apply(record):
        edit(next(filter(cites, record["axioms"])))

    return in_line(lambda record: any(map(cites, record.get("axioms", ()))), apply)


def swap_last_two(instance):
    instance[-2:] = instance[:-3:-1]


def in_claim(**changes):
    return lambda records: next(p for p in records[0]["patterns"] if p == PATTERN).update(changes)


def drop_line(wanted):
    return lambda records: records.remove(next(filter(wanted, records)))


def drop_state(state):
    return lambda records: records[first_evidence(records) - 1]["invariant"].remove(state)


def drop_pattern_and_its_state(records):
    """With it go the cases that cite it, and the numbers after it close up."""
    number = records[0]["patterns"].index(PATTERN) + 1
    records[0]["patterns"].remove(PATTERN)
    records[1]["invariant"].remove(STATE)
    records[:] = [r for r in records if r.get("pattern") != number and STATE not in str(r)]
    for record in records:
        if record.get("pattern", 0) > number:
            record["pattern"] -= 1


def add_pattern(**changes):
    """List a weaker pattern as well, with the refutation of the true one."""

    def edit(records):
        number = records[0]["patterns"].index(PATTERN) + 1
        records[0]["patterns"].append(PATTERN | changes)
        line = next(record for record in records if record.get("pattern") == number)
        records.insert(2, line | {"pattern": len(records[0]["patterns"])})

    return edit


def drop_member(records):
    member = records[0]["basis"].pop()
    drop_line(lambda record: record.get("member") == member)(records)


def add_sortable_member(records):
    """213 has the first pattern's entries, but at (3,3) they are not far."""
    number = records[1]["patterns"].index(PATTERN) + 1
    runs = [[["push", 1], ["push", 1], ["pop", 1], ["pop", 1]]] * 2 + [[["push", 2], ["pop", 1]]]
    line = {"member": [2, 1, 3], "pattern": number, "positions": [1, 2, 3], "deletions": runs}
    records[0]["basis"].append([2, 1, 3])
    records.insert(3, line)


def is_member(record):
    """A member of five entries that is there for an arc."""
    return len(record.get("positions", ())) == 5 and record["pattern"] > 1


# The theorem's claim
MISSES = "the input 213 push.1,2. pop.1,2., and the list misses it"
forgery("pattern dropped", "theorem", MISSES, lambda r: r[0]["patterns"].remove(PATTERN))
forgery("pattern erased", "theorem", "no evidence for the case", drop_pattern_and_its_state)
forgery("arc dropped", "theorem", MISSES, in_claim(pop_arcs=[]))
forgery("arc moved", "theorem", MISSES, in_claim(push_arcs=[[2, 3]]))
forgery("arc added", "theorem", MISSES, in_claim(push_arcs=[[1, 2], [2, 3]]))
forgery("weaker pattern added", "theorem", "line 3: .*step", add_pattern(pop_arcs=[]))
forgery("moved pattern added", "theorem", "line 3: .*step", add_pattern(pop_arcs=[[2, 3]]))
forgery("arc backwards", "theorem", "lesser end first", in_claim(push_arcs=[[2, 1]]))
forgery("arc too long", "theorem", "lesser end first", in_claim(pop_arcs=[[1, 4]]))
forgery("arc twice", "theorem", "not arcs in order", in_claim(pop_arcs=[[1, 2], [1, 2]]))
forgery("many arcs", "theorem", "limit for arcs", in_claim(pop_arcs=[[1, 2]] * 5))
forgery("many patterns", "theorem", "number of arc patterns", put(0, "patterns", [PATTERN] * 1001))
forgery("pattern as a list", "theorem", "expected an object", put(0, "patterns", 0, [2, 1, 3]))
forgery("theorem in format 1", "theorem", "expected the keys", put(0, "format", 1))
forgery("theorem with capacities", "theorem", "expected the keys", put(0, "s", 2))

# The induction with arcs
forgery("far push allowed", "theorem", "allows .12.>12, a far pair", drop_state("|12|>12"))
forgery("far fall allowed", "theorem", "allows .21.>21, a far pair", drop_state("|21|>21"))
forgery("far pop allowed", "theorem", "allows 12...12, a far pair", drop_state("12||^12"))
forgery("push arc on the stack", "theorem", "out of place", put(1, "invariant", 0, "1||2>12"))
forgery("arc of a state backwards", "theorem", "backwards", put(1, "invariant", 0, "||12^21"))
forgery("arc to nowhere", "theorem", "out of place", put(1, "invariant", 0, "||12>13"))
forgery("arcs unsorted", "theorem", "not a state", put(1, "invariant", 0, "||12^12>12"))
forgery("theorem inverted", "theorem", "expected the keys", put(1, "inverted", True))
forgery("arc that the case lacks", "theorem", "its case lacks", with_arc_axiom(swap_last_two))
forgery("arc not cited", "theorem", "cites one arc", with_arc_axiom(list.pop))
forgery(
    "arc case dropped",
    "theorem",
    "no evidence for the case",
    drop_line(lambda r: "^" in str(r.get("case"))),
)
forgery("pattern not refuted", "theorem", "no evidence for the pattern 99", lambda r: r.pop())
forgery(
    "pattern 0", "theorem", "no pattern 0", in_line(lambda r: "pattern" in r, put("pattern", 0))
)

# A derived basis
forgery("derived, bounded", "derived", 'complete_to is "all"', put(0, "complete_to", 5))
forgery("derived, claim alone", "derived", "needs its arc patterns", lambda r: to_bytes(r[:1]))
forgery("derived, as format 1", "derived", "keys invariant", put(0, "format", 1))
forgery("derived, member dropped", "derived", "closed by .*, and the list misses it", drop_member)
forgery("derived, sortable member", "derived", "a pair not far", add_sortable_member)
forgery(
    "derived, larger s", "derived", "still be far|splits only|not far|list misses", put(0, "s", 4)
)
forgery("derived, smaller t", "derived", "still be far|splits only|must lift", put(0, "t", 2))
forgery("derived, unlimited s", "derived", "not far|not called for", put(0, "s", "inf"))
forgery("unlimited, finite s", "unlimited", "a far pair in one lift", put(0, "s", 9))
forgery("unlimited, finite t", "unlimited", "a far pair in one lift", put(0, "t", 9))
forgery("derived, pattern dropped", "derived", MISSES, lambda r: r[1]["patterns"].remove(PATTERN))
forgery("derived, case dropped", "derived", "no evidence for the case", lambda r: r.pop(3))
forgery(
    "derived, pattern not refuted",
    "derived",
    "evidence for the pattern 1$",
    drop_line(lambda r: r.get("pattern") == 1),
)
forgery("tree dropped", "derived", "no evidence for the tree", drop_line(lambda r: "tree" in r))
forgery(
    "member of another pattern", "derived", "do not form", in_line(is_member, put("pattern", 1))
)
forgery(
    "member's positions shuffled",
    "derived",
    "in order of position",
    in_line(is_member, lambda r: r["positions"].reverse()),
)
forgery(
    "member's run cut",
    "derived",
    "do not end",
    in_line(is_member, lambda r: r["deletions"][0].pop()),
)

# A tree
ARC, TWO_ARCS = "2413[[1, 2]]", "213[[1, 2], [1, 2]]"
forgery(
    "last child left out",
    "derived",
    "leaves 1 of its nodes open",
    with_step("split", lambda steps, _: steps.pop()),
)
forgery(
    "a child left out",
    "derived",
    "still be far|of the node|splits only|list misses|do not form",
    with_step("pattern", list.pop),
)
forgery(
    "a step too many",
    "derived",
    "closed before",
    with_step("split", lambda steps, _: steps.append(["short"])),
)
forgery(
    "closed by itself",
    "derived",
    "not before",
    close_root(ARC, lambda n: ["pattern", n[ARC], 1, 2, 3, 4]),
)
forgery(
    "closed by a later pattern",
    "derived",
    "not before",
    close_root(ARC, lambda n: ["pattern", n[TWO_ARCS], 1, 3, 4]),
)
forgery("closed by pattern -1", "derived", "no pattern -1", replace_step("pattern", "pattern", -1))
forgery(
    "closed by an arc that is not far",
    "derived",
    "a pair not far",
    close_root("23415[[1, 2], [3, 4]]", lambda n: ["pattern", n[TWO_ARCS], 1, 4, 5]),
)
forgery(
    "closed by a stranger",
    "derived",
    "not entries of the node",
    replace_step("member", "member", 1, 2, 99),
)
forgery(
    "closed by no member",
    "derived",
    "by 2413, and the list",
    close_root(ARC, lambda _: ["member", 1, 2, 3, 4]),
)
forgery("an open arc called short", "derived", "may still be far", replace_step("split", "short"))
forgery(
    "split outside the arcs", "derived", "inside a short arc", replace_step("split", "split", 0, 99)
)
forgery("unknown step", "derived", "not a step", replace_step("split", "obvious"))

forgery("a line of no kind", "derived", "takes no evidence", lambda r: r.insert(3, {"moves": []}))


def add_endless_tree(records):
    """An arc on an unlimited fork is always short, so its tree could be split for ever."""
    number = records[1]["patterns"].index(PATTERN) + 1
    records.insert(3, {"tree": number, "steps": [["no step is even read"]]})


def add_idle_case(records):
    long = "|" + "123456789abcdefghijklm" + "|"
    records.insert(3, {"case": [long, long, "load"], "axioms": "nor is this", "refutation": []})


forgery("a tree that cannot occur", "unlimited", "tree .* is not called for", add_endless_tree)
forgery("a case that nothing needs", "derived", "case .* is not called for", add_idle_case)
