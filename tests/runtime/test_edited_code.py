"""Workers that are left open run the user's code as it is now."""

import re
import sys
from pathlib import Path

import pytest

from tests.known import python
from tests.runtime.starts import both_starts

RIGHT = "def sort(perm, s, t):\n    return True\n"
WRONG = "def sort(perm, s, t):\n    return perm != (2, 1)\n"
OPENING = f"""
import forksat, importlib, os, pathlib, sys
sys.path.insert(0, "")
def write(name, is_right):
    pathlib.Path(name).parent.mkdir(exist_ok=True)
    pathlib.Path(name).write_text({RIGHT!r} if is_right else {WRONG!r})
workers = forksat.Workers(1)
def faults(**sorter):
    print(len(forksat.crosscheck(max_length=2, workers=workers, **sorter).disagreements))
write("s.py", True)
"""


@both_starts
@pytest.mark.parametrize("sorter", ["s.sort", "lambda *question: s.sort(*question)"])
def test_a_module_that_is_edited_and_reloaded(preamble, sorter):
    cell = f"""
import s
faults(sorter={sorter})
write("s.py", False)
importlib.reload(s)
faults(sorter={sorter})
"""
    assert python(preamble + OPENING + cell, as_file=False) == ["0", "1"]


@both_starts
@pytest.mark.parametrize("name", ["s.py:sort", "s:sort"])
def test_a_name_is_looked_up_in_the_current_folder(preamble, name):
    cell = f"""
faults(sorter={name!r})
write("other/s.py", False)
os.chdir("other")
faults(sorter={name!r})
"""
    assert python(preamble + OPENING + cell, as_file=False) == ["0", "1"]


@both_starts
def test_a_function_is_the_one_that_was_imported_whatever_the_folder(preamble):
    cell = """
write("s.py", False)
import s
write("other/s.py", True)
os.chdir("other")
faults(sorter=s.sort)
"""
    assert python(preamble + OPENING + cell, as_file=False) == ["1"]


def test_forksats_own_tasks_keep_their_workers():
    cell = """
pid = ["__import__('os').getpid()"]
first = list(workers.map(eval, pid))
forksat.find_basis(2, 2, workers=workers)
print(first == list(workers.map(eval, pid)))
"""
    assert python(OPENING + cell, as_file=False) == ["True"]


def test_a_jupyter_kernel_with_autoreload_finds_the_edited_sorters_fault(monkeypatch):
    jupyter = pytest.importorskip("jupyter_client.manager")
    for name in ("IPYTHONDIR", "JUPYTER_DATA_DIR"):
        monkeypatch.setenv(name, str(Path("settings").absolute()))
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")
    manager = jupyter.KernelManager(transport="ipc", ip="socket")
    manager.start_kernel()
    kernel = manager.client()

    def cell(code):
        messages = []
        reply = kernel.execute_interactive(code, timeout=120, output_hook=messages.append)
        assert reply["content"]["status"] == "ok", reply["content"]
        return "".join(message["content"].get("text", "") for message in messages)

    try:
        kernel.start_channels()
        kernel.wait_for_ready(120)
        Path("mine.py").write_text(RIGHT)
        cell("%load_ext autoreload\n%autoreload 2")
        cell("import forksat\nfrom mine import sort\nworkers = forksat.Workers(2)")
        compare = "print(forksat.crosscheck(max_length=3, sorter=sort, workers=workers))"
        assert "No disagreements" in cell(compare)
        Path("mine.py").write_text(WRONG)
        assert re.search("^21 is sortable, but", cell(compare), re.MULTILINE)
    finally:
        kernel.stop_channels()
        manager.shutdown_kernel(now=True)
