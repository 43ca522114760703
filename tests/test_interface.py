"""A program written against an earlier release keeps working."""

import pytest

from tests.interface import interface
from tests.known import ROOT

RELEASES = sorted((ROOT / "tests/data/interface").iterdir())


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_every_name_flag_and_key_of_a_release_is_still_there(release):
    then, now = set(release.read_text().splitlines()), interface()
    assert sorted(line for line in then - now if not line.endswith("is required")) == []
    newly_required = [line for line in now - then if line.endswith("is required")]
    assert [line for line in newly_required if line.partition("(")[0] in then] == []
