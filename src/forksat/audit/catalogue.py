"""The paper's sections, and the statements that are tested in each."""

from importlib import import_module

from forksat.audit.statements import Statement

SECTIONS = {
    1: "the introduction",
    2: "definitions",
    3: "sorting algorithms",
    4: "finite bases",
    5: "counting with single pushes",
    6: "counting with operation sequences",
}
_MODULES = {
    1: ["introduction"],
    2: ["definitions"],
    3: ["algorithms"],
    4: ["finiteness", "bases"],
    5: ["single_push", "radii"],
    6: ["reductions", "fixed", "rise_falls", "markings", "automata", "equations"],
}


def catalogue() -> list[tuple[int, Statement]]:
    """Every statement with its section. The modules load SymPy, so they are imported only now."""
    return [
        (section, statement)
        for section, modules in _MODULES.items()
        for module in modules
        for statement in import_module(f"forksat.audit.sections.{module}").STATEMENTS
    ]
