"""A seeded forger. It makes a claim of format 3 false, and then rebuilds the evidence to fit it.

It writes honest evidence for the false claim wherever there is some, and elsewhere tries one of
several cheats. The claim is known to be false by the plain search.
"""

import json
from collections import Counter
from functools import cache
from itertools import chain, combinations, islice
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import forksat
from forksat.checker.certificate import check_certificate, parse_certificate
from forksat.checker.networks.evidence import successors
from forksat.checker.networks.induction import candidates, choices_for, is_impossible
from forksat.checker.networks.states import avoiders, entries_of, part_of
from forksat.core.permutations import deletions, extensions, pattern_at
from forksat.networks.search import Search
from tests.checker.forkstack.forgeries import to_bytes
from tests.networks.plain import plain_basis, rules_of

JUDGED_TO = 5
HONEST = [
    ("stack", None),
    ("stack(2)", None),
    ("queue(1) or bypass", None),
    ("pop-stack or bypass", None),
    ("pop-stack then stack", None),
    ("decreasing-stack then stack", None),
    ("input-restricted-deque", None),
    ("output-restricted-deque(3)", None),
    ("pop-stack(2) then queue(1)", None),
    ("stack or stack", 3),
    ("pop-stack or pop-stack", 4),
    ("deque", 4),
]


class Proof:
    """A true certificate, with the step and the line of each node of its tree."""

    def __init__(self, machine, reach):
        with TemporaryDirectory() as folder:
            path = Path(folder, "true")
            # A short claim may be enumerated, so the induction is taken from a longer one.
            forksat.find_basis(machine=machine, max_length=reach and 10, certificate=path)
            lines = path.read_bytes().splitlines()
        claim, outline, evidence = parse_certificate(lines)
        self.network = json.loads(lines[0])["network"]
        self.reach, self.states = reach or "all", outline.listed.states
        self.basis = [member for member in claim.basis if not reach or len(member) <= reach]
        by_step = {record.get("node"): record for record in (json.loads(x) for _, x in evidence)}
        excuses, tree = outline.induction
        self.steps, waiting = {}, [()]
        choices = all_choices(claim.rules, self.states, excuses)
        for number, step in enumerate(tree, 1):
            self.steps[node := waiting.pop()] = by_step.get(number, step)
            if isinstance(step, int):
                waiting += [(*node, choice) for choice in reversed(choices[step])]


proof_of = cache(Proof)


def all_choices(rules, invariant, excuses):
    choices = {}
    for number, (move, its) in enumerate(zip(rules.moves, excuses, strict=True), 1):
        pairs = zip(candidates(rules, move, invariant), its, strict=False)
        choices[number] = choices_for(rules, number, [x for x, excuse in pairs if not excuse])
    return choices


@cache
def parts_of(host):
    values = sorted(entries_of(host))
    subsets = chain(*(combinations(values, size) for size in range(1, min(len(values), 6) + 1)))
    return {part_of(host, subset): list(subset) for subset in subsets}


@cache
def true_basis(rules):
    return set(plain_basis(rules, JUDGED_TO))


