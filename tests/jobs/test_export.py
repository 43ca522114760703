import subprocess
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from ortools.sat.python import cp_model

import forksat
from forksat.formats.answers import parse_answer
from forksat.formats.dimacs import comment_lines
from tests.jobs.strict import assert_strict
from tests.known import ROOT, needs

SAMPLES = {
    "213-order-1-1.cnf": "213 -s 1 -t 1",
    "2314-order-2-2.cnf": "2314 -s 2 -t 2",
    "2314-cuts-2-2.cnf": "2314 -s 2 -t 2 --encoding cuts",
    "21-steps.cnf": "21 --encoding steps",
    "213-cpsat-1-1.txtpb": "213 -s 1 -t 1 --format cpsat",
}


def cadical(cnf):
    result = subprocess.run(["cadical", "--strict", cnf], capture_output=True, text=True)
    assert result.returncode in (10, 20), result.stderr
    Path("answer").write_text(result.stdout)
    return result.stdout


def numbers(path):
    lines = Path(path).read_text().splitlines()
    return [list(map(int, line.split())) for line in lines if line[0] not in "cp"]


def check_lrat(stem):
    """Strict LRAT, apart from the product's checker: each hint is unit, and the last false."""
    clauses = {n: clause[:-1] for n, clause in enumerate(numbers(f"{stem}.cnf"), 1)}
    lemmas = []
    for number, *rest in numbers(f"{stem}.lrat"):
        lemma, hints = rest[: rest.index(0)], rest[rest.index(0) + 1 : -1]
        false = set(lemma)
        for hint in hints[:-1]:
            (unit,) = set(clauses[hint]) - false
            assert -unit not in false
            false.add(-unit)
        assert set(clauses[hints[-1]]) <= false
        clauses[number] = lemma
        lemmas.append([*lemma, 0])
    assert lemmas[-1] == [0]
    assert lemmas == numbers(f"{stem}.drat")


@pytest.mark.parametrize("name", SAMPLES)
def test_the_samples_are_current(cli, name):
    expected = cli("export", *SAMPLES[name].split()).out
    assert (ROOT / "encodings/samples" / name).read_text() == expected, SAMPLES[name]


@needs("cadical")
@pytest.mark.parametrize("encoding", ["cuts", "order", "steps"])
@pytest.mark.parametrize(("perm", "sortable"), [("236415", True), ("35142", False), ("[]", True)])
def test_cadical_solves_exports_and_decode_replays_them(cli, encoding, perm, sortable):
    cli("export", perm, "-s2", "-t3", "--encoding", encoding, "-o", "f.cnf")
    cadical("f.cnf")
    outcome = cli("decode", "f.cnf", "answer", "--json")
    assert (outcome.code, outcome.record["sortable"]) == (0, sortable)
    if sortable:
        forksat.replay(perm, outcome.record["moves"], 2, 3)


@needs("cadical")
def test_a_short_horizon_is_no_verdict(cli):
    cli("export", "236415", "--horizon", 3, "-o", "f.cnf")
    assert "s UNSATISFIABLE" in cadical("f.cnf")
    assert forksat.decode("f.cnf", "answer").sortable is None


def test_every_variable_has_a_meaning_above_the_header(cli):
    lines = cli("export", "312", "--encoding", "steps").out.splitlines()
    header = next(n for n, line in enumerate(lines) if line[0] != "c")
    _, _, variables, clauses = lines[header].split()
    assert sum(line.startswith("c var ") for line in lines[:header]) == int(variables)
    assert sum(line.endswith(" 0") and line[0] != "c" for line in lines[header + 1 :]) == int(
        clauses
    )
    assert len(lines) == header + 1 + int(clauses)


def test_comments_cannot_become_clauses():
    assert list(comment_lines(["a\n1 0\r\u2028"])) == [r"c a\n1 0\r\u2028"]


@pytest.mark.parametrize(
    ("answer", "code", "words"),
    [
        ("SAT\n-1 -2 3 4 -5 6 0\n", 1, "false"),
        ("SAT\n-1 -2 3 4 5 -6 0\n", 0, "is sortable"),
        ("c hello\ns SATISFIABLE\nv -1 -2 3\nv 4 5 -6 0\n", 0, "is sortable"),
        ("s SATISFIABLE\nv -1 -2 3 4 5 -6 7 0\n", 1, "does not have"),
        ("s UNSATISFIABLE\n", 1, "has a model"),
        ("s UNKNOWN\n", 3, "no answer"),
        ("INDET\n", 3, "no answer"),
        ("s SATISFIABLE\n", 2, "gives no model"),
        ("s SATISFIABLE\nv -1 -2 3\n", 2, "truncated"),
        ("SAT\n1 -1 0\n", 2, "both true and false"),
        ("SAT\nUNSAT\n", 2, "conflict"),
        ("", 2, "has no line"),
        ("s SATISFIABLE\nv one 0\n", 2, "line 2"),
    ],
)
def test_decode_believes_no_answer(cli, answer, code, words):
    cli("export", "21", "-o", "f.cnf")
    Path("answer").write_text(answer)
    outcome = cli("decode", "f.cnf", "answer")
    assert outcome.code == code
    assert words in outcome.out + outcome.err


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("forksat-instance", "other", "did not write it"),
        ("[2, 1]", "[1, 2]", "not the clause that was exported"),
        ("[2, 1]", "[2, 2]", "damaged"),
        ("\n2 1 -6 0\n", "\n", "truncated"),
    ],
)
def test_decode_believes_no_formula(cli, old, new, words):
    Path("f.cnf").write_text(cli("export", "21").out.replace(old, new))
    Path("answer").write_text("UNSAT\n")
    outcome = cli("decode", "f.cnf", "answer")
    assert outcome.code == 2
    assert words in outcome.err


