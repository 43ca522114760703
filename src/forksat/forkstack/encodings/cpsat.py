"""Sortability as a CP-SAT schedule, modelled afresh so that it shares no code with the CNF.

Time is read on two clocks: how many entries have been pushed, and how many popped. Each entry gets
integer times on them. That leaves no idle time for the solver to shuffle, which one common clock
would. ``encodings/cpsat.md`` specifies the model.
"""

from itertools import combinations, pairwise

from ortools.sat.python import cp_model

from forksat.core.errors import Undecided
from forksat.core.machine import Capacity, Move, Run, check_run
from forksat.core.permutations import Perm
from forksat.limits import require_length

Times = dict[int, cp_model.IntVar]


class Schedule:
    """The model for one permutation. Each table is indexed by value.

    ``push_time``: the push clock just after the value's push.
    ``pop_time``: the pop clock just after its pop. ``waits_until``: the push clock at its pop.
    """

    def __init__(self, perm: Perm, s: Capacity, t: Capacity) -> None:
        require_length("cpsat", len(perm))
        self.model = model = cp_model.CpModel()
        self.push_turn = {value: turn for turn, value in enumerate(perm, 1)}
        self.pop_turn = {value: turn for turn, value in enumerate(sorted(perm, reverse=True), 1)}
        self.push_time, shares_push = self._clock("push", self.push_turn, s)
        self.pop_time, shares_pop = self._clock("pop", self.pop_turn, t)
        self.move_count = 2 * len(perm) - cp_model.LinearExpr.sum(shares_push + shares_pop)

        self.waits_until = {v: model.new_int_var(1, len(perm), f"waits_until({v})") for v in perm}
        for value in perm:
            model.add(self.waits_until[value] >= self.push_time[value])
        for (earlier, later), shared in zip(pairwise(self.pop_turn), shares_pop, strict=True):
            model.add(self.waits_until[earlier] <= self.waits_until[later])
            model.add(self.waits_until[earlier] == self.waits_until[later]).only_enforce_if(shared)
        for first, second in combinations(perm, 2):
            self._stack_discipline(first, second)

    def _clock(
        self, lift: str, turns: dict[int, int], capacity: Capacity
    ) -> tuple[Times, list[cp_model.IntVar]]:
        """An entry either shares the lift of the next in turn, or ends its own."""
        times = {
            value: self.model.new_int_var(
                turn, int(min(turn + capacity - 1, len(turns))), f"{lift}_time({value})"
            )
            for value, turn in turns.items()
        }
        flags = []
        for earlier, later in pairwise(turns):
            flags.append(self.model.new_bool_var(f"shares_{lift}({earlier},{later})"))
            self.model.add(times[earlier] == times[later]).only_enforce_if(flags[-1])
            self.model.add(times[earlier] == turns[earlier]).only_enforce_if(~flags[-1])
        return times, flags

    def _stack_discipline(self, first: int, second: int) -> None:
        """Two values arrive together, or the second covers the first, or the first has gone."""
        together, covered, gone = (
            self.model.new_bool_var(f"{name}({first},{second})")
            for name in ("together", "covered", "gone")
        )
        self.model.add_bool_or([together, covered, gone])
        self.model.add(self.push_time[first] >= self.push_turn[second]).only_enforce_if(together)
        self._lies_above(first, second).only_enforce_if(together)
        self.model.add(self.push_time[first] < self.push_turn[second]).only_enforce_if(covered)
        self._lies_above(second, first).only_enforce_if(covered)
        self.model.add(self.waits_until[first] < self.push_turn[second]).only_enforce_if(gone)

    def _lies_above(self, upper: int, lower: int) -> cp_model.Constraint:
        """A larger entry on top leaves before the one below, and a smaller one leaves with it."""
        if upper > lower:
            return self.model.add(self.pop_time[upper] < self.pop_turn[lower])
        return self.model.add(self.pop_time[lower] >= self.pop_turn[upper])

    def moves(self, solver: cp_model.CpSolver) -> Run:
        """The run that a solution describes."""
        push_ends = sorted(set(map(solver.value, self.push_time.values())), reverse=True)
        pops = {
            solver.value(self.pop_time[value]): solver.value(self.waits_until[value])
            for value in self.pop_turn
        }
        moves = []
        pushed = popped = 0
        for pop_end, wait in pops.items():
            while push_ends and push_ends[-1] <= wait:
                moves.append(Move("push", push_ends[-1] - pushed))
                pushed = push_ends.pop()
            moves.append(Move("pop", pop_end - popped))
            popped = pop_end
        return tuple(moves)


def solve(perm: Perm, s: Capacity, t: Capacity, fewest_moves: bool = False) -> Run | None:
    """A replayed sorting run, a shortest one if asked, or None if the model is infeasible."""
    schedule = Schedule(perm, s, t)
    if fewest_moves:
        schedule.model.minimize(schedule.move_count)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.cp_model_presolve = False
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    solver.parameters.linearization_level = 0
    solver.parameters.optimize_with_core = True
    solver.parameters.catch_sigint_signal = False
    status = solver.solve(schedule.model)
    if status == cp_model.INFEASIBLE:
        return None
    if status != cp_model.OPTIMAL:
        raise Undecided(f"CP-SAT stopped with status {solver.status_name(status)}")
    moves = schedule.moves(solver)
    check_run(perm, moves, s, t)
    return moves
