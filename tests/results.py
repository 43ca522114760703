"""A sample of each public result, and all that a user's program can see of one.

``data/pickles/`` holds the samples as each release pickled them, and what that release saw in them.
Those files never change. To freeze a release, run this file with it: python results.py FOLDER
"""

import dataclasses
import inspect
import json
import pickle
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import forksat
import forksat.counting


def raised(function, *arguments, **options):
    try:
        function(*arguments, **options)
    except forksat.ForksatError as error:
        return error
    raise AssertionError(f"{function.__name__} raised nothing")


def samples():
    """This writes files in the current folder."""
    Path("cnf").write_text("\n".join(forksat.export_instance("35142")))
    Path("unsat").write_text("s UNSATISFIABLE")
    Path("junk").write_text("junk")
    stopped = forksat.Undecided("the time limit ran out")
    stopped.found = ((2, 1, 3),)
    found = {
        "sortable": forksat.check("236415"),
        "unsortable": forksat.check("135246", 1, 2),
        "basis": forksat.find_basis(1, 2, certificate="c"),
        "bounded": forksat.find_basis(2, 2, max_length=5),
        "certified": forksat.certify("213", 1, 1),
        "refuted": forksat.certify("231 23145 3124", 1),
        "valid": forksat.verify("c"),
        "invalid": forksat.verify("junk"),
        "decoded": forksat.decode("cnf", "unsat"),
        "comparison": forksat.crosscheck(2, 2, max_length=4, engine="paper"),
        "counts": forksat.count(8, 2, 3),
        "equation": forksat.generating_function(2, 2),
        "audit": forksat.audit_paper(["unsortable-example", "bounded-algorithm"]),
        "run-picture": forksat.draw("236415"),
        "path-picture": forksat.draw("236415", kind="path"),
        "plot-picture": forksat.draw("35142"),
        "basis-picture": forksat.draw_basis(["213", "3142"]),
        "automaton": forksat.counting.Automaton(2, 3),
        "rise-falls": forksat.counting.rise_falls([("push", 2), ("pop", 1), ("pop", 1)]),
        "errors": [
            forksat.ForksatError("any"),
            raised(forksat.check, "11"),
            raised(forksat.replay, "21", []),
            stopped,
        ],
    }
    if hasattr(forksat, "load_patterns"):
        found["patterns"] = forksat.load_patterns()
        found["patterns-picture"] = forksat.draw_patterns(list(found["patterns"])[-2:])
    if hasattr(forksat, "write_suite"):
        found["explained"] = forksat.check("43215", 2, 3, explain=True)
        found["benchmark"] = forksat.write_suite("suite", max_length=8)[0]
    if hasattr(forksat, "Network"):
        machine = "pop-stack(2) then increasing-stack"
        found["network-basis"] = forksat.find_basis(machine=machine, certificate="n")
        found["network-valid"] = forksat.verify("n")
        found["network-sortable"] = forksat.check("213", machine=machine)
        found["network-refuted"] = forksat.certify("12", machine=machine)
        found["network-counts"] = forksat.count(5, machine=machine)
        found["network-comparison"] = forksat.crosscheck(machine=machine, sorter=bool, max_length=4)
    return found


def public_classes():
    values = (getattr(m, name) for m in (forksat, forksat.counting) for name in m.__all__)
    return {value.__name__: value for value in values if inspect.isclass(value)}


def contents(value):
    """The value as JSON: each class by its public name, with every field."""
    name = type(value).__name__
    if public_classes().get(name) is not type(value):
        if isinstance(value, dict):
            return {str(key): contents(item) for key, item in value.items()}
        return list(map(contents, value)) if isinstance(value, list | tuple) else repr(value)
    if isinstance(value, Exception):
        fields = {"args": value.args, "found": getattr(value, "found", None)}
    elif dataclasses.is_dataclass(value):
        fields = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    elif isinstance(value, tuple):
        fields = value._asdict()
    else:
        fields = {"tikz": value.render("tikz").decode().splitlines()}
    return {"class": name, **contents(fields)}


def records(folder):
    """What ``to_json`` gives for each pickle in the folder that has it."""
    results = {
        path.stem: pickle.loads(path.read_bytes()) for path in sorted(folder.glob("*.pickle"))
    }
    return {name: each.to_json() for name, each in results.items() if hasattr(each, "to_json")}


def freeze(folder):
    folder.mkdir(parents=True)
    with TemporaryDirectory() as scratch, chdir(scratch):
        found = samples()
    for name, value in found.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(value))
    (folder / "contents.json").write_text(json.dumps(contents(found)) + "\n")
    (folder / "records.json").write_text(json.dumps(records(folder)) + "\n")


if __name__ == "__main__":
    freeze(Path(sys.argv[1]))
