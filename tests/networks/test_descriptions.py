import pickle
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import forksat
from forksat.networks.descriptions import PARTS, as_network

FILE = """\
[containers]
P = { capacity = 3 }
S = { avoids = [[2, 1]] }

[[moves]]
from = "input"
to = "P"

[[moves]]
from = "P"
to = "S"
take = "all"        # or "last"; the default is "first"
put = "front"
while_empty = []

[[moves]]
from = "S"
to = "output"
"""


def wires(description):
    return [f"{move['from']}>{move['to']}" for move in as_network(description).to_json()["moves"]]


def test_a_file_is_the_network_that_its_description_is():
    Path("m.toml").write_text(FILE)
    network = as_network("m.toml")
    assert network == as_network("pop-stack(3) then increasing-stack") == as_network(Path("m.toml"))
    assert network.to_json()["containers"]["S"] == {"capacity": "inf", "avoids": [[2, 1]]}
    assert network.to_json()["moves"][0] == {
        "from": "input",
        "to": "P",
        "take": "first",
        "put": "front",
        "while_empty": [],
    }
    assert as_network(network.to_json()).to_json() == network.to_json()
    copy = pickle.loads(pickle.dumps(network))
    assert (copy, copy.names, copy.title) == (network, ("P", "S"), "m.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_from_notepad_reads_as_a_clean_one(encoding):
    Path("M.TOML").write_bytes(f"# café\n{FILE}".replace("\n", "\r\n").encode(encoding))
    assert as_network("M.TOML") == as_network("pop-stack(3) then increasing-stack")


@pytest.mark.parametrize(
    "spelling",
    [
        "Pop Stack (2) THEN queue",
        "pop_stack(2) then queue(inf)",
        " pop\u2013stack( 2 )then queue\n",
    ],
)
def test_case_spaces_and_underscores_are_free(spelling):
    assert as_network(spelling) == as_network("pop-stack(2) then queue")
    assert as_network(spelling).title == "pop-stack(2) then queue"


def test_series_joins_every_way_out_to_every_way_in_and_a_bypass_is_a_wire():
    assert wires("bypass") == ["input>output"]
    assert wires("stack or queue") == ["input>A", "input>B", "A>output", "B>output"]
    assert wires("(stack or bypass) then queue") == ["input>A", "input>B", "A>B", "B>output"]
    assert wires("stack then (queue or bypass)") == ["input>A", "A>B", "A>output", "B>output"]
    assert wires("stack then bypass then queue") == wires("stack then queue")
    assert wires("deque then deque").count("A>B") == 4


@pytest.mark.parametrize(
    ("description", "words"),
    [
        ("stak then queue", "'stak' is an unknown part; the nearest is stack"),
        ("dequeue", "the nearest is deque"),
        ("popstack", "the nearest is pop-stack"),
        ("heap", "choose from stack, pop-stack"),
        ("stack then queue or stack", "then and or are mixed, so add parentheses"),
        ("(stack then queue", "parenthesis is not closed"),
        ("stack)", "expected then or or, and found ')'"),
        ("stack then", "expected a part such as stack, and found the end"),
        ("", "expected a part"),
        ("stack(0)", "a capacity is a positive integer or inf, not '0'"),
        ("stack(-1)", "a capacity is a positive integer or inf, not '-1'"),
        ("stack(2.5)", "a capacity is a positive integer"),
        ("bypass(2)", "no capacity"),
        (" then ".join(["stack"] * 9), "the limit for a network is 8 containers, and this has 9"),
        ("({0}) then ({0})".format(" or ".join(["deque"] * 4)), "is 64 moves, and this has 80"),
        ("(" * 400 + "stack", "nested parentheses"),
        ("missing.toml", "cannot read missing.toml"),
    ],
)
def test_a_mistake_in_a_description_is_named(cli, description, words):
    outcome = cli("basis", "-m", description)
    assert (outcome.code, outcome.out) == (2, "")
    assert words in outcome.err


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('to = "output"', 'to = "P"', "the moves form a cycle, from P to S to P"),
        ('from = "S"', 'from = "P"', "S has no way out"),
        ('from = "input"\nto = "P"', 'from = "P"\nto = "S"', "input has no way out"),
        (
            "capacity",
            "capacty",
            "container P, 'capacty' is an unknown key; the nearest is capacity",
        ),
        ("take =", "taken =", "in move 2, 'taken' is an unknown key"),
        ("[containers]", "[container]", "at the top, 'container' is an unknown key"),
        ('to = "S"', 'to = "s"', "'s' is an unknown container; the nearest is S"),
        ('"all" ', '"every" ', "'every' is an unknown take; choose from first, last, all"),
        ('to = "P"', 'to = "input"', "no move may go to the input"),
        ('from = "S"\n', "", "in move 3, from is missing"),
        ("[[2, 1]]", "[2, 1]", "avoids is a list of patterns"),
        ("[[2, 1]]", "[[2, 2]]", "container S, "),
        ("[[2, 1]]", "[[1, 2, 3, 4, 5]]", "an avoided pattern is 4 entries"),
        ("= 3", "= 0", "a capacity is a positive integer"),
        ("empty = []", 'empty = "S"', "while_empty is a list"),
        ("empty = []", 'empty = ["P"]', "nothing to take"),
        ("P = {", "input = {", "the input is not declared"),
        ("P = { capacity = 3 }", 'P = "stack"', "expected a table"),
        ("P = {", '"a\\nb" = {', "a container's name"),
        ('"input"', "input", "it is not TOML: Invalid value (at line 6"),
        ('"input"', "\u201cinput\u201d", "use straight quotes"),
    ],
)
def test_a_mistake_in_a_file_is_named(cli, old, new, words):
    Path("m.toml").write_text(FILE.replace(old, new), encoding="utf-8")
    outcome = cli("basis", "-m", "m.toml")
    assert (outcome.code, outcome.out) == (2, "")
    assert "m.toml: " in outcome.err
    assert words in outcome.err


def test_a_file_that_notepad_named_txt_gets_a_hint(cli):
    Path("m.toml.txt").write_text(FILE)
    assert "must end in .toml" in cli("basis", "-m", "m.toml.txt").err


@pytest.mark.parametrize("command", ["basis", "certify list", "check 21", "count -n 3"])
def test_a_machine_and_a_capacity_are_not_both_given(cli, command):
    Path("list").write_text("231")
    outcome = cli(*command.split(), "-m", "stack", "-s", "inf")
    assert (outcome.code, "give -m, or -s and -t" in outcome.err) == (2, True)
    with pytest.raises(forksat.InputError, match="s and t are the forkstack's"):
        forksat.find_basis(2, machine="stack")


WORDS = [*PARTS, "bypass", "then", "or", "(", ")", "2", "-", ",", "é"]


@given(st.lists(st.sampled_from(WORDS), max_size=7))
def test_any_description_is_refused_or_is_read_back_from_its_title(words):
    try:
        network = as_network(" ".join(words))
    except forksat.InputError as error:
        assert "\n" not in str(error)
    else:
        assert as_network(network.title) == network
