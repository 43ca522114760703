"""Broken certificates of format 3. Each is stopped by one check, and where that check is about the
mathematics, the claim is false and all the other evidence is in order.
"""

import gzip
from itertools import islice, permutations
from unittest.mock import patch

import forksat
from forksat.checker.networks.induction import MAX_CANDIDATES
from forksat.networks.descriptions import as_network
from forksat.networks.prover import route
from tests.checker.forkstack.forgeries import MAKERS, forgery, put, to_bytes


def basis_of(machine, **options):
    return lambda path: forksat.find_basis(machine=machine, certificate=path, **options)


def enumerated(length):
    make = basis_of("stack", max_length=length)
    return patch.object(route, "TRIAL_STEPS_A_PERMUTATION", 0)(make)


def run_of_21(path):
    claim = {"network": as_network("stack").to_json(), "permutation": [2, 1], "sortable": True}
    path.write_bytes(to_bytes([{"format": 3, **claim}, {"moves": [1, 1, 2, 2]}]))


MAKERS |= {
    "stack": basis_of("stack"),
    "to a length": basis_of("stack or stack", max_length=10),
    "enumerated": enumerated(3),
    "enumerated to 2": enumerated(2),
    "network's run": run_of_21,
}


def line_with(records, key, value=None):
    return next(each for each in records[2:] if key in each and value in (None, each[key]))


def network(*path):
    return put(0, "network", *path)


def add_state(records, state, after):
    records[1]["states"].append(state)
    records.append({"lost": len(records[1]["states"]), "after": after})


def drop_231(records):
    records[0]["basis"].remove([2, 3, 1])
    records.remove(line_with(records, "member"))


def add_member_12(records):
    """12 is sortable, and so are its deletions. A claim to length 0 asks nothing else."""
    records[0] |= {"basis": [[1, 2]], "complete_to": 0}
    records[1:] = [{"states": []}, {"member": [1, 2], "deletions": [[1, 2], [1, 2]]}]


def lose_12(records):
    add_member_12(records)
    add_state(records, [[1, 2], []], [[1]])


def states_backwards(records):
    count = len(records[1]["states"])
    records[1]["states"].reverse()
    for record in (each for each in records if "lost" in each):
        record["lost"] = count + 1 - record["lost"]


def state_from_the_end(records):
    axiom = next(x for x in line_with(records, "node")["axioms"] if x[0] == "state")
    axiom[1] -= len(records[1]["states"])


def no_states(tree, excuses=([], [[], []]), nodes=()):
    """The false claim that a stack sorts everything."""

    def edit(records):
        records[0]["basis"] = []
        records[1:] = [{"states": [], "excuses": excuses, "tree": tree}, *nodes]

    return edit


def with_lone_axiom(*axiom):
    """Every child of the output move is refuted by the same axiom, if its clause can be empty."""
    step = {"axioms": [list(axiom)], "refutation": [[[], [1]]]}
    nodes = [{"node": number, **step} for number in (4, 5)]
    return no_states([2, 1, "empty", "refuted", "refuted"], nodes=nodes)


def wrong_container(records):
    """A stack that no move reaches holds no entry. That says nothing of the other stack."""
    records[0]["network"]["containers"]["B"] = {"capacity": "inf", "avoids": [[1]]}
    records[0]["network"]["moves"].append({**records[0]["network"]["moves"][1], "from": "B"})
    step = {"axioms": [["state", 1, 0]], "refutation": [[[], [1]]]}
    tree = [2, 1, 3, "empty", *["refuted"] * 6]
    no_states(tree, [[], [[]] * 3, [[]] * 3], [{"node": n, **step} for n in range(5, 11)])(records)
    add_state(records, [[], [], [1]], [])


def sorts(perm, moves):
    def edit(records):
        records[0]["permutation"], records[1]["moves"] = perm, moves

    return edit


def hide_231(item):
    def edit(records):
        drop_231(records)
        line_with(records, "extensions", [2, 1])["evidence"][1] = item

    return edit


def cycle(records):
    records[0]["network"]["moves"].append({**records[0]["network"]["moves"][0], "from": "A"})


def raise_length(records):
    records[0]["complete_to"] = "all"


def many_witnesses(records):
    """Three moves, each with a blocker of 60 entries."""
    moves = records[0]["network"]["moves"]
    moves[1:] = [moves[0], moves[0]]
    state = [list(range(2, 61)), [1]]
    tree = [1, "refuted", 2, "refuted", 3, "refuted", "refuted"]
    node = {"node": 7, "axioms": [], "refutation": []}
    records[1:] = [{"states": [state], "excuses": [[[]]] * 3, "tree": tree}, node]


def long_lists(records):
    records[0] |= {"basis": [], "complete_to": 10}
    records[1:] = [{"states": []}]


