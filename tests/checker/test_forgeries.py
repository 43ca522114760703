import ast
import re
import sys
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import forksat
from tests.checker.forkstack import arc_forgeries  # noqa: F401, which adds its forgeries to the table
from tests.checker.forkstack.forgeries import FORGERIES, MAKERS, forge, to_bytes, true_records
from tests.checker.networks import forgeries as network_forgeries  # noqa: F401, likewise
from tests.known import ROOT

TRUSTED = sorted(
    path for part in ("core", "checker") for path in (ROOT / "src/forksat" / part).rglob("*.py")
)


def verdict_on(data):
    Path("certificate").write_bytes(data)
    return forksat.verify("certificate")


@pytest.mark.parametrize("kind", MAKERS)
def test_the_originals_are_valid(kind):
    assert verdict_on(to_bytes(true_records(kind))).valid


def test_a_certificate_survives_a_windows_editor():
    data = b"\xef\xbb\xbf" + to_bytes(true_records("bounded")).replace(b"\n", b"\r\n") + b"\r\n"
    assert verdict_on(data).valid


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forgery_is_rejected_with_its_reason(name):
    data, reason = forge(name)
    verification = verdict_on(data)
    assert not verification.valid
    assert re.search(reason, verification.reason), verification.reason


@cache
def checks():
    """The text of every ``raise Rejected`` of the trusted base, by (file, line)."""
    return {
        (path, node.lineno): ast.unparse(node)
        for path in TRUSTED
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Raise) and node.exc and "Rejected" in ast.unparse(node.exc)
    }


@cache
def compiled(path, line):
    """A module of the checker, with any ``raise`` on this line taken out."""

    class Remove(ast.NodeTransformer):
        def visit_Raise(self, node):
            return ast.copy_location(ast.Pass(), node) if node.lineno == line else node

    return compile(Remove().visit(ast.parse(path.read_text())), path, "exec")


def outcome_without(check, data):
    """What a copy of the checker with that ``raise`` taken out says: an exception, or None."""
    copies = {}

    def load(name, *rest):
        if not name.startswith("forksat."):
            return __import__(name, *rest)
        if (ROOT / "src" / name.replace(".", "/")).is_dir():
            return type("Package", (), {part: load(f"{name}.{part}") for part in rest[2]})
        if name not in copies:
            path = ROOT / "src" / f"{name.replace('.', '/')}.py"
            copies[name] = type(sys)(name)
            vars(copies[name])["__builtins__"] = __builtins__ | {"__import__": load}
            exec(
                compiled(path, check[1] if check and path == check[0] else None), vars(copies[name])
            )
        return copies[name]

    Path("certificate").write_bytes(data)
    checker = load("forksat.checker.certificate")
    try:
        with Path("certificate").open("rb") as stream:
            lines = load("forksat.checker.reading").read_lines(stream)
        checker.check_certificate(checker.parse_certificate(lines))
    except Exception as error:
        return error
    return None


HUGE = re.compile("size limit|a line is over|unzipped|,000 lines|too many states|too long a list")
"""Matches the checks on size, and their forgeries' reasons. Without the check, each runs long."""


@pytest.mark.parametrize("huge", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_removing_any_check_fails_the_test_of_some_forgery(huge):
    guarded = set()
    for name, (_, reason, _) in FORGERIES.items():
        if bool(HUGE.search(reason)) != huge:
            continue
        data = forge(name)[0]
        frame = outcome_without(None, data).__traceback__
        while frame.tb_next:
            frame = frame.tb_next
        check = Path(frame.tb_frame.f_code.co_filename), frame.tb_lineno
        if check not in guarded:
            error = outcome_without(check, data)
            if type(error).__name__ != "Rejected" or not re.search(reason, str(error)):
                is_of_networks = "network" in str(check[0].relative_to(ROOT))
                is_a_limit = re.search("limit|too long|too large", checks()[check])
                # A network's checker must then accept the forgery, or be unable to go on.
                if not is_of_networks or is_a_limit or type(error).__name__ != "Rejected":
                    guarded.add(check)
    assert guarded == {check for check, text in checks().items() if bool(HUGE.search(text)) == huge}


JUNK = st.recursive(
    st.none() | st.booleans() | st.integers(-3, 300) | st.floats() | st.text("12|inf", max_size=4),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner, max_size=2)
    ),
    max_leaves=5,
)


@settings(max_examples=300)
@given(st.sampled_from(sorted(MAKERS.keys() - {"theorem"})), st.data())
def test_fuzzed_values_never_crash_the_checker_or_prove_a_false_claim(kind, data):
    def mutated(value, depth):
        keys = (
            list(value)
            if isinstance(value, dict)
            else range(len(value))
            if isinstance(value, list)
            else []
        )
        if not keys or not depth:
            return data.draw(JUNK)
        key, changed = data.draw(st.sampled_from(keys)), value.copy()
        changed[key] = mutated(value[key], depth - 1)
        return changed

    records = mutated(true_records(kind), data.draw(st.integers(1, 6)))
    verification = verdict_on(to_bytes(records))
    assert verification.valid or verification.reason
    if verification.valid:
        claim = records[0]
        machine = (
            {"machine": claim["network"]}
            if "network" in claim
            else {"s": claim["s"], "t": claim["t"]}
        )
        if "basis" in claim:
            reach = {} if claim["complete_to"] == "all" else {"max_length": claim["complete_to"]}
            assert forksat.certify(claim["basis"], **machine, **reach)
        else:
            assert forksat.check(claim["permutation"], **machine).sortable == claim["sortable"]


@given(st.binary(max_size=200))
def test_fuzzed_bytes_are_rejected(data):
    assert not verdict_on(data).valid
    assert not verdict_on(b"\x1f\x8b\x08" + data).valid
