"""Users' sorters, in processes of their own."""

import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import psutil
import pytest
from hypothesis import given
from hypothesis import strategies as st

import forksat
from forksat.forkstack.machine import Forkstack
from forksat.jobs.crosscheck import batches
from forksat.jobs.crosscheck.program import Program
from forksat.jobs.crosscheck.protocol import Breakdown, answer_line, parse_answer
from tests.known import ROOT, are_gone, eventually, needs, posix_only, running_with

BROKEN = ROOT / "tests/jobs/crosscheck/broken.py"


def script(on_231):
    """A program that is right up to length 4 with unlimited forks, but for one input."""
    if sys.platform == "win32":
        pytest.skip("it needs a POSIX shell")
    Path("my sorter").write_text(
        "#!/bin/sh\nwhile read -r s t perm; do\n"
        f'if [ "$perm" = "2 3 1" ]; then {on_231}; else echo sortable; fi\ndone\n'
    )
    Path("my sorter").chmod(0o755)
    return "./my sorter"


def python_program(on_231):
    """The same for any system, as a user would type it: with a space and a full path."""
    path = Path("my sorter.py").absolute()
    path.write_text(
        "import subprocess, sys, time\nfor line in sys.stdin:\n"
        f"    if line.split()[2:] == ['2', '3', '1']: {on_231}\n"
        "    else: print('sortable', flush=True)\n"
    )
    return f'"{sys.executable}" "{path}"'


def only_fault(outcome):
    (found,) = outcome.record["disagreements"]
    assert (outcome.code, outcome.record["checked"], found["permutation"]) == (1, 33, [2, 3, 1])
    assert "Traceback" not in outcome.err
    (fault,) = found["faults"]
    return fault


@pytest.mark.parametrize(
    ("name", "kind", "words"),
    [
        ("raises", "crash", "ZeroDivisionError"),
        ("dies", "crash", "status" if sys.platform == "win32" else "died of signal 6"),
        ("hangs", "hang", "no answer in 2 s"),
        ("babbles", "malformed", "perhaps"),
    ],
)
def test_a_function_that_breaks_down_is_a_finding(cli, name, kind, words):
    options = ["--max-length", 4, "--sorter-timeout", 2, "--json"]
    fault = only_fault(cli("crosscheck", "--sorter", f"{BROKEN}:{name}", *options))
    assert fault["kind"] == kind
    assert words in fault["detail"]


@pytest.mark.parametrize(
    ("on_231", "kind", "words"),
    [
        ("echo oops >&2; exit 4", "crash", "status 4 without an answer, after 'oops'"),
        ("exit 0", "crash", "status 0"),
        ("echo error no idea", "crash", "no idea"),
        ("sleep 987.1", "hang", "no answer"),
        ("echo maybe", "malformed", "maybe"),
        ("echo True", "malformed", "print sortable, unsortable"),
        ("echo sortable; sleep 0.2; echo done", "malformed", "with 'done'"),
        ("echo error; sleep 0.2; echo done", "malformed", "with 'done'"),
        ("echo", "malformed", "no verdict"),
        (r"printf '\377\n'", "malformed", "no verdict"),
        (r"printf 'sortable\nsortable\n'", "malformed", "past its answer"),
        ("yes | tr -d '\\n'", "malformed", "past its answer"),
        ("echo push 3 pop 3", "bad-moves", "in order"),
        ("echo unsortable", "rejects", "unsortable"),
    ],
)
def test_a_program_that_breaks_down_is_a_finding(cli, on_231, kind, words):
    options = ["--max-length", 4, "--sorter-timeout", 2, "--json"]
    fault = only_fault(cli("crosscheck", "--command", script(on_231), *options))
    assert fault["kind"] == kind
    assert words in fault["detail"]
    assert eventually(lambda: not running_with("987.1"))


