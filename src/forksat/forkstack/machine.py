"""The forkstack, as the jobs see it. Whatever is slow to load is imported when it is asked for."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from forksat.core.errors import InputError
from forksat.core.machine import INF, Capacity, Run, check_run
from forksat.core.permutations import Perm, complement, inverse
from forksat.forkstack import runs
from forksat.forkstack.engines import ENGINES, SOLVERS, engine_names, limit_of, run_engine
from forksat.forkstack.sorters.obstruction import find_obstruction
from forksat.formats.capacities import capacities_json
from forksat.machines import LengthSolver, Machine, Obstruction
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers

if TYPE_CHECKING:
    from random import Random

    from forksat.certificates.route import Route
    from forksat.checker.certificate import Certificate, NumberedLine
    from forksat.checker.refutation import Discharged
    from forksat.coq.project import Files
    from forksat.forkstack.deciding import ForkQuestion


@dataclass(frozen=True)
class Forkstack(Machine):
    s: Capacity = INF
    t: Capacity = INF

    engines, solvers = ENGINES, SOLVERS
    sorter, second_opinion = "greedy", "cpsat"
    sorter_signature = "three arguments: perm, s and t"
    random_length = 100

    as_moves = staticmethod(runs.as_moves)
    parse_moves = staticmethod(runs.parse_moves)
    moves_in_words = staticmethod(runs.moves_in_words)
    run_table = staticmethod(runs.run_table)
    engine_names = staticmethod(engine_names)
    limit_of = staticmethod(limit_of)

    def fields(self) -> dict[str, Any]:
        return {"s": self.s, "t": self.t}

    def to_json(self) -> dict[str, Any]:
        return capacities_json(self.s, self.t)

    def where(self) -> str:
        return f"at ({self.s},{self.t})"

    def basis_name(self) -> str:
        return f"U({self.s},{self.t})"

    def class_name(self) -> str:
        return f"F({self.s},{self.t})"

    def replay(self, perm: Perm, moves: Run) -> None:
        check_run(perm, moves, self.s, self.t)

    def moves_json(self, moves: Run) -> list[Any]:
        return list(map(list, moves))

    def sorter_arguments(self) -> tuple[Capacity, Capacity]:
        return self.s, self.t

    def run_engine(self, engine: str, perm: Perm) -> Run | None:
        return run_engine(engine, perm, self.s, self.t)

    def length_solver(self, length: int) -> LengthSolver:
        from forksat.forkstack.encodings.solving import SharedSolver

        return SharedSolver(length, self.s, self.t)

    def find_obstruction(self, perm: Perm) -> Obstruction | None:
        return find_obstruction(perm, self.s, self.t)

    def near_boundary(self, length: int, generator: "Random") -> Perm:
        from forksat.forkstack.sorters.sampling import near_boundary

        return near_boundary(length, self.s, self.t, generator)

    def question(
        self, engines: str | Iterable[str], encoding: str | None, fewest_moves: bool, explain: bool
    ) -> "ForkQuestion":
        from forksat.forkstack.deciding import ForkQuestion

        named = self.engine_names(engines)
        return ForkQuestion(self.s, self.t, named, encoding, fewest_moves, explain)

    def count(self, n: int, method: str | None, workers: Workers) -> tuple[str, list[int]]:
        from forksat.forkstack.counting.methods import count_by

        method = "grammar" if method is None else method
        return method, count_by(method, n, self.s, self.t, workers)

    def export(
        self, perm: Perm, encoding: str | None, horizon: int | None, format: str
    ) -> Iterator[str]:
        from forksat.forkstack.encodings.exported import instance_lines

        return instance_lines(perm, self.s, self.t, encoding, horizon, format)

    def has_model(self, instance: Any) -> bool:
        from forksat.forkstack.encodings.solving import has_model

        return has_model(instance)

    def verdict_lines(self, perm: Perm, evidence: Run | Obstruction) -> list[bytes]:
        from forksat.forkstack.prover.members import verdict_lines

        return verdict_lines(self.s, self.t, perm, evidence)

    def route(
        self,
        method: str | None,
        max_length: int | None,
        effort: int | None,
        checkpoint: FilePath | None,
    ) -> "Route":
        from forksat.forkstack.prover.routes import choose_route

        if effort is not None:
            raise InputError("only a network has an --effort; the forkstack's search always ends")
        return choose_route(self.s, self.t, method, max_length, checkpoint)

    def default_checkpoint(self, method: str | None, max_length: int | None) -> FilePath:
        from forksat.forkstack.prover.routes import default_checkpoint

        return default_checkpoint(self.s, self.t, method, max_length)

    def other_readings(self, listed: set[Perm]) -> dict[str, Iterable[Perm]]:
        swapped = f"for swapped capacities, ({self.t},{self.s})"
        knuth = "under Knuth's convention (231), where the smallest entry leaves first"
        return {
            swapped: map(inverse, listed),
            knuth: map(complement, listed),
            f"{swapped}, {knuth}": map(inverse, map(complement, listed)),
        }

    def refutation_comments(
        self, certificate: "Certificate", line: "NumberedLine", discharged: "Discharged"
    ) -> list[str]:
        from forksat.forkstack.encodings.exported import refutation_comments

        return refutation_comments(certificate, line, discharged)

    def coq_project(self, certificate: "Certificate", name: str, workers: Workers) -> "Files":
        from forksat.forkstack.coq.claims import project_for

        return project_for(certificate, name, workers)
