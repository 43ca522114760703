"""A network, as the jobs see it. Whatever is slow to load is imported when it is asked for."""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from random import Random
from typing import TYPE_CHECKING, Any, cast

from forksat.arguments import in_range, integer_in
from forksat.coq.project import Files
from forksat.core.errors import InputError
from forksat.core.permutations import Perm, complement, inverse
from forksat.limits import limit
from forksat.machines import LengthSolver, Machine, Obstruction
from forksat.networks.deciding import NetworkQuestion, run_engine
from forksat.networks.network import Network
from forksat.runtime.files import FilePath
from forksat.runtime.workers import Workers

if TYPE_CHECKING:
    from forksat.certificates.route import Route
    from forksat.checker.certificate import Certificate, NumberedLine
    from forksat.checker.refutation import Discharged

Run = tuple[int, ...]


@dataclass(frozen=True)
class NetworkMachine(Machine):
    network: Network

    engines, solvers = ("search", "sat"), ("sat",)
    sorter = second_opinion = "search"
    sorter_signature = "one argument, the permutation"
    random_length = 20

    def fields(self) -> dict[str, Any]:
        return {"s": None, "t": None, "network": self.network}

    def to_json(self) -> dict[str, Any]:
        return {"network": self.network.to_json()}

    def where(self) -> str:
        return f'on "{self.network.title}"'

    def basis_name(self) -> str:
        return f'the basis of "{self.network.title}"'

    def class_name(self) -> str:
        return f'the class of "{self.network.title}"'

    def replay(self, perm: Perm, moves: Run) -> None:
        self.network.rules.check_run(perm, moves)

    def as_moves(self, value: object) -> Run:
        is_list = isinstance(value, Iterable) and not isinstance(value, str)
        numbers = list(map(integer_in, cast(Iterable[object], value))) if is_list else [None]
        if None in numbers:
            raise InputError(f"expected a list of the numbers of moves, not {value!r:.40}")
        return cast(Run, tuple(numbers))

    def parse_moves(self, text: str) -> Run | None:
        if not re.fullmatch(r"(?:moves[ \t]+)?(?:[0-9]{1,9}(?:[ \t,]+|$))++", text):
            return None
        return tuple(map(int, re.findall("[0-9]+", text)))

    def moves_in_words(self, moves: Run) -> str:
        return f"moves {' '.join(map(str, moves))}" if moves else "no moves"

    def moves_json(self, moves: Run) -> list[Any]:
        return list(moves)

    def run_table(self, perm: Perm, moves: Run) -> list[tuple[str, ...]]:
        """Each container is shown from its front."""
        rules, name_of, gap = (
            self.network.rules,
            self.network.name_of,
            "" if len(perm) <= 9 else " ",
        )
        names = [
            f"{number}: {name_of(move.source)} to {name_of(move.target)}"
            for number, move in enumerate(rules.moves, 1)
        ]
        rows = [("move", "input", *self.network.names, "output")]
        labels = ["start", *(names[number - 1] for number in moves)]
        for label, state in zip(labels, rules.play(perm, moves), strict=True):
            output = range(1, len(perm) - sum(map(len, state)) + 1)
            rows.append((label, *(gap.join(map(str, held)) for held in (*state, output))))
        return rows

    def sorter_arguments(self) -> tuple[()]:
        return ()

    def engine_names(self, engines: str | Iterable[str]) -> tuple[str, ...]:
        names: list[str] = []
        for name in [engines] if isinstance(engines, str) else engines:
            if name not in (*self.engines, "all"):
                raise InputError(f"a network's engines are search, sat and all, not {name!r:.40}")
            names += self.engines if name == "all" else [name]
        return tuple(dict.fromkeys(names))

    def limit_of(self, engine: str) -> str:
        return f"network {engine}"

    def run_engine(self, engine: str, perm: Perm) -> Run | None:
        return run_engine(self.network.rules, engine, perm)

    def length_solver(self, length: int) -> LengthSolver:
        from forksat.networks.solving import SharedSolver

        return SharedSolver(self.network.rules, length)

    def can_confirm(self, perm: Perm) -> bool:
        return bool(NetworkQuestion(self.network.rules).if_quick(self.second_opinion, perm))

    def find_obstruction(self, perm: Perm) -> Obstruction | None:
        return NetworkQuestion(self.network.rules).answer(perm).obstruction

    def near_boundary(self, length: int, generator: Random) -> Perm:
        from forksat.networks.sampling import near_boundary

        return near_boundary(self.network.rules, length, generator)

    def question(
        self, engines: str | Iterable[str], encoding: str | None, fewest_moves: bool, explain: bool
    ) -> NetworkQuestion:
        _refuse({"--encoding": encoding, "--fewest-moves": fewest_moves, "--explain": explain})
        return NetworkQuestion(self.network.rules, self.engine_names(engines))

    def count(self, n: int, method: str | None, workers: Workers) -> tuple[str, list[int]]:
        from forksat.networks.counting import count_sortable

        _refuse({f"--method {method}": method not in (None, "exhaustive")})
        return "exhaustive", count_sortable(self.network.rules, n, workers)

    def export(
        self, perm: Perm, encoding: str | None, horizon: int | None, format: str
    ) -> Iterator[str]:
        from forksat.networks.exported import NetworkInstance, dimacs_lines

        _refuse({"--encoding": encoding, "--horizon": horizon is not None})
        _refuse({f"--format {format}": format != "dimacs"})
        return dimacs_lines(NetworkInstance(self.network, perm))

    def has_model(self, instance: Any) -> bool:
        return self.run_engine("sat", instance.perm) is not None

    def verdict_lines(self, perm: Perm, evidence: Run | Obstruction) -> list[bytes]:
        from forksat.networks.solving import verdict_lines

        return verdict_lines(self.network, perm, evidence)

    def route(
        self,
        method: str | None,
        max_length: int | None,
        effort: int | None,
        checkpoint: FilePath | None,
    ) -> "Route":
        from forksat.networks.prover.route import NetworkRoute

        _refuse({"--method": method})
        effort = 1 if effort is None else in_range(effort, 1, limit("effort"), "the effort")
        if max_length is None:
            return NetworkRoute(self.network, "all", effort)
        reach = in_range(max_length, 0, limit("network basis"), "the maximum length")
        return NetworkRoute(self.network, reach, effort)

    def default_checkpoint(self, method: str | None, max_length: int | None) -> FilePath:
        from forksat.certificates.checkpoint import cached_checkpoint

        rules = json.dumps(Network.lettered(self.network.rules).to_json())
        reach = "all" if max_length is None else max_length
        return cached_checkpoint(
            f"network-{hashlib.sha256(rules.encode()).hexdigest():.16}-{reach}"
        )

    def other_readings(self, listed: set[Perm]) -> dict[str, Iterable[Perm]]:
        """The seven other symmetries of the square."""
        symmetries = {
            "inverse": inverse,
            "reverse": lambda perm: perm[::-1],
            "complement": complement,
        }
        readings: dict[str, Iterable[Perm]] = {}
        for count in (1, 2, 3):
            for names in combinations(symmetries, count):
                perms: Iterable[Perm] = listed
                for name in names:
                    perms = map(symmetries[name], perms)
                words = f"if each member were replaced by its {', and that by its '.join(names)}"
                readings[f"{words}: authors differ in convention"] = perms
        return readings

    def refutation_comments(
        self, certificate: "Certificate", line: "NumberedLine", discharged: "Discharged"
    ) -> list[str]:
        from forksat.networks.exported import refutation_comments

        return refutation_comments(line, discharged)

    def coq_project(self, certificate: "Certificate", name: str, workers: Workers) -> "Files":
        from forksat.networks.coq import project_for

        return project_for(certificate, name)


def _refuse(options: dict[str, object]) -> None:
    """Name the first of these options that was given."""
    for name, value in options.items():
        if value:
            raise InputError(f"only the forkstack has {name:.40}, so leave it out for a network")