@pytest.mark.parametrize(
    "on_231", [r"printf 'PUSH 2, pop 2,push 1 pop 1\r\n'", "printf sortable; exit"]
)
def test_a_program_may_be_a_little_untidy(cli, on_231):
    assert cli("crosscheck", "--command", script(on_231), "--max-length", 4).code == 0


@posix_only
def test_a_late_line_after_every_answer_counts_for_every_input(cli):
    command = "sh -c 'while read -r line; do echo sortable; sleep 0.02; echo done; done'"
    record = cli("crosscheck", "--command", command, "--max-length", 3, "--json").record
    assert (record["disagreeing"], record["disagreements"][0]["permutation"]) == (9, [1])


def test_a_function_that_forgets_to_return_is_told_so(cli):
    Path("mine.py").write_text("def sort(perm, s, t):\n    print(True)\n")
    outcome = cli("crosscheck", "--sorter", "mine.py", "--max-length", 2)
    assert (outcome.code, "returned None" in outcome.out) == (1, True)
    assert "returned None" in str(forksat.crosscheck(sorter=lambda *_: None, max_length=2))


@posix_only
def test_a_program_may_say_goodbye(cli):
    command = "sh -c 'while read -r line; do echo sortable; done; echo goodbye'"
    assert cli("crosscheck", "--command", command, "--max-length", 4).code == 0


@posix_only
@pytest.mark.parametrize("inputs", [["--max-length", 3], ["--random", 5, "--length", 8]])
def test_a_program_that_never_flushes_stops_the_run_at_once(cli, inputs):
    options = ["--sorter-timeout", 0.3, "--jobs", 1, "--json"]
    outcome = cli("crosscheck", "--command", "sed s/.*/sortable/", *inputs, *options)
    assert (outcome.code, outcome.record["checked"], outcome.record["finished"]) == (1, 1, False)
    (found,) = outcome.record["disagreements"]
    assert "flush" in found["faults"][0]["detail"]


def test_a_question_may_be_longer_than_a_pipe_holds():
    counting = "import sys; print('push', len(sys.stdin.readline().split()) - 2)"
    with closing(Program(Forkstack(1, 1), [sys.executable, "-c", counting], 60)) as program:
        assert program(tuple(range(1, 50_001))) == (("push", 50_000),)


