"""The one way in to python-sat. It guards against two of that library's habits.

In the main thread, python-sat answers Ctrl-C by jumping out of its C++ code from a signal handler,
which leaves SIGINT blocked, Python's handler gone, and perhaps the heap damaged. So it is never
let install that handler. A search runs in slices, and Python sees to its signals between them.

It also leaks a C stream for each proof, so the proof's file is left to ``proof_file.py``.

Neither guard can be had by public calls alone. So the library's version is bounded, and the tests
named ``test_python_sat_still_...`` hold what is assumed of it.
"""

import threading
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, Self

import pysolvers
from pysat.solvers import Glucose4, Glucose42

from forksat.checker.refutation import Step
from forksat.checker.variables import Clause
from forksat.core.errors import EnginesDisagree, Rejected, Undecided
from forksat.sat.hints import add_hints
from forksat.sat.long_proofs import add_hints_to_long_proof
from forksat.sat.proof_file import ProofFile, proof_lost

SLICE_CONFLICTS = 10_000
SLICE_PROPAGATIONS = 5_000_000
"""After either, a search pauses at its next restart. Work is counted, and not time, so that a
formula always gets the same proof."""

RANDOM_SHARE = 0.9

PROBES_AT_A_TIME = 16
PROBING_EFFORT = 8
"""The most propagations that probing may make, for each variable of the formula."""


class Solver:
    """An incremental SAT solver. Use it in a ``with`` statement.

    ``scattered`` is for a huge formula whose conflicts are few and local. A conflict undoes most
    decisions, and Glucose would make them all again before it met the next, which is quadratic.
    So most of its choices of variable are made at random, from a fixed seed.
    """

    def __init__(
        self, clauses: Iterable[Clause] = (), *, with_proof: bool = False, scattered: bool = False
    ) -> None:
        # These clauses go in before the proof starts. Adding them later would change it.
        self._glucose = (_Glucose42 if scattered else _Glucose4)(bootstrap_with=clauses)
        self._proof = None
        if with_proof:
            trace = pysolvers.glucose421_tracepr if scattered else pysolvers.glucose41_tracepr
            self._proof = ProofFile(partial(trace, self._glucose.glucose))
        if scattered:
            self._glucose.set_rnd_freq(RANDOM_SHARE)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        try:
            self._glucose.delete()
        finally:
            if self._proof:
                self._proof.close()

    @property
    def add_clause(self) -> Callable[[Clause], object]:
        return self._glucose.add_clause  # type: ignore[no-any-return]

    def add(self, clauses: Iterable[Clause]) -> None:
        add_clause = self.add_clause
        for clause in clauses:
            add_clause(clause)

    def solve(self, assumptions: Sequence[int] = ()) -> list[int] | None:
        """A model, as a literal for each variable in order, or None if there is none."""
        satisfiable = _search(self._glucose, assumptions)
        return self._glucose.get_model() if satisfiable else None

    def solve_briefly(self, slices: int) -> list[int] | None:
        """Like ``solve``, but raises ``Undecided`` if these slices of search are not enough."""
        allowed = iter(range(slices))

        def spend() -> None:
            if next(allowed, None) is None:
                raise Undecided("the solver has done all the work that it was allowed")

        return self._glucose.get_model() if _search(self._glucose, (), spend) else None

    def core(self) -> set[int]:
        """Some of the last assumptions that have no model by themselves, once all have none."""
        return set(self._glucose.get_core() or ())

    def probe(self, variables: Sequence[int]) -> None:
        """Learn which values of these fail by propagation alone.

        A conflict costs far less here than in a search, where it undoes other decisions. Probing
        stops when it has done the work of a few searches, since it can be quadratic.
        """
        glucose = self._glucose
        effort = PROBING_EFFORT * glucose.nof_vars()
        for start in range(0, len(variables), PROBES_AT_A_TIME):
            if glucose.accum_stats()["propagations"] > effort:
                break
            for variable in variables[start : start + PROBES_AT_A_TIME]:
                # The second assumption ends the call once the first has been propagated.
                glucose.solve_limited([variable, -variable], expect_interrupt=True)
                glucose.solve_limited([-variable, variable], expect_interrupt=True)

    def prefer_false(self) -> None:
        self._glucose.set_phases(range(-self._glucose.nof_vars(), 0))

    def refutation(self, clauses: list[Clause], *, is_long: bool = False) -> list[Step]:
        """The hinted proof, once there is no model. ``clauses`` are all those given, in order.

        ``is_long`` is for a formula of many thousand clauses that needs a real search.
        """
        assert self._proof, "the solver was made without a proof"
        try:
            return (add_hints_to_long_proof if is_long else add_hints)(clauses, self._proof.lines())
        except (Rejected, ValueError):
            raise proof_lost("lines are missing") from None


