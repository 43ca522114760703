"""Lists what a user's program can depend on: names, arguments, flags, keys and Coq's theorems.

``data/interface/`` holds this list as each release gave it. Those files never change. To freeze a
release, run this file with it: python interface.py CHECKOUT > FILE
"""

import dataclasses
import inspect
import io
import json
import re
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import click

import forksat
import forksat.counting
from forksat.cli import main

CHECKER = {
    "forksat.checker.certificate": ["check_certificate", "parse_certificate"],
    "forksat.checker.reading": ["read_lines"],
}

FILES = {"wrong": "231 23145 3124", "unsat": "s UNSATISFIABLE", "empty": ""}
COMMAND_LINES = [
    "check 21 35142",
    "check 43215 -s2 -t3 --explain",
    "check 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17 --encoding steps",
    "basis -s1 --certificate c",
    "basis -s7 -t7 --max-length 10 --timeout 0.2",
    "certify wrong -s1",
    "verify c empty",
    "verify c --list wrong",
    "check 21 --certificate one",
    "verify one",
    "patterns --no-checkpoint --certificate theorem",
    "verify theorem",
    "decode cnf unsat",
    "crosscheck -s2 -t2 --engine paper --max-length 4",
    "count -n 3",
    "gf -s1 -t1",
    "audit bounded-algorithm",
    "check 21 231 -m stack",
    "basis -m stack --certificate network",
    "certify wrong -m stack",
    "verify network",
    "crosscheck -m stack --max-length 3",
    "count -n 3 -m stack",
]


def python_names():
    modules = {"forksat": forksat.__all__, "forksat.counting": forksat.counting.__all__, **CHECKER}
    for module, names in modules.items():
        for name in names:
            value = getattr(import_module(module), name)
            yield from described(f"{module}.{name}", value)
            if inspect.isclass(value):
                yield from attributes(f"{module}.{name}", value)


def described(name, value):
    yield name
    is_error = inspect.isclass(value) and issubclass(value, Exception)
    if is_error:
        yield from (f"{name} is a {base.__name__}" for base in value.__mro__[1:])
    elif inspect.isfunction(value) or inspect.isclass(value):
        for place, parameter in enumerate(inspect.signature(value).parameters.values()):
            yield f"{name}({parameter.name})"
            if parameter.kind != parameter.KEYWORD_ONLY:
                yield f"{name}({parameter.name}) in place {place}"
            if parameter.default is parameter.empty:
                yield f"{name}({parameter.name}) is required"


def attributes(name, cls):
    fields = (
        [field.name for field in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    )
    inherited = {*dir(tuple), *dir(Exception)}
    for attribute in {*dir(cls), *fields} - inherited:
        if not attribute.startswith("_"):
            yield from described(f"{name}.{attribute}", getattr(cls, attribute, None))


def flags():
    for name in main.COMMANDS:
        for option in main.forksat.get_command(None, name).params:
            if isinstance(option, click.Option):
                yield from (f"{name} {flag}" for flag in option.opts)
                choices = getattr(option.type, "choices", ())
                yield from (f"{name} {option.opts[-1]} {choice}" for choice in choices)


def json_keys():
    """This writes files in the current folder."""
    for name, text in FILES.items():
        Path(name).write_text(text)
    main.run(["export", "35142", "-o", "cnf"])
    for line in COMMAND_LINES:
        with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()):
            main.run([*line.split(), "--json"])
        for record in output.getvalue().splitlines():
            yield from keys_in(f"{line.split()[0]} --json ", json.loads(record))
    # This is what --coq prints, with no need of Coq.
    agreed = dataclasses.replace(forksat.verify("c"), coq="8.16.1")
    yield from keys_in("verify --json ", agreed.to_json())


def suite_columns():
    forksat.write_suite("suite", max_length=8)
    heading = Path("suite/suite.csv").read_text().partition("\n")[0]
    return (f"suite.csv {column}" for column in heading.split(","))


def coq_names(checkout):
    text = (checkout / "proofs/coq/Theorems.v").read_text()
    return (f"Theorems.v {name}" for name in re.findall(r"(?m)^(?:Theorem|Notation) (\w+)", text))


def keys_in(path, value):
    if isinstance(value, list):
        for item in value:
            yield from keys_in(path, item)
    if isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from keys_in(f"{path}.{key}", item)


def interface(checkout):
    return {*python_names(), *flags(), *json_keys(), *suite_columns(), *coq_names(checkout)}


if __name__ == "__main__":
    release = Path(sys.argv[1]).resolve()
    with TemporaryDirectory() as scratch, chdir(scratch):
        print(*sorted(interface(release)), sep="\n")
