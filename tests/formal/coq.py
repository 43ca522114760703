"""Runs Coq for the tests, on the proofs that ``make formal`` has built."""

import ast
import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.known import ROOT

COQ = ROOT / "proofs/coq"
CLOSED = "Closed under the global context"

needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="needs Coq")
needs_build = pytest.mark.skipif(
    not (shutil.which("coqc") and (COQ / "Theorems.vo").exists()),
    reason="needs Coq, and the proofs that `make formal` builds",
)


def coqc(source, library=COQ):
    command = ["coqc", "-Q", library, "Forksat", source]
    return subprocess.run(command, capture_output=True, text=True)


def evaluate(preamble, *terms):
    """The value of each term, which is made of numbers, booleans, lists and tuples."""
    lines = [preamble, "From Coq Require Import List.", "Import ListNotations."]
    lines += ["Set Printing Depth 1000000.", *(f"Eval vm_compute in {term}." for term in terms)]
    Path("Query.v").write_text("\n".join(lines) + "\n")
    printed = subprocess.check_output(["coqc", "-Q", COQ, "Forksat", "Query.v"], text=True)
    values = re.findall(r"= (.*?)\n +: ", printed, re.DOTALL)
    assert len(values) == len(terms)
    return [ast.literal_eval(value.replace(";", ",").replace("%Z", "").title()) for value in values]


def export(cli, certificate, folder="out"):
    return cli("export", "--certificate", certificate, "--format", "coq", "-o", folder)


def shell(command):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    result = subprocess.run(command, shell=True, **pipes)
    return result.returncode, result.stdout


def check_claim(folder):
    """Have Coq check one export. What it shares with proofs/coq is taken as already built."""
    for source in Path(folder).rglob("*.v"):
        twin = COQ / source.relative_to(folder)
        if twin.exists() and twin.read_bytes() == source.read_bytes():
            shutil.copy(twin.with_suffix(".vo"), source.with_suffix(".vo"))
    generated = "Data/BasisEvidence.v", "Data/NetworkEvidence.v", "Claim.v"
    own = [name for name in generated if Path(folder, name).exists()]
    return shell(" && ".join([f"cd {folder}", *(f"coqc -Q . Forksat {name}" for name in own)]))


def members_in(claim):
    lines = [line for line in Path(claim).read_text().splitlines() if line.endswith("] ::")]
    return tuple(tuple(json.loads(line.removesuffix("::").replace(";", ","))) for line in lines)