@pytest.mark.parametrize("how", ["hang", "time limit", "kill"])
def test_neither_a_sorter_nor_its_child_is_left_running(how):
    child = "subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(900)'])"
    command = python_program(f"open('pid', 'w').write(str({child}.pid)); time.sleep(900)")
    line = [sys.executable, "-m", "forksat", "crosscheck", "--max-length", "3", "--jobs", "1"]
    seconds = "20" if sys.platform == "win32" else "3"  # Wine is slow to start a process.
    line += ["--command", command, "--sorter-timeout", seconds if how == "hang" else "900"]
    line += ["--timeout", str(2 * int(seconds))] if how == "time limit" else []
    with subprocess.Popen(line, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as run:
        assert eventually(lambda: Path("pid").exists() and Path("pid").read_text())
        grandchild = psutil.Process(int(Path("pid").read_text()))
        family = [grandchild, grandchild.parent()]
        if how == "kill":
            run.kill()
    assert how == "kill" or run.returncode == {"hang": 1, "time limit": 3}[how]
    assert are_gone(family)


def test_a_program_is_named_as_this_system_names_it(cli):
    command = python_program("print('oops', file=sys.stderr); sys.exit(4)")
    options = ["--max-length", 4, "--sorter-timeout", 60, "--json"]
    fault = only_fault(cli("crosscheck", "--command", command, *options))
    assert fault["detail"].endswith("status 4 without an answer, after 'oops'")
    assert "my sorter.py" in fault["sorter"]


class LateProgram(Program):
    """It asks only when the program has had its say, as on a busy machine."""

    def start(self):
        super().start()
        assert eventually(Path("said").exists)


@pytest.mark.parametrize(
    ("ending", "words"),
    [("sys.exit(2)", "status 2 without an answer"), ("time.sleep(900)", "no answer in 3 s")],
)
@pytest.mark.parametrize("trace", [0, 1, 5000])
def test_a_start_up_error_is_quoted_whenever_it_comes_and_whatever_follows(ending, words, trace):
    code = f"import sys, time; sys.stderr.write('no module\\n' + {trace} * 'at f\\n')\n"
    Path("mine.py").write_text(code + f"sys.stderr.flush(); open('said', 'w'); {ending}")
    program = LateProgram(
        Forkstack(1, 1), [sys.executable, "mine.py"], 3 if "sleep" in ending else 60
    )
    with closing(program), pytest.raises(Breakdown, match=f"{words}, after 'no module") as raised:
        program((1,))
    assert len(str(raised.value)) < 2200


def test_an_error_between_two_questions_is_quoted():
    code = "import sys; input(); print('sortable', flush=True); sys.stderr.write('a\\nb\\n')\n"
    Path("mine.py").write_text(code + "sys.stderr.flush(); open('said', 'w'); sys.exit(2)")
    with closing(Program(Forkstack(1, 1), [sys.executable, "mine.py"], 60)) as program:
        assert program((1,)) is True
        assert eventually(Path("said").exists)
        with pytest.raises(Breakdown, match=r"status 2 without an answer, after 'b'$"):
            program((1,))


@needs("perl")
def test_a_missing_script_is_named_every_time(cli):
    for _ in range(8):
        outcome = cli("crosscheck", "--command", "perl missing.pl", "--max-length", 1)
        assert (outcome.code, "open perl script" in outcome.out) == (1, True)


def test_a_function_may_print_any_character(cli, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    Path("mine.py").write_text("def sort(perm, s, t):\n    print('\\u221e')\n    return True\n")
    assert cli("crosscheck", "--sorter", Path("mine.py").absolute(), "--max-length", 2).code == 0


@posix_only
def test_a_sorter_that_always_dies_stops_the_run(cli, monkeypatch):
    monkeypatch.setattr(batches, "MAX_RESTARTS", 20)
    outcome = cli("crosscheck", "--command", "false", "--json")
    assert (outcome.code, outcome.record["finished"]) == (1, False)
    assert [each["permutation"] for each in outcome.record["disagreements"]] == [[1]]


@pytest.mark.parametrize("name", ["mine:sort", "mine", "mine.py", "./mine.py:sort"])
def test_a_sorter_is_found_by_module_or_by_file(cli, name):
    shutil.copy(ROOT / "examples/single_pushes.py", "mine.py")
    assert cli("crosscheck", "--sorter", name, "-s1", "--max-length", 4).code == 0


@pytest.mark.parametrize(
    ("source", "name", "cause"),
    [
        ("", "absent:sort", "No module named 'absent'"),
        ("", "absent.py", "No such file"),
        ("def (", "mine.py", "SyntaxError"),
        ("import os; os._exit(7)", "mine.py", "status 7"),
        ("def a(p, s, t): ...\ndef b(p, s, t): ...", "mine.py", "needs :FUNCTION"),
        ("def a(p, s, t): ...", "mine:b", "has no function 'b'; it defines a"),
        ("def a(p): ...", "mine:a", "three arguments"),
    ],
)
def test_a_sorter_that_cannot_be_loaded_is_bad_input(cli, source, name, cause):
    Path("mine.py").write_text(source)
    outcome = cli("crosscheck", "--sorter", name)
    assert (outcome.code, outcome.out) == (2, "")
    assert cause in outcome.err


@given(
    st.lists(
        st.sampled_from(["push", "pop", "1", "20", " ", ",", "sortable"]) | st.text(max_size=2)
    )
)
def test_any_line_is_an_answer_or_a_breakdown(words):
    try:
        answer = parse_answer(Forkstack(), " ".join(words))
    except Breakdown as error:
        assert error.kind in ("malformed", "crash")
    else:
        assert parse_answer(Forkstack(), answer_line(Forkstack(), answer)) == answer