MODEL = "-1 -2 3 4 5 -6"
BANNER = "WARNING: for repeatability, setting FPU to use double precision\n"
STATISTICS = "====[ Problem Statistics ]====\n|  Number of variables: 6 |\nrestarts : 1\n\n"


@pytest.mark.parametrize(
    ("answer", "code", "words"),
    [
        (f"s SATISFIABLE\nv {MODEL} \n", 0, "is sortable"),
        (f"s SATISFIABLE\nv {MODEL} \n(:sat-decisions 1\n :total-time 0.00)\n", 0, "is sortable"),
        (f"SAT\n{MODEL} 0\n{BANNER}{STATISTICS}SATISFIABLE\n", 0, "is sortable"),
        (f"s SATISFIABLE\nv {MODEL} 0\ns UNSATISFIABLE\n", 0, "is sortable"),
        (f"s SATISFIABLE\nv {MODEL} 0\ns SOLUTIONS 1\n", 0, "is sortable"),
        (f"v {MODEL} 0\nc Answer: 2\nv 1 2 3 4 5 6 0\ns SATISFIABLE\n", 0, "is sortable"),
        (f"{MODEL} 0\n", 0, "is sortable"),
        (f"{MODEL}\n", 2, "has no line"),
        ("p cnf 6 2\n1 2 0\n-3 0\n", 2, "has no line"),
        (f"{BANNER}{STATISTICS}UNSATISFIABLE\n", 1, "has a model"),
        ("s SOLUTIONS 0\n", 1, "has a model"),
        (f"{BANNER}{STATISTICS}SATISFIABLE\n", 2, "second argument"),
        (f"{BANNER}SATISFIABLE\n4 5 -6 0\n", 2, "second argument"),
        ("c UNKNOWN\n", 3, "no answer"),
        ("timeout\n", 3, "no answer"),
    ],
)
def test_decode_reads_what_solvers_really_print(cli, answer, code, words):
    test_decode_believes_no_answer(cli, answer, code, words)


OTHER_SOLVERS = [
    "clasp -n 3 --stats f.cnf",
    "cryptominisat5 --maxsol 3 f.cnf",
    "minisat f.cnf /dev/stdout",
    "picosat --all f.cnf",
    "z3 -st f.cnf",
]


@pytest.mark.parametrize("perm", ["236415", "35142", "1", "[]"])
@pytest.mark.parametrize(
    "command", [pytest.param(line, marks=needs(line.split()[0])) for line in OTHER_SOLVERS]
)
def test_the_untouched_output_of_an_installed_solver(cli, command, perm):
    cli("export", perm, "-o", "f.cnf")
    Path("answer").write_bytes(subprocess.run(command.split(), capture_output=True).stdout)
    assert forksat.decode("f.cnf", "answer").sortable == forksat.is_sortable(perm)


def test_a_solver_may_colour_its_answer():
    coloured = "\x1b[32mc note\x1b[0m\n\x1b[1ms SATISFIABLE\x1b[0m\nv 1 -2 0\n"
    assert parse_answer(coloured, "answer") == {1, -2}


@settings(max_examples=300)
@given(
    st.lists(
        st.sampled_from(["s", "v", "c", "SAT", "UNSAT", "1", "-1", "0", "\n", "²"])
        | st.text(max_size=3)
    )
)
def test_fuzzed_answers_give_a_model_or_a_clear_error(words):
    try:
        model = parse_answer(" ".join(words), "answer")
    except (forksat.InputError, forksat.Undecided) as error:
        assert str(error).startswith("answer")
    else:
        assert model is None or not any(-literal in model for literal in model)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [("2314 -s2 -t2", "OPTIMAL"), ("35142", "INFEASIBLE"), ("2314 --horizon 3", "INFEASIBLE")],
)
def test_the_text_proto_solves(cli, arguments, status):
    model = cp_model.CpModel()
    assert model.proto.parse_text_format(cli("export", *arguments.split(), "--format", "cpsat").out)
    assert cp_model.CpSolver().solve(model).name == status


def test_exported_refutations_are_strict_lrat(cli):
    forksat.find_basis(2, 2, certificate="c.gz")
    assert cli("export", "--certificate", "c.gz", "-o", "out").code == 0
    formulas = list(Path("out").glob("*.cnf"))
    assert len(formulas) == 9 + 228
    for formula in formulas:
        check_lrat(formula.with_suffix(""))
        assert_strict(formula.read_text())


def test_a_rejected_certificate_is_not_exported(cli):
    Path("c").write_text("{}")
    assert cli("export", "--certificate", "c", "-o", "out").code == 1
    assert not Path("out").exists()
