import pytest

from tests.checker.forkstack.forger import outcomes


@pytest.mark.parametrize("count", [300, pytest.param(100_000, marks=pytest.mark.slow)])
def test_no_false_claim_is_accepted_and_the_forgeries_reach_deep(count):
    reasons = " / ".join(outcomes(range(count)))
    assert "ACCEPTED" not in reasons
    for deep in ("pair not far", "is not before", "its case lacks", "still be far", "conflict"):
        assert deep in reasons
