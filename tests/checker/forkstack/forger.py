"""A seeded forger. It pairs a false claim of format 2 with evidence that it has adapted to fit."""

import json
import re
from collections import Counter
from contextlib import suppress
from functools import cache, lru_cache, partial
from itertools import combinations, product
from random import Random
from unittest.mock import patch

import forksat
from forksat.certificates.issuing import json_line
from forksat.checker.certificate import check_certificate, parse_certificate
from forksat.checker.forkstack import evidence, induction
from forksat.checker.forkstack.nodes import root
from forksat.checker.forkstack.order import arc_formula
from forksat.checker.forkstack.states import DIGITS
from forksat.core.arcs import ArcPattern
from forksat.core.machine import INF
from forksat.core.permutations import deletions, extensions, inverse
from forksat.forkstack.arc_lists import pattern_json, patterns_json
from forksat.forkstack.prover.trees import grow_tree
from forksat.forkstack.sorters.search import search
from forksat.forkstack.theorem import NodeSearch, shipped
from forksat.formats.capacities import capacities_json
from forksat.sat.solver import refute_clauses
from tests.known import BASES

THEOREM, (_, INVARIANT, *PROOF) = shipped()
PATTERNS = THEOREM.patterns
CLASSES = list(BASES)


def find(pattern, perm, s, t):
    return NodeSearch(root(ArcPattern(perm)), (s, t)).find(pattern)


# False bases


@cache
def true_trees(s, t):
    return [grow_tree(THEOREM, s, t, number) for number in THEOREM.occurring(s, t)]


@cache
def proof_for(push_is_finite, pop_is_finite):
    """The lines of the theorem's proof that such a class needs."""

    def fits(text):
        return (push_is_finite or ">" not in text) and (pop_is_finite or "^" not in text)

    def is_needed(record):
        if "case" in record:
            return fits(str(record["case"]))
        return fits(state_of(THEOREM.pattern(record["pattern"])))

    states = list(filter(fits, json.loads(INVARIANT)["invariant"]))
    listing = json_line({"patterns": list(map(pattern_json, PATTERNS))})
    return [listing, json_line({"invariant": states})], [
        x for x in PROOF if is_needed(json.loads(x))
    ]


@lru_cache(2**14)
def member_line(member, s, t):
    """The best evidence that there is, with smaller forks or larger ones where these fail."""
    forks = product((s, max(s - 1, 1), 1), (t, max(t - 1, 1), 1))
    tries = ((n, find(THEOREM.pattern(n), member, *c)) for c in forks for n in range(1, 100))
    number, positions = next((each for each in tries if each[1]), (1, [1]))
    runs = [search(p, s, t) or search(p, INF, INF) or [] for p in deletions(member)]
    return json_line(
        {"member": member, "pattern": number, "positions": positions, "deletions": runs}
    )


def excuse(rng, node, number):
    """A step that might pass for the closing of this node."""
    names = list(node.lines[0])
    match rng.randrange(6):
        case 0:
            return ["short"]
        case 1:
            return [
                "member",
                *sorted(rng.sample(names, rng.randint(1, len(names))), key=names.index),
            ]
        case 2:
            return ["split", rng.randrange(2), rng.choice(names)]
    # A real occurrence, but with nothing far, or of a pattern that is not earlier.
    finder = NodeSearch(node, (1, 1))
    others = rng.sample(range(53, 100), 12) if rng.random() < 0.8 else [number]
    found = ((other, finder.find(THEOREM.pattern(other))) for other in others)
    return next((["pattern", other, *at] for other, at in found if at), ["short"])


def adapted_tree(rng, line, basis):
    """The tree, with an excuse wherever it cites a permutation that is not listed."""
    record = json.loads(line)
    number, steps = record["tree"], []
    waiting = [root(THEOREM.pattern(number))]
    for step in record["steps"]:
        node = waiting.pop()
        if step[0] == "split":
            waiting += reversed(list(node.children(tuple(step[1:]))))
        if step[0] != "member" or node.pattern_of(step[1:]) in basis:
            steps.append(step)
        elif rng.random() < 0.9:
            steps.append(excuse(rng, node, number))
    return json_line({"tree": number, "steps": steps})


def false_basis(rng):
    s, t = source = rng.choice(CLASSES)
    basis = set(BASES[s, t])
    member = rng.choice(BASES[s, t])
    kind = rng.choice(
        ["dropped", "dropped", "sortable", "longer", "shortened", "inverted", "other"]
    )
    if kind in ("dropped", "shortened", "inverted"):
        basis.remove(member)
    if kind in ("sortable", "shortened"):
        basis.add(rng.choice(list(deletions(member))))
    if kind == "longer":
        basis.add(rng.choice(list(extensions(member))))
    if kind == "inverted":
        basis.add(inverse(member))
    if kind == "other":
        other = rng.choice(CLASSES)
        basis, source = set(BASES[other]), rng.choice([other, source])
    if basis == set(BASES[s, t]):
        return None

    trees = true_trees(*source)
    forged = [adapted_tree(rng, tree.line, basis) for tree in trees if not tree.members <= basis]
    if forged and rng.random() < 0.05:
        forged.pop()
    forged += [member_line(perm, s, t) for perm in sorted(basis - set(BASES[s, t]))[:3]]
    rest = [tree.line for tree in trees if tree.members <= basis]
    rest += [member_line(perm, s, t) for perm in sorted(basis & set(BASES[s, t]))]
    rest += [member_line(perm, s, t) for perm in sorted(basis - set(BASES[s, t]))[3:]]
    claim = {"format": 2, **capacities_json(s, t), "basis": sorted(basis), "complete_to": "all"}
    head, proof = proof_for(s != INF, t != INF)
    return [json_line(claim), *head, *forged, *rest, *proof]


