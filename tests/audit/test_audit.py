"""One full audit, and what its command and its page show."""

import json
import pickle
import subprocess
import sys
from dataclasses import replace

import pytest

from forksat.audit.result import Audit, Finding
from forksat.audit.run import SECTIONS, audit_paper, catalogue
from forksat.core.errors import InputError
from tests.known import ROOT

# Each erratum, and what its counterexample must show.
ERRATA = {
    "two-arrangements": "the run 123 can land as 231",
    "bounded-algorithm": "fails on 2314 at (2,2)",
    "ten-witnesses": "243615",
    "obstruction-size-bounded": "234516, with 6 entries, is new in U(inf,2)",
    "eliminant": "at t = 1, a = 0.5 and x = 0.25",
    "slips": "`push 3, pop 2, pop 1` gives 312, but its slips give 231",
    "marking-rights-then-left": "RRL gives 3241, not 3214",
    "plate-automaton": "`push 2, push 1, pop 1, pop 1, push 1, pop 1, pop 1` is reduced",
    "long-pops": "both give 34512",
    "long-pop-symbol": "give 21435 and 43215",
}


def test_each_erratum_has_its_counterexample_and_a_correction_that_holds():
    errata = audit_paper(list(ERRATA)).errata
    assert [finding.name for finding in errata] == list(ERRATA)
    for finding in errata:
        assert ERRATA[finding.name] in finding.counterexample
        assert finding.correction.status in ("proved", "checked"), finding.name
        assert finding.effect
    # A correction is written only for a claim that needs one.
    assert {claim.name for _, claim in catalogue() if claim.correction} == set(ERRATA)


@pytest.mark.slow
def test_the_full_audit_and_its_page():
    audit = audit_paper()
    assert {finding.section for finding in audit} == set(SECTIONS)
    assert len({finding.name for finding in audit}) == len(audit) == len(catalogue())

    assert [finding.name for finding in audit.errata] == list(ERRATA)
    for finding in audit.errata:
        assert {audit[name].status for name in finding.unaffected} <= {"proved", "checked"}

    for finding in (*audit, *(erratum.correction for erratum in audit.errata)):
        is_a_proof = finding.evidence.startswith(("Certificate", "Symbolic identity"))
        assert finding.status != "proved" or is_a_proof, finding.name
    assert audit["eliminant"].correction.status == audit["basis-unlimited"].status == "proved"
    for name in ("finite-basis", "basis-1-t", "inversion", "profile-theorem", "equation-2-2"):
        assert audit[name].status == "checked"

    page = (ROOT / "docs/errata.md").read_text(encoding="utf-8")
    assert page == audit.format("markdown") + "\n", "forksat audit --format markdown > errata.md"


def test_json_is_a_line_for_each_claim_and_a_refutation_exits_0(cli):
    outcome = cli("audit", "marking-rights-then-left", "--section", 2, "--json", "--jobs", 1)
    assert (outcome.code, outcome.err) == (0, "")
    *held, wrong = outcome.records
    assert [(record["section"], record["status"]) for record in held] == [(2, "checked")] * 2
    assert all(record["claim"] and record["evidence"] for record in outcome.records)
    assert held[0]["correction"] is held[0]["counterexample"] is None
    assert (wrong["status"], wrong["correction"]["status"]) == ("refuted", "checked")
    assert wrong["counterexample"] == "RRL gives 3241, not 3214"


def test_text_and_markdown(cli):
    names = ("marking-rights-then-left", "markings-differ", "--jobs", 1)
    text = cli("audit", *names).out
    assert text.startswith("refuted: marking-rights-then-left (section 6)\n")
    assert "Instead (checked)" in text
    assert "2 claims: 0 proved, 1 checked, 1 refuted." in text
    page = cli("audit", *names, "--format", "markdown").out
    assert "### marking-rights-then-left" in page
    assert "**Unaffected:** `markings-differ` (checked)." in page


def test_running_out_of_time_gives_no_status(cli):
    outcome = cli("audit", "--timeout", 1e-6, "--jobs", 1, "--json")
    assert (outcome.code, outcome.out) == (3, "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["eliminent"], "the nearest are eliminant"),
        ([""], "no claim is named ''"),
        (["--section", 7], "1<=x<=6"),
        (["--format", "pdf"], "markdown"),
    ],
)
def test_bad_usage(cli, arguments, message):
    outcome = cli("audit", *arguments)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err


@pytest.mark.parametrize(
    "arguments",
    [{"sections": 0}, {"sections": "1"}, {"sections": True}, {"claims": 3}, {"claims": [["x"]]}],
)
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        audit_paper(**arguments)


def test_results_as_objects():
    audit = audit_paper("slips")
    assert audit[0] is audit["slips"]
    assert json.loads(json.dumps(audit[0].to_json()))["name"] == "slips"
    with pytest.raises(InputError, match="markdown"):
        audit.format("pdf")


def test_html_and_tables_are_escaped():
    finding = Finding("<n>", 1, "`a < b` | <script>", "checked", "x & y")
    for html in (finding._repr_html_(), Audit((finding,))._repr_html_()):
        assert "`a &lt; b` | &lt;script&gt;" in html
        assert "x &amp; y" in html
        assert "<n>" not in html
    assert "`a < b` \\| " in Audit((finding,)).format("markdown")


def test_the_page_does_not_call_a_refuted_claim_unaffected():
    first = Finding("one", 1, "A.", "refuted", "", counterexample="1", unaffected=("two",))
    assert "Unaffected" not in Audit((first, replace(first, name="two"))).format("markdown")


def test_every_claim_can_be_sent_to_a_worker():
    for _, claim in catalogue():
        assert pickle.loads(pickle.dumps(claim)) == claim


def test_help_loads_no_algebra():
    code = "import sys; from forksat.cli.main import run; run(['--help']); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "forksat.cli.audit" in loaded
    assert not loaded & {"sympy", "flint", "numpy"}
