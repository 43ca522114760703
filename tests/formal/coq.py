"""Runs Coq for the tests, on the proofs that ``make formal`` has built."""

import ast
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.known import ROOT

COQ = ROOT / "proofs/coq"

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