def large_formula(records):
    places = list(range(1, 73))
    records[0] |= {"permutation": places, "sortable": False}
    records[1] = {"positions": places, "refutation": [[[], [1]]]}


def squeezed(edit):
    def zipped(records):
        edit(records)
        return gzip.compress(to_bytes(records))

    return zipped


forgery("a network's member twice", "stack", "member twice", put(0, "basis", [[2, 3, 1]] * 2))
forgery("a length that is no integer", "enumerated to 2", "up to 60", put(0, "complete_to", 2.0))
forgery(
    "a container called output",
    "network's run",
    "not among the containers",
    network("containers", "output", {"capacity": 1, "avoids": []}),
)
forgery(
    "a long avoided pattern",
    "network's run",
    "avoided pattern is from 1",
    network("containers", "A", "avoids", [[1, 2, 3, 4, 5]]),
)
forgery(
    "a move into the input", "network's run", "unknown word", network("moves", 1, "to", "input")
)
forgery("a cycle of moves", "network's run", "form a cycle", cycle)
forgery("an illegal move", "network's run", "move 2 is illegal", sorts([2, 3, 1], [1, 2] * 3))
forgery("a move 0", "network's run", "has no move 0", sorts([2, 1], [1, 1, 0, 0]))
forgery("an unfinished run", "network's run", "do not end", sorts([2, 3, 1], [1, 1, 1, 2]))
forgery("an empty state", "enumerated", "is empty", lambda r: add_state(r, [[], []], []))
forgery("a member not lost", "enumerated", "not among the listed", add_member_12)
forgery("a citation of nothing", "stack", "form no listed state", lose_12)
forgery("states out of order", "enumerated", "not before it", states_backwards)
forgery("a member left out", "stack", "listed state, and no member", drop_231)
forgery(
    "a capacity lowered", "stack", "rules out 123 in", network("containers", "A", "capacity", 2)
)
forgery(
    "a pattern forbidden",
    "stack",
    "rules out 12 in",
    network("containers", "A", "avoids", [[1, 2]]),
)
forgery("an open tree", "stack", "leaves some of its nodes open", no_states([]))
forgery(
    "a tree past its end", "stack", "before its last step", lambda r: r[1]["tree"].append("empty")
)
forgery("a root called empty", "stack", "do not close step 1", no_states(["empty"]))
forgery("a step of no kind", "stack", "neither closes it", no_states(["obvious"]))
forgery("a move split twice", "stack", "names a new move", no_states([1, 1, "empty"]))
forgery(
    "an excuse of nothing",
    "stack",
    "form no listed state",
    no_states([2, 1, "empty"], [[], [[1], [1]]]),
)
forgery("a candidate left out", "stack", "expected a list of", no_states([2, 1, "empty"], [[], []]))
forgery("a length in a claim for all", "to a length", "not an axiom of this", raise_length)
forgery("a length of one", "stack", "not an axiom of this", with_lone_axiom("longer", 0))
forgery("a state not listed", "stack", "there is no state", state_from_the_end)
forgery("a witness elsewhere", "stack", "not in the containers", wrong_container)
forgery(
    "a member not there", "enumerated", "no member at the positions", hide_231({"positions": [1]})
)
forgery(
    "a length raised", "enumerated to 2", "no evidence for the extensions", put(0, "complete_to", 3)
)
forgery("evidence of no kind", "stack", "takes no evidence", lambda r: r.append({"case": 1}))
forgery(
    "a line not called for",
    "enumerated",
    "not called for",
    lambda r: r.append(
        {
            "extensions": [2, 3, 1],
            "evidence": [
                {"positions": [2, 3, 4]},
                {"positions": [1, 3, 4]},
                {"positions": [1, 2, 4]},
                {"positions": [1, 2, 3]},
            ],
        }
    ),
)
forgery("a large formula", "network's run", "its formula has size", large_formula)
forgery("many witnesses", "stack", "limit for the witnesses", many_witnesses)

HOSTILE = {
    "many candidates": ("limit for candidates", put(1, "excuses", 0, [[]] * (MAX_CANDIDATES + 1))),
    "many nodes": ("limit for the steps of the tree", put(1, "tree", ["refuted"] * 10**6)),
    "many states": ("limit for states", put(1, "states", [[[1], []]] * 10**5)),
    "long lists": ("too long a list of permutations", long_lists),
    "a wide tree": (
        "leaves some of its nodes open",
        lambda records: records[1].update(
            states=[[list(p), [1]] for p in islice(permutations(range(2, 10)), 5000)],
            excuses=[[[]] * 5000, [[], []]],
            tree=[2, 1],
        ),
    ),
    "a huge capacity": (
        "too long a list of permutations",
        network("containers", "A", "capacity", 10**9),
    ),
}
for name, (reason, edit) in HOSTILE.items():
    forgery(name, "stack", reason, squeezed(edit))
