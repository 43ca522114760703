"""Each theorem that the audit names is one that Coq exports."""

import re

from forksat.audit.coq import THEOREMS
from tests.known import ROOT


def test_every_named_theorem_is_in_theorems_v():
    source = (ROOT / "proofs/coq/Theorems.v").read_text(encoding="utf-8")
    exported = set(re.findall(r"^(?:Theorem|Corollary) (\w+)", source, re.MULTILINE))
    named = {name for theorems in THEOREMS.values() for names in theorems for name in names}
    assert named - exported == set()