class Forger:
    def __init__(self, seed):
        self.rng = rng = Random(seed)
        self.proof = proof = proof_of(*rng.choice(HONEST))
        self.network = json.loads(json.dumps(proof.network))
        self.basis, self.states, self.reach = list(proof.basis), list(proof.states), proof.reach
        self.rules = rules_of(self.network)
        self.lie = rng.choice([self.drop, self.add, self.change_network, self.raise_length])
        self.lie()
        self.rules = rules_of(self.network)
        self.search = Search(self.rules)
        self.states = [x for x in self.states if self.covers(x) or x[0] in self.basis]

    def covers(self, state):
        return self.reach == "all" or len(entries_of(state)) <= self.reach

    def is_false(self):
        length = JUDGED_TO if self.reach == "all" else min(self.reach, JUDGED_TO)
        differences = true_basis(self.rules).symmetric_difference(self.basis)
        return any(len(perm) <= length for perm in differences)

    def drop(self):
        if self.basis:
            member = self.basis.pop(self.rng.randrange(len(self.basis)))
            if self.rng.random() < 0.8:
                self.states.remove(self.rules.holding(0, member))

    def add(self):
        """A new member, and perhaps the chain of states by which it would be lost."""
        length = self.rng.randint(1, 4)
        member = tuple(self.rng.sample(range(1, length + 1), length))
        if member not in self.basis:
            self.basis.append(member)
            new = [self.rules.holding(0, member)]
            for _ in range(self.rng.randrange(4)):
                results = [part_of(x, entries_of(x)) for x in successors(self.rules, new[-1])]
                new += [x for x in results if any(x) and x not in new]
            new = [state for state in dict.fromkeys(new) if state not in self.states]
            self.states += new[:: self.rng.choice((1, -1))]

    def change_network(self):
        rng, move = self.rng, self.rng.choice(self.network["moves"])
        limits = rng.choice(list(self.network["containers"].values()))
        others = [name for name in ("input", *self.network["containers"]) if name != move["from"]]
        match rng.randrange(6):
            case 0:
                move["take"] = rng.choice(("first", "last", "all"))
            case 1 if move["to"] != "output":
                move["put"] = rng.choice(("front", "back"))
            case 2:
                move["while_empty"] = [rng.choice(others)]
            case 3:
                limits["capacity"] = rng.choice((1, 2, 3, "inf"))
            case 4:
                limits["avoids"] = rng.choice(([], [[1, 2]], [[2, 1]], [[1, 2, 3]], [[1, 3, 2]]))
            case _:
                self.network["moves"].append({**move, "take": rng.choice(("first", "last"))})

    def raise_length(self):
        """The states that the longer claim needs are kept, all but the new members."""
        if self.reach != "all":
            self.reach = self.rng.choice((self.reach + 1, self.reach + 2, "all"))
            is_new = {
                state: not any(state[1:]) and state[0] not in self.basis for state in self.states
            }
            self.states = [x for x in self.states if not is_new[x] or self.rng.random() < 0.2]

    def citation(self, host, among):
        return next((parts_of(host)[state] for state in among if state in parts_of(host)), [])

    def some_values(self, host):
        values = sorted(entries_of(host))
        return sorted(self.rng.sample(values, self.rng.randint(0, len(values))))

    def run(self, perm):
        """If there is none, the run for the identity has the right number of moves."""
        run = self.search.run(perm)
        return self.search.run(tuple(sorted(perm))) or [1] if run is None else run

    def lost_lines(self):
        for number, state in enumerate(self.states, 1):
            after = []
            for result in successors(self.rules, state):
                honest = self.citation(result, self.states[: number - 1])
                cheats = [self.citation(result, self.states)], [self.some_values(result)], []
                after += [honest] if honest else self.rng.choice(cheats)
            yield {"lost": number, "after": after}

    def enumeration(self):
        members = set(self.basis)
        for base in chain(*map(sorted, islice(avoiders(members.__contains__), self.reach))):
            items = []
            for perm in extensions(base):
                places = range(1, len(perm) + 1)
                subsets = list(chain(*(combinations(places, size) for size in places)))
                found = [each for each in subsets if pattern_at(perm, each) in members]
                if not found and (self.search.run(perm) or self.rng.random() < 0.5):
                    items.append({"moves": self.run(perm)})
                else:
                    items.append({"positions": (found or [self.rng.choice(subsets)])[0]})
            yield {"extensions": base, "evidence": items}

    def induction(self):
        """A candidate that the true proof does not know is the first place to cheat."""
        rng, invariant = self.rng, list(filter(self.covers, self.states))
        known = {choice.blocker for node in self.proof.steps for choice in node}
        is_bold = rng.random() < 0.3
        excuses = [
            [
                self.citation(x, self.states)
                or (self.some_values(x) if is_bold and x not in known else [])
                for x in candidates(self.rules, move, invariant)
            ]
            for move in self.rules.moves
        ]
        choices = all_choices(self.rules, invariant, excuses)
        refutations = [step for step in self.proof.steps.values() if isinstance(step, dict)]
        tree, lines, waiting = [], [], [()]
        while waiting:
            node = waiting.pop()
            step = "empty" if is_impossible(self.rules, node) else self.proof.steps.get(node)
            step = step or rng.choice(["empty", None, *rng.choices(refutations or [None], k=3)])
            if isinstance(step, int):
                waiting += [(*node, choice) for choice in reversed(choices[step])]
            if isinstance(step, dict):
                axioms = list(map(self.adapted, step["axioms"]))
                lines.append(step | {"node": len(tree) + 1, "axioms": axioms})
            tree += ["refuted" if isinstance(step, dict) else step] if step else []
        return {"excuses": excuses, "tree": tree}, lines

    def adapted(self, axiom):
        """In place of a state that is gone, try a true axiom, its length, or a state like it."""
        if axiom[0] != "state":
            return axiom
        state, chosen = self.proof.states[axiom[1] - 1], axiom[2:]
        if state not in self.states:
            alike = [x for x in self.states if list(map(len, x)) == list(map(len, state))]
            if len(chosen) > 1 and self.rng.random() < 0.4:
                return ["asymmetry", 0, *chosen[:2]]
            if not self.covers(state) or self.rng.random() < 0.3:
                return ["longer", *chosen]
            state = self.rng.choice(alike or self.states)
        return ["state", self.states.index(state) + 1, *chosen]

    def records(self):
        claim = {"network": self.network, "basis": self.basis, "complete_to": self.reach}
        if self.reach != "all" and self.reach <= JUDGED_TO and self.rng.random() < 0.5:
            outline, lines = {}, self.enumeration()
        else:
            outline, lines = self.induction()
        members = [
            {"member": x, "deletions": list(map(self.run, deletions(x)))} for x in self.basis
        ]
        evidence = [*self.lost_lines(), *members, *lines]
        self.rng.shuffle(evidence)
        return [{"format": 3, **claim}, {"states": self.states, **outline}, *evidence]


def outcome_of(forger):
    try:
        check_certificate(parse_certificate(to_bytes(forger.records()).splitlines()))
    except forksat.Rejected as error:
        return str(error)
    return "ACCEPTED"


def outcomes(count):
    """How often each kind of lie met each reason, in this many false claims."""
    false = filter(Forger.is_false, map(Forger, range(10**9)))
    return Counter((each.lie.__name__, outcome_of(each)) for each in islice(false, count))
