import pickle
import sys
from pathlib import Path
from random import Random
from unittest.mock import Mock

import pytest

import forksat
from forksat.networks.sampling import near_boundary, random_sortable
from forksat.networks.search import OutOfSteps, Search
from tests.known import ROOT
from tests.networks.plain import plainly_sortable, random_network, rules_of

TWO_STACKS = ROOT / "examples/two_stacks.py"
SORTS_NOTHING = {
    "containers": {"P": {"avoids": [[1]]}},
    "moves": [{"from": "input", "to": "P"}, {"from": "P", "to": "output"}],
}
STACK_PROGRAM = """
import sys
for line in sys.stdin:
    stack, moves, due = [], [], 1
    for entry in map(int, line.split()):
        stack.append(entry)
        moves.append(1)
        while stack and stack[-1] == due:
            due = stack.pop() + 1
            moves.append(2)
    print(*(["unsortable"] if stack else moves), flush=True)
"""


@pytest.mark.parametrize("seed", range(60))
def test_undoing_moves_gives_a_sortable_input_and_always_ends(seed):
    rng = Random(seed)
    rules = rules_of(random_network(rng))
    for length in (1, 2, 7):
        assert plainly_sortable(rules, random_sortable(rules, length, rng))
        assert sorted(near_boundary(rules, length, rng)) == list(range(1, length + 1))


@pytest.mark.parametrize(
    "machine", ["stack", "deque", "pop-stack or pop-stack", "stack(2) then stack"]
)
def test_random_inputs_have_a_fair_share_of_both_verdicts(machine):
    rules = rules_of(machine)
    perms = [near_boundary(rules, 14, Random(seed)) for seed in range(60)]
    assert 12 <= sum(Search(rules).run(perm) is not None for perm in perms) <= 48


def test_a_network_that_sorts_nothing():
    result = forksat.crosscheck(machine=SORTS_NOTHING, max_length=3, random=5, length=6)
    assert (bool(result), result.checked, result.sortable) == (True, 14, 0)


@pytest.mark.parametrize("engine", [(), "sat", "search", "all"])
def test_no_engine_is_compared_with_itself(engine):
    result = forksat.crosscheck(machine="deque", max_length=5, engine=engine)
    assert (result.sorters, result.solver, result.confirmed) == (("search",), "sat", 0)
    assert (bool(result), result.sortable) == (True, 1 + 2 + 6 + 24 + 116)


def test_the_greedy_rule_for_two_stacks_fails_first_at_length_five(cli):
    machine = "stack then stack"
    outcome = cli("crosscheck", "-m", machine, "--sorter", TWO_STACKS, "--max-length", 5, "--json")
    found = outcome.record["disagreements"]
    assert (outcome.code, outcome.record["confirmed"]) == (1, 5)
    assert [each["permutation"] for each in found] == [[2, 3, 5, 4, 1], [4, 2, 3, 5, 1]]
    for each in found:
        assert each["verdicts"] == {str(TWO_STACKS): False, "sat": True, "search": True}
        forksat.replay(each["permutation"], each["moves"], machine=machine)


def test_a_random_disagreement_shrinks_to_a_member_of_the_basis():
    result = forksat.crosscheck(machine="stack", random=10, length=12, sorter=lambda perm: True)
    (found,) = result.disagreements
    assert found.permutation == found.obstruction.pattern == (2, 3, 1)


def test_a_slow_search_is_not_asked_for_a_second_opinion(monkeypatch):
    monkeypatch.setattr(Search, "run", Mock(side_effect=OutOfSteps))
    result = forksat.crosscheck(machine="stack", random=10, length=12, sorter=lambda perm: True)
    (found,) = result.disagreements
    assert (result.confirmed, "search" in found.verdicts) == (0, False)


def test_a_finding_shows_the_networks_own_table():
    result = forksat.crosscheck(machine="queue", max_length=2, sorter=lambda perm: False)
    copy, (found,) = pickle.loads(pickle.dumps(result)), result.disagreements
    for shown in (str(copy), result._repr_html_(), found._repr_html_()):
        assert "2: A to output" in shown


@pytest.mark.parametrize(
    ("answer", "kind"),
    [([2, 1], "bad-moves"), ([1, 9], "bad-moves"), ([("push", 1)], "malformed"), (1, "malformed")],
)
def test_a_functions_moves_are_numbers_and_are_replayed(answer, kind):
    result = forksat.crosscheck(machine="stack", max_length=1, sorter=lambda perm: answer)
    assert [fault.kind for fault in result.disagreements[0].faults] == [kind]


def test_a_sorter_for_the_forkstack_is_refused(cli):
    outcome = cli("crosscheck", "-m", "stack", "--sorter", ROOT / "examples/single_pushes.py")
    assert (outcome.code, "one argument, the permutation" in outcome.err) == (2, True)


def test_a_program_is_asked_the_entries_alone():
    Path("stack.py").write_text(STACK_PROGRAM)
    command = [sys.executable, "stack.py"]
    assert forksat.crosscheck(machine="stack", max_length=4, command=command)
    result = forksat.crosscheck(machine="stack or bypass or queue", max_length=1, command=command)
    assert result.disagreements[0].faults[0].kind == "bad-moves"


@pytest.mark.parametrize(
    ("machine", "advice"), [("stack", "or moves such as 1 2"), (SORTS_NOTHING, "or moves")]
)
def test_the_advice_to_a_program_fits_its_machine(machine, advice):
    command = [sys.executable, "-c", "input(); print('push 1 pop 1')"]
    result = forksat.crosscheck(machine=machine, max_length=1, command=command)
    assert result.disagreements[0].faults[0].detail.endswith(advice)
