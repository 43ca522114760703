import subprocess
import sys
from pathlib import Path

import pytest

from tests.checker.forkstack.forgeries import forge
from tests.checker.networks.forger import Forger, outcome_of, outcomes
from tests.checker.networks.forgeries import HOSTILE

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it limits its address space")


@pytest.mark.parametrize("count", [400, pytest.param(10_000, marks=pytest.mark.slow)])
def test_no_false_claim_is_accepted_and_the_forgeries_reach_deep(count):
    met = outcomes(count)
    assert {lie for lie, _ in met} == {"drop", "add", "change_network", "raise_length"}
    reasons = " / ".join(reason for _, reason in met)
    assert "ACCEPTED" not in reasons
    for deep in (
        "not before it",
        "is illegal",
        "rules out",
        "do not close",
        "forces nothing",
        "no member",
    ):
        assert deep in reasons


def test_the_forgers_evidence_is_accepted_when_its_claim_is_unchanged():
    def is_unchanged(forger):
        proof = forger.proof
        claim = forger.network, forger.basis, forger.reach
        return claim == (proof.network, proof.basis, proof.reach)

    honest = list(filter(is_unchanged, map(Forger, range(150))))
    assert len(honest) > 20
    assert [outcome_of(forger) for forger in honest].count("ACCEPTED") > 0.9 * len(honest)


@linux_only
@pytest.mark.parametrize("name", HOSTILE)
def test_a_small_hostile_file_is_refused_in_little_memory(name):
    data, reason = forge(name)
    Path("c").write_bytes(data)
    code = "import resource, forksat; resource.setrlimit(resource.RLIMIT_AS, (250 * 2**20,) * 2)\n"
    printed = subprocess.check_output([sys.executable, "-c", f"{code}print(forksat.verify('c'))"])
    assert (len(data) < 30_000, reason in printed.decode()) == (True, True)
