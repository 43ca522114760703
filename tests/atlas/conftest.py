import pytest

import forksat


@pytest.fixture(scope="session")
def atlas(tmp_path_factory):
    """The folder of an atlas of nine classes."""
    return forksat.write_atlas(tmp_path_factory.mktemp("atlas"), max_capacity=2).parent
