"""One full audit, and what its command and its page show."""

import json
import pickle
import subprocess
import sys
from dataclasses import replace
from functools import reduce

import pytest

from forksat.audit.coq import THEOREMS
from forksat.audit.finding import Audit, Finding
from forksat.audit.run import audit_paper, catalogue
from forksat.audit.sequences import compositions
from forksat.audit.stages import Stage, winning
from forksat.audit.statements import SECTIONS
from forksat.core.errors import InputError
from forksat.forkstack.sorters.paper import paper
from forksat.forkstack.sorters.search import search
from tests.known import ROOT

# Each refuted claim, its severity, and what its counterexample must show.
ERRATA = {
    "two-arrangements": ("error", "the stretch 123 can land as 231"),
    "bounded-algorithm": ("error", "fails on 2314 at (2,2)"),
    "ten-witnesses": ("gap", "243615"),
    "obstruction-size-bounded": ("gap", "234516, with 6 entries, is new in U(inf,2)"),
    "eliminant": ("slip", "at t = 1, a = 0.5 and x = 0.25"),
    "rise-fall-theorem": ("slip", "to `push 2, push 1, pop 1, pop 2`"),
    "slips": ("slip", "`push 3, pop 2, pop 1` gives 312, but its slips give 231"),
    "marking-rights-then-left": ("slip", "RRL gives 3241, not 3214"),
    "plate-automaton": ("slip", "`push 2, push 1, pop 1, pop 1, push 1, pop 1, pop 1` is reduced"),
    "green-plates": ("slip", "are both accepted"),
    "long-pops": ("slip", "both give 34512"),
    "long-pop-symbol": ("slip", "give 21435 and 43215"),
}


@pytest.fixture(scope="module")
def refuted():
    return audit_paper(list(ERRATA))


def test_each_erratum_has_its_grade_its_counterexample_and_a_correction_that_holds(refuted):
    assert [finding.name for finding in refuted.errata] == list(ERRATA)
    for finding in refuted:
        severity, shown = ERRATA[finding.name]
        assert finding.severity == severity
        assert shown in finding.counterexample
        assert finding.place.startswith(f"Section {finding.section}, ")
        assert finding.correction.status in ("proved", "checked"), finding.name
        assert finding.effect
    # A correction is written only for a claim that needs one.
    assert {each.name for _, each in catalogue() if each.correction} == set(ERRATA)


def test_one_fault_counts_once_and_the_gravest_comes_first(refuted):
    assert refuted["two-arrangements"].erratum == "bounded-algorithm"
    page = refuted.format("markdown")
    assert "12 refuted. That makes **11 errata (1 error, 2 gaps, 8 slips)**." in page
    assert [line for line in page.splitlines() if line.startswith("##")][:10] == [
        "## The numbered results",
        "## In short",
        "## Errors",
        "### bounded-algorithm",
        "#### two-arrangements",
        "## Gaps in proofs",
        "### ten-witnesses",
        "### obstruction-size-bounded",
        "## Slips",
        "### eliminant",
    ]
    assert "Severity: error, the same as in bounded-algorithm." in str(refuted["two-arrangements"])
    assert "1 erratum (1 error): two-arrangements." in " ".join(str(Audit((refuted[0],))).split())


def test_the_page_says_which_text_was_read(refuted):
    page = refuted.format("markdown")
    assert "(https://arxiv.org/abs/cs/0209016)" in page
    assert "published" not in page


def test_the_examples_in_the_notes_on_the_bounded_rule(refuted):
    assert "231 at (1,1)" in refuted["bounded-algorithm"].reading
    assert search((2, 3, 1), 1, 1) and not paper((2, 3, 1), 1, 1)

    assert "the stretch 231 of 2314 must land as 312" in refuted["two-arrangements"].effect
    start = Stage((), (2, 3, 1, 4))
    landed = {reduce(Stage.push, cut, start) for cut in compositions(3) if max(cut) <= 2}
    assert landed & winning(2, 2) == {Stage((3, 1, 2), (4,))}


def test_claims_are_referred_to_by_names_that_exist():
    statements = [statement for _, statement in catalogue()]
    fixes = [statement.correction for statement in statements if statement.correction]
    referred = set(THEOREMS).union(*(fix.unaffected for fix in fixes))
    referred |= {fix.counted_under for fix in fixes if fix.counted_under}
    assert referred <= {statement.name for statement in statements}


def test_each_numbered_result_names_a_claim_that_coq_settles():
    settled = Audit(tuple(Finding(name, 1, "A.", "checked", "") for name in THEOREMS))
    numbered = settled.format("markdown").partition("## In short")[0]
    assert numbered.count("| checked |") == 11


def test_a_claim_that_coq_proves_says_so_and_keeps_its_own_status_in_the_json(refuted):
    finding = audit_paper("algorithm-1")[0]
    assert (finding.status, finding.to_json()["coq"]) == ("checked", ["algorithm_1_is_right"])
    assert str(finding).startswith("proved in Coq: algorithm-1")
    page = Audit((finding,)).format("markdown")
    assert "| Algorithm 1 | It sorts all that unlimited forks can. | proved in Coq | `alg" in page
    assert "| checked |" not in page.partition("## All claims")[2]
    wrong = refuted["bounded-algorithm"]
    assert wrong.coq_note() == " Refuted in Coq by `bounded_rule_is_wrong`."
    assert (wrong.correction.status, wrong.correction.coq) == ("checked", ("greedy_is_right",))


def test_a_correction_credits_coq_with_no_more_than_its_theorem(refuted):
    """Coq has the basis, and knows nothing of the ten entries that the paper picks out."""
    fix = refuted["ten-witnesses"].correction
    bound = "Every unsortable permutation has an unsortable pattern of at most 7 entries."
    assert (fix.claim, fix.coq) == (bound, ("basis_inf_inf",))


def test_theorem_11_is_corrected_as_in_coq_on_every_page_that_states_it(refuted):
    correction = refuted["rise-fall-theorem"].correction.claim
    assert correction in (ROOT / "docs/errata.md").read_text(encoding="utf-8")
    pages = [
        (ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("coq.md", "counting.md")
    ]
    for text in (correction, *pages):
        assert "the sequences in its middle may be unreduced" in " ".join(text.split())
    assert all("(errata.md#rise-fall-theorem)" in page for page in pages)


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
    assert audit["eliminant"].correction.status == "proved"
    for name in ("finite-basis", "basis-unlimited", "a-equation"):
        assert audit[name].status == "proved"
    for name in ("inverse-bases", "basis-1-t", "inversion", "profile-theorem", "equation-2-2"):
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
    assert (wrong["severity"], wrong["erratum"]) == ("slip", "marking-rights-then-left")
    assert "Theorems 11 and 12" in wrong["place"]
    assert "severity" not in held[0]


def test_text_and_markdown(cli):
    names = ("marking-rights-then-left", "markings-differ", "--jobs", 1)
    text = cli("audit", *names).out
    assert text.startswith("refuted: marking-rights-then-left (section 6)\n")
    assert "Instead (checked)" in text
    assert "2 claims: 0 proved in Coq, 0 proved, 1 checked, 1 refuted." in text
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
    for _, statement in catalogue():
        # A partial equals only itself, so the copy is compared by what it shows.
        assert repr(pickle.loads(pickle.dumps(statement))) == repr(statement)


def test_help_loads_no_algebra_and_no_template():
    code = "import sys; from forksat.cli.main import run; run(['--help']); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "forksat.cli.audit" in loaded
    assert not loaded & {"sympy", "flint", "numpy", "jinja2"}
