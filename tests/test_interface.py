"""A program written against an earlier release keeps working."""

import re

from tests.interface import interface
from tests.known import ROOT

UNKNOWN = re.compile(r"^gf --json \.system\.[A-Z]")
RELEASES = sorted((ROOT / "tests/data/interface").iterdir())


def test_every_name_flag_and_key_of_each_release_is_still_there():
    now = interface(ROOT)
    for release in RELEASES:
        # The names of a system's unknowns are its data. Only f is promised.
        then = {line for line in release.read_text().splitlines() if not UNKNOWN.search(line)}
        assert sorted(line for line in then - now if not line.endswith("is required")) == []
        newly_required = [line for line in now - then if line.endswith("is required")]
        assert [line for line in newly_required if line.partition("(")[0] in then] == []
