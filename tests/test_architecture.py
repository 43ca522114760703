import ast
import inspect
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from itertools import chain
from typing import get_type_hints

import pytest

import forksat
import forksat.checker.certificate
import forksat.counting
from tests.known import ROOT

SOURCE = ROOT / "src/forksat"
TABLE = (ROOT / "docs/architecture.md").read_text().partition("\n## ")[0]
FLOORS = [set(re.findall(r"`(\w+)", cell)) for cell in re.findall(r"(?m)^\| (`.*?) \|", TABLE)]
ROOMS = sorted(path.stem for path in SOURCE.glob("[a-z]*") if path.suffix in ("", ".py"))
NETWORKS = {"forksat.checker.networks", "forksat.networks.machine"}


def imports(room):
    paths = [*(SOURCE / room).rglob("*.py"), *SOURCE.glob(f"{room}.py")]
    return chain.from_iterable(map(imports_in, paths))


def imports_in(path, and_names=False):
    """Every import in a file, wherever it stands. A name that is imported may be a module too."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield "." * node.level + (node.module or "")
            if and_names:
                yield from (f"{node.module}.{alias.name}" for alias in node.names)


def loaded_by(*arguments):
    code = (
        "import sys; from forksat.cli.main import run\n"
        # The work is done here, and not in workers, so that its imports show.
        "import forksat.runtime.workers as workers; workers._cores = lambda: 0\n"
        "assert run(sys.argv[1:]) == 0; print(*sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", code, *arguments], text=True)
    return set(output.splitlines()[-1].split())


def test_the_table_has_every_room_and_no_other():
    assert sorted(chain(*FLOORS)) == ROOMS


@pytest.mark.parametrize("room", ROOMS)
def test_imports_point_one_way(room):
    depth = next(depth for depth, floor in enumerate(FLOORS) if room in floor)
    allowed = {room}.union(*FLOORS[:depth])
    for name in imports(room):
        if name.split(".")[0] in ("forksat", ""):
            assert room == "cli" if name == "forksat" else name.split(".")[1] in allowed, name


def test_no_modules_import_one_another_in_a_circle():
    names = {
        ".".join(("forksat", *path.relative_to(SOURCE).with_suffix("").parts)): path
        for path in SOURCE.rglob("*.py")
    }
    needs = {
        name: names.keys() & set(imports_in(path, and_names=True)) for name, path in names.items()
    }
    order = list(TopologicalSorter(needs).static_order())
    assert order.index("forksat.checker.forkstack.states") < order.index(
        "forksat.checker.forkstack.induction"
    )


def test_the_trusted_base_imports_only_itself_and_the_standard_library():
    for name in {*imports("core"), *imports("checker")}:
        trusted = name.startswith(("forksat.core", "forksat.checker"))
        assert trusted or name.split(".")[0] in sys.stdlib_module_names, name


def test_verify_runs_with_no_package_installed():
    forksat.find_basis(1, 2, max_length=5, certificate="c.gz")
    code = f"import sys; sys.path.append({str(SOURCE.parent)!r}); import forksat\n"
    code += "print(forksat.verify('c.gz').valid)"
    assert subprocess.check_output([sys.executable, "-S", "-I", "-c", code], text=True) == "True\n"


def test_commands_import_only_the_libraries_that_they_need():
    heavy = {"ortools", "sympy", "numpy", "matplotlib", "distributed", "pysat"}
    assert loaded_by("check", "35142", "--certificate", "c") & heavy == {"pysat"}
    assert loaded_by("verify", "c") & heavy == set()
    assert loaded_by("basis", "--method", "patterns", "--certificate", "c") & heavy == set()
    assert loaded_by("verify", "c") & heavy == set()


def test_a_command_loads_only_its_own_kind_of_machine_and_verify_no_engine():
    for line in ("check 35142", "export 21", "count -n 3", "basis -s 1 --certificate c"):
        assert not loaded_by(*line.split()) & NETWORKS
    assert not loaded_by("verify", "c") & {*NETWORKS, "forksat.forkstack.sorters"}
    assert loaded_by("basis", "-m", "stack", "--certificate", "c") >= NETWORKS
    others = {"forksat.checker.forkstack.evidence", "forksat.networks.search"}
    assert not loaded_by("verify", "c") & others


def test_every_public_annotation_can_be_resolved():
    assert get_type_hints(forksat.Decision)["network"] == forksat.Network | None
    for module in (forksat, forksat.counting, forksat.checker.certificate):
        for each in filter(callable, (getattr(module, name) for name in module.__all__)):
            get_type_hints(each)


def test_every_public_name_is_there_and_documented():
    stub = ast.parse((SOURCE / "__init__.pyi").read_text())
    lines = [line for line in stub.body if isinstance(line, ast.ImportFrom)]
    assert forksat.__all__ == sorted(
        alias.asname for line in lines for alias in line.names if alias.asname
    )
    assert all(getattr(forksat, name).__doc__ for name in forksat.__all__)


def test_every_public_function_has_an_example():
    public = [
        getattr(module, name) for module in (forksat, forksat.counting) for name in module.__all__
    ]
    assert [each for each in filter(inspect.isfunction, public) if ">>>" not in each.__doc__] == []
