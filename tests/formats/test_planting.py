"""One more permutation, planted anywhere in a list, is never lost in silence and never approved."""

import re
import warnings
from collections import Counter
from pathlib import Path
from random import Random

import pytest

import forksat
from tests.formats.samples import SAMPLES
from tests.known import ROOT

FILES = [path.read_text("utf-8") for path in sorted((ROOT / "tests/data/inputs").iterdir())]
PLANTED = (1, 2, 4, 3)
"""Every forkstack but (1,1) sorts this, and no sample has it."""

NOTATIONS = ["1243", "$1243$", '"1243"', "1 2 4 3", "[1, 2, 4, 3]", '"1,2,4,3"', "(1, 2, 4, 3)"]
ZERO_BASED = ["0132", "Perm((0, 1, 3, 2))"]
DAMAGED = [
    "1243x",
    "x1243",
    "p1243",
    "1243?",
    "1243_",
    "-1243",
    "1243.5",
    "~~1243~~",
    "not 1243",
    "<1243>",
]
SEPARATORS = [",", ", ", " ", ";", "\t", " & ", " | ", ",,"]
LABELS = ["", "Extra: ", "also ", "Sortable:\n", "Length 4: ", "Total: 2, ", "7. "]
MEMBER = re.compile(r"2314|3124|3142|\[[0-9](?:, ?[0-9]){2,}\]")
PLANTINGS_A_SAMPLE = 60


def plantings(text):
    """As a new cell or at the end of a row, after a label, on a line of its own, in a list, and
    in the place of a member in a copy of its row. It may be damaged.
    """
    lines = text.rstrip("\n").split("\n")
    in_comment = False
    for at, line in enumerate(lines):
        in_comment |= "begin{comment}" in line
        for new in [] if in_comment else [*NOTATIONS, *ZERO_BASED, *DAMAGED]:
            changed = [f"{line}\n{label}{new}" for label in LABELS]
            changed += [f"{label}{new}\n{line}" for label in LABELS if at == 0]
            for gap in [] if re.search("[#%]", line) else SEPARATORS:
                places = [
                    len(line),
                    *(m.start() for m in re.finditer(r" *(?:\\\\|\|$|\\}|(?<=\d)[\])]+$)", line)),
                ]
                changed += [f"{line[:place]}{gap}{new}{line[place:]}" for place in places]
                changed += [f"{new}{gap}{line}"]
            for member in [] if re.search("[#%]", line) else MEMBER.finditer(line):
                changed += [f"{line}\n{line[: member.start()]}{new}{line[member.end() :]}"]
            for each in changed:
                yield "\n".join([*lines[:at], each, *lines[at + 1 :]])


def is_quoted(caught):
    said = " ".join(str(warning.message) for warning in caught)
    return bool(re.search(r"1\D{0,2}2\D{0,2}4\D{0,2}3|0\D{0,2}1\D{0,2}3\D{0,2}2", said))


def fate_of_planting(text):
    Path("list").write_text(text, "utf-8")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            perms = forksat.read_permutations("list")
        except forksat.InputError:
            return "refused"
        # Before a row that starts with 5, it makes a longer member.
        if PLANTED in [perm[:4] for perm in perms]:
            return "returned"
        assert is_quoted(caught), text
        try:
            forksat.certify(Path("list"), max_length=1)
        except forksat.InputError:
            return "quoted"
        # Only a column that the header names as something else may hold it and let certify on.
        assert re.search("the columns? '", str(caught[0].message)), text
        return "quoted"


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    "share", [PLANTINGS_A_SAMPLE, pytest.param(None, marks=pytest.mark.slow)], ids=["some", "all"]
)
@pytest.mark.parametrize("part", range(4))
def test_a_planted_permutation_is_returned_refused_or_quoted(part, share):
    fates = Counter()
    for sample in [*SAMPLES, *FILES][part::4]:
        texts = list(plantings(sample))
        for text in Random(sample).sample(texts, min(share or len(texts), len(texts))):
            fates[fate_of_planting(text)] += 1
    assert fates.total() > 2000
    # To refuse everything would lose nothing either.
    assert min(fates["returned"], fates["quoted"]) > fates.total() / 5, fates