# False theorems


def state_of(pattern):
    word = "".join(DIGITS[value - 1] for value in pattern.permutation)
    pushes = sorted(f">{word[i - 1]}{word[j - 1]}" for i, j in pattern.push_arcs)
    return "".join(["||", word, *pushes, *(f"^{u}{v}" for u, v in pattern.pop_arcs)])


@cache
def needing(pattern):
    """Known members that contain this pattern and no other, with their capacities."""
    holders = [(m, *pair) for pair in CLASSES for m in BASES[pair] if find(pattern, m, *pair)]
    others = [other for other in PATTERNS if other != pattern]
    return [each for each in holders[-8:] if not any(find(other, *each) for other in others)]


@cache
def is_false(pattern, changed):
    """Whether a known permutation refutes the theorem, once this pattern is changed or dropped."""
    for member, s, t in needing(pattern):
        if changed is None or not find(changed, member, s, t):
            return True
        if any(find(changed, shorter, s, t) for shorter in deletions(member)):
            return True
    return False


def changed_pattern(rng, pattern):
    perm, *arcs = pattern
    order, kind = rng.randrange(2), rng.choice(["dropped", "less", "more", "moved", "moved"])
    if kind == "dropped":
        return None
    kept = list(arcs[order])
    if kind != "more" and kept:
        kept.remove(rng.choice(kept))
    if kind != "less":
        kept.append(rng.choice(list(combinations(range(1, len(perm) + 1), 2))))
    arcs[order] = tuple(sorted(set(kept)))
    return ArcPattern(perm, *arcs)


@cache
def citing(state):
    return [line for line in PROOF if f'"{state}"'.encode() in line]


def adapted_case(rng, line, old, new):
    """The case, citing the new state for the old, with arcs to match or to bluff."""
    record = json.loads(line)
    cited = [x[-2:] for x in record["axioms"] if re.search("[>^]", x[0])] or [[0, 1]]
    for instance in record["axioms"]:
        if instance[0] == old and new is None:
            instance[:] = rng.choice([instance, ["asymmetry", 0, 0, 1]])
        elif instance[0] == old:
            size, arcs = len(re.split("[>^]", old)[0]) - 2, len(re.findall("[>^]", new))
            ends = instance[1 + size :] + [end for _ in range(arcs) for end in rng.choice(cited)]
            instance[:] = [new, *instance[1 : 1 + size], *ends[: 2 * arcs]]
    return json_line(record)


def false_theorem(rng):
    place = rng.randrange(len(PATTERNS)) if rng.random() < 0.3 else rng.randrange(52, 99)
    pattern = PATTERNS[place]
    changed = changed_pattern(rng, pattern)
    if changed == pattern or not is_false(pattern, changed):
        return None
    old, new = state_of(pattern), changed and state_of(changed)
    patterns, states = list(PATTERNS), json.loads(INVARIANT)["invariant"]
    refutations = [json.loads(line)["refutation"] for line in PROOF[-len(PATTERNS) :]]
    cases, forged = PROOF[: -len(PATTERNS)], []
    if (
        changed
        and rng.random() < 0.3
        and any(
            find(changed, p, s, t) for member, s, t in needing(pattern) for p in deletions(member)
        )
    ):
        # The weaker pattern only joins the list, so the induction stands.
        place = len(patterns)
        patterns.append(changed)
        refutations.append(refutations[patterns.index(pattern)])
    else:
        patterns[place : place + 1] = filter(None, [changed])
        states = [state for state in states if state != old] + ([new] if new else [])
        forged = [adapted_case(rng, line, old, new) for line in citing(old)[:20]]
        cases = [line for line in cases if line not in citing(old)[:20]]
    if changed is None:
        del refutations[place]
    else:
        with suppress(forksat.Rejected):
            refutations[place] = refute_clauses(arc_formula(changed)[1], "it")
    lines = [
        json_line({"pattern": n, "refutation": steps}) for n, steps in enumerate(refutations, 1)
    ]
    forged[:0] = lines[place : place + 1]
    del lines[place : place + 1]
    head = [json_line({"format": 2, **patterns_json(patterns)}), json_line({"invariant": states})]
    return [*head, *forged, *cases, *lines]


def forge(seed):
    """The lines of a certificate whose claim is false."""
    rng = Random(seed)
    make = false_theorem if seed % 4 == 0 else false_basis
    while (lines := make(rng)) is None:
        pass
    return lines


def outcomes(seeds):
    """How often the checker gave each reason, with its numbers left out, or "ACCEPTED"."""
    counts, real_identify = Counter(), evidence.identify
    case_of = lru_cache(2**14)(lambda line: real_identify(THEOREM, frozenset(), line)[0])

    @lru_cache(2**18)
    def check_line(invariant, line):
        real_identify(THEOREM, invariant, line)[1]()

    def identify(claim, invariant, line):
        if line.startswith(b'{"case"'):
            return case_of(line), partial(check_line, invariant, line)
        return real_identify(claim, invariant, line)

    # Many forgeries share an invariant. Its cases, and the verdict on each, depend on nothing else.
    with (
        patch.object(induction, "cases_with_arcs", lru_cache(256)(induction.cases_with_arcs)),
        patch.object(evidence, "identify", identify),
    ):
        for seed in seeds:
            lines = forge(seed)
            try:
                check_certificate(parse_certificate(lines))
                counts[f"ACCEPTED: seed {seed}"] += 1
            except forksat.Rejected as error:
                words = [word for word in str(error).split() if re.fullmatch("[a-z']+,?", word)]
                counts[" ".join(word for word in words if word not in ("line", "step"))] += 1
    return counts
