"""An entry of three or more digits can look like a whole permutation, a year or a row's number."""

from pathlib import Path
from random import Random

import pytest

from forksat.formats.permutations import read_permutations

STARTS = [(), (3, 213), (1, 123), (100, 101), (927, 926), (1, 2), (12, 21), (1234, 321), (2020, 12)]


@pytest.mark.parametrize("separator", [" ", ",", ", ", "\t", ";"])
@pytest.mark.parametrize("wrapping", ["{}", "[{}]", '"{}"'])
@pytest.mark.parametrize("rows", [1, 3])
def test_long_permutations_are_read_whatever_they_start_with(separator, wrapping, rows):
    rng = Random(1)
    for start in STARTS:
        rest = [value for value in range(1, max((120, *start)) + 1) if value not in start]
        perms = [(*start, *rng.sample(rest, len(rest))) for _ in range(rows)]
        lines = (wrapping.format(separator.join(map(str, perm))) for perm in perms)
        Path("long").write_text("\n".join(lines))
        assert read_permutations("long") == perms, start
