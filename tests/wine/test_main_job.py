"""Linux drives Windows CPython under Wine, and each verifies what the other wrote.

``make test-windows`` runs these.
"""

import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import forksat
from tests.known import BASES, ROOT, write_shown_files


def windows(*arguments):
    line = [ROOT / ".ci/windows-python", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, text=True, timeout=900)


def command(line, code=0):
    run = windows("-m", "forksat", *line.split())
    assert (run.returncode, "Traceback" in run.stderr) == (code, False), run.stderr
    return run


def test_make_run_proves_the_theorem_and_a_basis_for_linux_to_verify():
    command("patterns --certificate patterns.gz")
    command("basis --certificate basis.gz")
    assert command("verify patterns.gz basis.gz").stdout.count(": valid. ") == 2
    assert forksat.verify("patterns.gz").valid
    assert forksat.verify("basis.gz", listed=BASES[forksat.INF, forksat.INF]).valid


def test_windows_verifies_what_linux_wrote_and_rejects_a_part_of_it():
    forksat.find_basis(2, 3, certificate="derived.gz")
    forksat.find_basis(2, 2, method="direct", certificate="direct")
    Path("cut").write_bytes(b"".join(Path("direct").read_bytes().splitlines(keepends=True)[:-1]))
    printed = command("verify derived.gz direct cut --json", code=1).stdout
    assert [json.loads(line)["valid"] for line in printed.splitlines()] == [True, True, False]


def test_one_process_finds_the_patterns():
    run = windows("-c", "import forksat; print(len(forksat.find_patterns()))")
    assert (run.stdout, run.stderr) == (f"{len(forksat.load_patterns())}\n", "")


def test_a_direct_proof_stops_at_its_time_limit_and_resumes():
    line = "basis -s 4 -t 4 --method direct --checkpoint kept --certificate c.gz"
    for seconds in (3, 6, 12, 24):  # Wine may take the whole of a short time to start.
        assert "time limit" in command(f"{line} --timeout {seconds}", code=3).stderr
        if Path("kept").exists():
            break
    assert "resuming" in command(line).stderr
    assert forksat.verify("c.gz", listed=forksat.read_permutations(ROOT / "proofs/U-4-4.txt")).valid
    assert not Path("kept").exists()


def test_certify_proves_a_right_list_and_refutes_a_wrong_one():
    Path("right").write_bytes("2314\r\n3124\r\n3142\r\n".encode("utf-16"))
    Path("wrong").write_text("2314 3124")
    assert command("certify right -s 1").stdout.startswith("Certified")
    assert "missing: 3142" in command("certify wrong -s 1", code=1).stdout


def test_crosscheck_judges_a_sorter():
    shutil.copy(ROOT / "examples/single_pushes.py", "mine.py")
    line = "crosscheck --sorter .\\mine.py --max-length 4"
    assert "No disagreements" in command(f"{line} -s 1").stdout
    assert "2314 is sortable, but" in command(f"{line} -s 2", code=1).stdout


def test_wildcards_are_expanded_and_a_list_of_entries_is_not():
    for name in ("1", "2.jsonl"):
        forksat.check("21", certificate=name)
    assert command("check [2,1]").stdout.startswith("21 is sortable")
    assert command("verify *.jsonl").stdout.startswith("2.jsonl: valid")


def test_the_command_for_coq_suits_the_windows_shell():
    forksat.find_basis(1, 1, certificate="c")
    printed = command("export --certificate c --format coq -o folder").stdout
    assert printed.startswith('pushd "Z:\\')
    assert Path("folder/Statement.v").read_bytes() == (ROOT / "proofs/coq/Statement.v").read_bytes()


def test_the_guide_to_networks_runs_and_linux_verifies_its_certificate():
    page = ROOT / "docs/networks.md"
    write_shown_files(page, Path())
    examples = re.findall(r"(?m)^\$ forksat (.*?)(?: +# exit (\d))?\n(.*)", page.read_text())
    assert len(examples) >= 6
    for line, code, first_line in examples:
        run = windows("-m", "forksat", *shlex.split(line))
        assert (run.returncode, run.stderr) == (int(code or 0), "")
        assert run.stdout.startswith(first_line.partition("...")[0])
    theirs = forksat.verify("mine.jsonl.gz", machine="pop-stack then (pop-stack or bypass)")
    assert theirs.valid
