"""A proof for all lengths has no part to spare."""

import re
from pathlib import Path

import pytest

import forksat
from tests.checker.forkstack.forgeries import to_bytes
from tests.known import records_of


@pytest.fixture(scope="module", params=[2, "inf"])
def records(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("proof") / "true"
    forksat.find_basis(request.param, request.param, method="direct", certificate=path)
    return records_of(path)


def reason_against(records):
    Path("forged").write_bytes(to_bytes(records))
    verification = forksat.verify("forged")
    assert not verification.valid
    return verification.reason


@pytest.mark.parametrize("records", [2, pytest.param("inf", marks=pytest.mark.slow)], indirect=True)
def test_every_pattern_of_the_invariant_is_needed(records):
    claim, invariant, *evidence = records
    for gone in invariant["invariant"]:
        rest = [pattern for pattern in invariant["invariant"] if pattern != gone]
        head, kept = [claim, invariant | {"invariant": rest}], list(evidence)
        # Evidence left over is rejected by itself, which is not the reason looked for.
        while "not called for" in (reason := reason_against([*head, *kept])):
            case = re.search("the case (.*) is not called", reason)[1].split()
            kept.pop([line.get("case") for line in kept].index(case))
        assert re.search("the invariant allows|neither an axiom|no evidence for the case", reason)


def test_a_dropped_case_is_named(records):
    for index in range(2, 222, 22):
        missing = " ".join(records[index]["case"])
        assert missing in reason_against(records[:index] + records[index + 1 :])


def test_a_clause_must_be_an_instance_of_an_axiom(records):
    # The clause for this pattern is empty, and would refute any case at once.
    cheat = records[2] | {"axioms": [["||"]], "refutation": [[[], [1]]]}
    assert "neither an axiom nor a pattern" in reason_against([*records[:2], cheat, *records[3:]])


def test_every_axiom_that_a_case_lists_is_needed(records):
    case = max(records[2:222], key=lambda record: len(record["axioms"]))
    for place in range(len(case["axioms"])):
        axioms = [*case["axioms"][:place], ["asymmetry", 0, 0, 1], *case["axioms"][place + 1 :]]
        assert "line 3: " in reason_against([*records[:2], case | {"axioms": axioms}])
