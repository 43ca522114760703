import pytest

import forksat
from forksat.atlas import site

QUICK = ("stack", "pop-stack or bypass", "stack or queue", "increasing-stack then stack")
FEW = [known for known in site.KNOWN if known.description in QUICK]


@pytest.fixture(autouse=True)
def few_networks(monkeypatch):
    monkeypatch.setattr(site, "KNOWN", FEW)


@pytest.fixture(scope="session")
def atlas(tmp_path_factory):
    """The folder of an atlas of nine classes and four networks."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(site, "KNOWN", FEW)
        return forksat.write_atlas(tmp_path_factory.mktemp("atlas"), max_capacity=2).parent