class _FreedOnce:
    """Ctrl-C during python-sat's ``delete`` would have ``__del__`` free the solver again."""

    _is_deleted = False

    def delete(self) -> None:
        if not self._is_deleted:
            self._is_deleted = True
            super().delete()  # type: ignore[misc]


class _Glucose4(_FreedOnce, Glucose4):  # type: ignore[misc]
    """Certificates hold this version's proofs."""


class _Glucose42(_FreedOnce, Glucose42):  # type: ignore[misc]
    """Only this version takes a rate of random choices."""


def _search(
    glucose: Any, assumptions: Sequence[int], before_slice: Callable[[], None] = lambda: None
) -> bool:
    """Whether there is a model."""
    satisfiable: bool | None = None
    while satisfiable is None:
        before_slice()
        glucose.conf_budget(SLICE_CONFLICTS)
        glucose.prop_budget(SLICE_PROPAGATIONS)
        # With expect_interrupt, python-sat leaves the signal handler alone.
        satisfiable = glucose.solve_limited(assumptions, expect_interrupt=True)
    return satisfiable


def maximise(clauses: Iterable[Clause], wishes: Iterable[int]) -> list[int] | None:
    """A model of the clauses in which the most ``wishes`` are true, or None if there is none.

    RC2 makes its own calls into C++, so it works in a second thread, where python-sat installs no
    handler. That thread alone touches the optimiser, and gives up once nobody waits for it.
    """
    from concurrent.futures import CancelledError, ThreadPoolExecutor

    from pysat.examples.rc2 import RC2
    from pysat.formula import WCNF

    formula = WCNF()
    formula.extend(clauses)
    for literal in wishes:
        formula.append([literal], weight=1)
    abandoned = threading.Event()

    def stop_if_abandoned() -> None:
        if abandoned.is_set():
            raise CancelledError

    def optimise() -> list[int] | None:
        with RC2(formula, solver="glucose4") as optimiser:
            glucose = optimiser.oracle.solver

            def search(assumptions: Sequence[int] = (), **_: object) -> bool:
                return _search(glucose, assumptions, stop_if_abandoned)

            optimiser.oracle.solve_limited = search
            model: list[int] | None = optimiser.compute()
        return model

    with ThreadPoolExecutor(1) as thread:
        try:
            try:
                outcome = thread.submit(optimise)
            except RuntimeError:
                raise MemoryError("there is no room to start a thread") from None
            return outcome.result()
        finally:
            abandoned.set()


def true_variables(model: Iterable[int]) -> set[int]:
    return {literal for literal in model if literal > 0}


def refute_clauses(clauses: list[Clause], subject: str, *, is_long: bool = False) -> list[Step]:
    """A hinted refutation of the formula which says that the subject is sortable."""
    with Solver(clauses, with_proof=True) as solver:
        if solver.solve() is not None:
            raise EnginesDisagree(f"{subject} was called unsortable, and sat sorts it")
        return solver.refutation(clauses, is_long=is_long)
