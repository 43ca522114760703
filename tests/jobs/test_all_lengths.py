from pathlib import Path

import pytest

import forksat
from forksat.core.machine import INF
from forksat.core.permutations import deletions, inverse, show
from forksat.forkstack.prover import cases, lost_states
from tests.known import BASES, PAIRS

QUICK = [(1, 1), (1, 3), (2, 1), (2, 2), (2, 3), (INF, 1), (INF, 2), (INF, INF)]


def write_list(perms):
    Path("list").write_text("\n".join(map(show, perms)))


@pytest.mark.parametrize(
    ("s", "t"), [p if p in QUICK else pytest.param(*p, marks=pytest.mark.slow) for p in PAIRS]
)
def test_the_direct_induction_finds_and_proves_the_known_basis(cli, s, t):
    outcome = cli(
        "basis", "-s", s, "-t", t, "--method", "direct", "--json", "--certificate", "c.gz"
    )
    assert (outcome.code, outcome.record["complete_to"]) == (0, "all")
    assert outcome.record["basis"] == list(map(list, BASES[s, t]))
    assert "a permutation of any length" in cli("verify", "c.gz", "--json").record["claim"]


@pytest.mark.parametrize("t", range(1, 9))
def test_single_pushes_give_the_basis_of_the_paper(t):
    too_tall = (*range(t + 1, 0, -1), t + 2)
    expected = {too_tall} if t == 1 else {(2, 3, 1, 4), (3, 1, 2, 4), (3, 1, 4, 2), too_tall}
    assert set(forksat.find_basis(1, t)) == expected


def test_a_right_list_is_certified(cli):
    write_list(reversed(BASES[2, 2]))
    outcome = cli("certify", "list", "-s2", "-t2", "--json", "--certificate", "c")
    assert (outcome.code, outcome.record["certified"]) == (0, True)
    assert (outcome.record["complete_to"], outcome.record["problems"]) == ("all", [])
    forksat.find_basis(2, 2, certificate="found")
    assert Path("c").read_bytes() == Path("found").read_bytes()


def test_a_wrong_list_is_refuted_with_every_fault(cli):
    *kept, last = BASES[INF, INF]
    write_list([*kept, (2, 3, 6, 4, 1, 5), (3, 5, 1, 4, 2, 6)])
    outcome = cli("certify", "list", "--json", "--certificate", "c")
    assert (outcome.code, outcome.record["certified"], Path("c").exists()) == (1, False, False)
    sortable, longer, missing = outcome.record["problems"]
    assert [problem["kind"] for problem in outcome.record["problems"]] == [
        "sortable",
        "not-minimal",
        "missing",
    ]
    forksat.replay(sortable["permutation"], sortable["moves"])
    assert longer["obstruction"] == {"pattern": [3, 5, 1, 4, 2], "positions": [1, 2, 3, 4, 5]}
    assert missing["permutation"] == list(last)
    for pattern, moves in zip(deletions(last), missing["deletions"], strict=True):
        forksat.replay(pattern, moves)


def complement(perm):
    return tuple(len(perm) + 1 - entry for entry in perm)


@pytest.mark.parametrize(
    ("change", "swapped", "knuth"),
    [
        (inverse, True, False),
        (complement, False, True),
        (lambda perm: complement(inverse(perm)), True, True),
        (lambda perm: (*perm, len(perm) + 1), False, False),
    ],
)
def test_another_convention_is_recognised(cli, change, swapped, knuth):
    write_list(map(change, BASES[1, 2]))
    outcome = cli("certify", "list", "-s1", "-t2")
    assert outcome.code == 1
    assert ("swapped capacities, (2,1)" in outcome.out, "Knuth" in outcome.out) == (swapped, knuth)


def test_an_empty_list_misses_everything():
    assert [p.permutation for p in forksat.certify("{}", 1, 1).problems] == [(2, 1, 3)]


def test_a_search_that_misjudges_the_machine_proves_nothing(monkeypatch):
    def wrong_machine(s, t):
        return lost_states.LostStates(s, t - 1)

    monkeypatch.setattr(cases, "lost_states_for", wrong_machine)
    monkeypatch.setattr("forksat.forkstack.prover.invariant.lost_states_for", wrong_machine)
    with pytest.raises(forksat.Rejected):
        forksat.find_basis(2, 2, method="direct", certificate="c")
    assert not Path("c").exists()
