from tests.checker.forger import outcomes


def test_no_false_claim_is_accepted_and_the_forgeries_reach_deep():
    reasons = " / ".join(outcomes(range(400)))
    assert "ACCEPTED" not in reasons
    for deep in ("pair not far", "is not before", "its case lacks", "still be far", "conflict"):
        assert deep in reasons
