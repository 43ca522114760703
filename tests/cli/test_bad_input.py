import shlex
from pathlib import Path

import pytest

from tests.known import posix_only


def identity(n):
    return ",".join(map(str, range(1, n + 1)))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("check 1223", "2 is repeated"),
        ("check 124", "3 is missing"),
        ("check banana", "'banana' is not part of a permutation"),
        ("check", "give a permutation"),
        ("check 21 -s 0", "positive integer or inf, not '0'"),
        ("check 21 -t -1", "positive integer or inf"),
        ("check 21 -t 1.5", "positive integer or inf"),
        ("check 21 --jobs 0", "--jobs"),
        ("check 21 --timeout 0", "positive number of seconds"),
        ("check 21 --timeout nan", "positive number of seconds"),
        ("check --file absent", "cannot read absent: No such file"),
        ("check --file .", "Is a directory"),
        ("check 21 --certificate absent/c", "cannot write absent/c"),
        ("check 21 --certificate .", "is a directory"),
        ("check 21 12 --certificate c", "for one permutation"),
        (f"check {identity(25)} --engine search", "limit of 24 for search"),
        (f"check {identity(17)} --engine sat --encoding steps", "limit of 16"),
        (f"check 21 {identity(1001)} --engine sat --encoding order", "limit of 1,000"),
        (f"check {identity(201)} --engine cpsat", "limit of 200 for cpsat"),
        (f"check {identity(201)} --fewest-moves", "limit of 200"),
        ("basis -m stack then queue", "in double quotes"),
        ("check 21 --machine stack OR queue", "in double quotes"),
        ("basis --max-length 11", "limit of 10"),
        ("basis --max-length -1", "from 0"),
        ("basis --max-length 9 --certificate absent/c", "cannot write"),
        ("certify absent --max-length 4", "cannot read absent"),
        ("verify absent", "cannot read absent"),
        ("export 21 -o absent/f", "cannot write absent/f"),
        ("export 21 12", "give one permutation"),
        ("export 21 --encoding order --horizon 3", "only the steps encoding"),
        ("export 21 --horizon 1000", "limit of 96"),
        ("export 21 --file f", "and not both"),
        ("suite -o d --max-length 49", "limit of 48"),
        ("suite -o d --seed -1", "the seed"),
        ("export 21 --format cpsat --encoding steps", "applies to DIMACS"),
        ("export --certificate c", "needs -o"),
        ("export --certificate c -o d -s 2", "takes only -o"),
        ("decode absent absent", "cannot read absent"),
        ("basis -s 11", "limit for a finite capacity at all lengths is 10"),
        ("basis --checkpoint absent/c", "cannot write absent/c"),
        ("basis --checkpoint c --certificate ./c", "different files"),
        ("basis --checkpoint c --no-checkpoint", "not both"),
        ("crosscheck --max-length 11", "limit of 10"),
        ("crosscheck --max-length 0", "from 1"),
        ("crosscheck --random -1", "from 0"),
        ("crosscheck --random 1 --length 10001", "limit of 10,000"),
        ("crosscheck --random 1 --engine search", "limit of 24"),
        ("crosscheck --seed 1", "needs --random"),
        ("crosscheck --command ./absent", "cannot run ./absent"),
        ("crosscheck --command ''", "is empty"),
        pytest.param('crosscheck --command "a \'"', "cannot split", marks=posix_only),
        ("crosscheck --sorter paper", "is an engine"),
        ("crosscheck --sorter-timeout 0", "positive number"),
        ("shuffle", "No such command"),
    ],
    ids=lambda value: value[:40],
)
def test_bad_input_exits_2_with_the_cause_and_leaves_nothing(cli, line, cause):
    outcome = cli(*shlex.split(line))
    assert (outcome.code, outcome.out) == (2, "")
    assert cause in outcome.err
    assert not [path for path in Path().rglob("*") if path.is_file()]


def test_verify_judges_each_file(cli):
    cli("check", "21", "--certificate", "good")
    Path("bad").write_text("junk")
    outcome = cli("verify", "bad", "good", "--json")
    assert outcome.code == 1
    assert [record["valid"] for record in outcome.records] == [False, True]
    assert "line 1" in outcome.records[0]["reason"]
