"""A result that an earlier release pickled opens, whole."""

import json
import pickle
import re
from importlib import import_module

import pytest

from tests.known import ROOT, python
from tests.results import contents, public_classes, records

RELEASES = sorted((ROOT / "tests/data/pickles").iterdir())
SAMPLES = [path for release in RELEASES for path in sorted(release.glob("*.pickle"))]


def holds(now, then):
    """Whether all that was there still is. A class may have gained fields."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], then[key]) for key in then)
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_released_pickle_has_its_contents_and_can_be_used(path):
    result = pickle.loads(path.read_bytes())
    then = json.loads(path.with_name("contents.json").read_text())[path.stem]
    assert holds(contents(result), then)
    assert contents(pickle.loads(pickle.dumps(result))) == contents(result)
    for method in ("__str__", "__repr__", "_repr_html_", "_repr_latex_", "_repr_svg_"):
        if hasattr(result, method):
            assert getattr(result, method)().strip()


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_a_released_pickle_gives_the_json_that_it_gave(release):
    now = json.loads(json.dumps(records(release)))
    for name, then in json.loads((release / "records.json").read_text()).items():
        then.pop("caveat", None)  # It is prose, and a later release may know more.
        assert holds(now[name], then), name


def test_a_lost_field_is_noticed():
    result = pickle.loads((RELEASES[0] / "counts.pickle").read_bytes())
    then = contents(result)
    object.__setattr__(result, "counts", result.counts[:-1])
    assert not holds(contents(result), then)


def test_a_pickle_opens_before_forksat_is_imported():
    path = ROOT / "tests/data/pickles/d05f75c/equation.pickle"
    code = f"import pickle; print(pickle.load(open({str(path)!r}, 'rb')).growth_rate)"
    assert python(code)[0].startswith("5.41")


def test_the_samples_have_every_public_result():
    frozen = "".join((release / "contents.json").read_text() for release in RELEASES)
    assert public_classes().keys() - re.findall(r'"class": "(\w+)"', frozen) == {"Workers"}


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/data/pickles/0.4.0/*.pickle")), ids=lambda path: path.stem
)
def test_a_new_pickle_names_no_module_that_could_move(path):
    assert b"forksat." not in pickle.dumps(pickle.loads(path.read_bytes()))


def test_only_the_released_names_have_a_stand_in():
    with pytest.raises(ModuleNotFoundError):
        import_module("forksat.deciding.check")
