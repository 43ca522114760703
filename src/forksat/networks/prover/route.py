"""The route to a network's basis: induction, or for a short length, enumeration if that is quicker.

Induction reaches far when the basis is thin. When it is thick, it is quicker to give a run for
every sortable permutation. Which of the two holds is not known beforehand, so the induction is
tried first, with a small part of the work that the enumeration could take.
"""

from functools import partial
from math import factorial

from forksat.certificates.issuing import json_line
from forksat.certificates.route import Route
from forksat.certificates.workbook import Evidence, Workbook
from forksat.checker import reading
from forksat.checker.networks.claims import FORMAT
from forksat.checker.reading import Reach
from forksat.core.errors import Rejected
from forksat.core.network import INPUT, Rules
from forksat.core.permutations import Perm, deletions, extensions
from forksat.networks.network import Network
from forksat.networks.prover.induction import Induction
from forksat.networks.prover.lost_states import Budget, LostStates, Outgrown
from forksat.networks.prover.nodes import recheck_node
from forksat.networks.search import OutOfSteps, Search, pack

STEPS_AN_EFFORT = 5_000_000
"""About a minute's work."""

FREE_ENTRIES = 23
"""A lost state may have so many entries, and one more for each unit of effort."""

MAX_ENUMERATED = 9
TRIAL_STEPS_A_PERMUTATION = 4


class NetworkRoute(Route):
    def __init__(self, network: Network, reach: Reach, effort: int) -> None:
        lettered = Network.lettered(network.rules).to_json()
        super().__init__(reach, {"checkpoint": FORMAT, "network": lettered, "complete_to": reach})
        self._network, self._rules, self._effort = network, network.rules, effort
        self._induction: Induction | None = None
        self._enumeration: list[bytes] = []

    def recheck(self, line: bytes) -> tuple[str, Evidence]:
        record = reading.record(line)
        if "extensions" not in record:
            return recheck_node(self._rules, self.reach, line)
        # To make such a line takes hardly longer than to check it.
        base = reading.permutation(reading.at_most(MAX_ENUMERATED, "it", record["extensions"]))
        if (evidence := _extended(self._rules, base)).line != line:
            raise Rejected("it is not the line for its permutation")
        return str(base), evidence

    def search(self, workbook: Workbook) -> None:
        reach, steps = self.reach, self._effort * STEPS_AN_EFFORT
        if reach == "all":
            self._induct(workbook, Budget(steps, FREE_ENTRIES + self._effort))
        elif reach > MAX_ENUMERATED:
            self._induct(workbook, Budget(steps))
        else:
            try:
                self._induct(workbook, Budget(TRIAL_STEPS_A_PERMUTATION * factorial(reach)))
            except OutOfSteps:
                self._enumerate(workbook, reach)

    def _induct(self, workbook: Workbook, budget: Budget) -> None:
        induction = Induction(self._rules, self.reach, workbook, budget)
        try:
            induction.close()
        except OutOfSteps as error:
            option = "--max-length N" if self.reach == "all" else "a smaller --max-length N"
            advice = f"give {option} for a list to that length"
            advice += "" if isinstance(error, Outgrown) else ", or raise --effort"
            raise OutOfSteps(f"{error}, and shows nothing about the rest; {advice}") from None
        finally:
            self.members.update(induction.lost.inputs())
        self._induction = induction

    def _enumerate(self, workbook: Workbook, length: int) -> None:
        level: list[Perm] = [()]
        for n in range(1, length + 1):
            tasks, level = {str(base): base for base in sorted(level)}, []
            for evidence in workbook.gather(
                partial(_extended, self._rules), tasks, f"length {n}", 64
            ):
                level += evidence.patterns
                self.members |= evidence.members
            self._enumeration += workbook.lines(tasks)

    def certificate(self, basis: tuple[Perm, ...], workbook: Workbook) -> list[bytes]:
        rules, workers = self._rules, workbook.workers
        lost = self._induction.lost if self._induction else LostStates(rules, workers, Budget())
        lost.budget = Budget()
        lost.add(pack(rules.holding(INPUT, member)) for member in basis)
        if self._induction:
            outline, *completeness = self._induction.evidence()
        else:
            outline, completeness = json_line({"states": lost.in_order()}), self._enumeration
        head = {"format": FORMAT, "network": self._network.to_json()}
        claim = json_line({**head, "basis": basis, "complete_to": self.reach})
        members = workers.map(partial(_member_line, rules), basis, "members", 16)
        return [claim, outline, *lost.lines(), *members, *completeness]


def _member_line(rules: Rules, member: Perm) -> bytes:
    return json_line(
        {"member": member, "deletions": list(map(Search(rules).run, deletions(member)))}
    )


def _extended(rules: Rules, base: Perm) -> Evidence:
    """The line for one sortable permutation. Its ``patterns`` are the extensions that sort."""
    search, items = Search(rules), list[dict[str, object]]()
    sortable, members = set(), set()
    for perm in extensions(base):
        if obstruction := search.obstruction(perm):
            items.append({"positions": obstruction.positions})
            members.add(obstruction.pattern)
        else:
            items.append({"moves": search.run(perm)})
            sortable.add(perm)
    line = json_line({"extensions": base, "evidence": items})
    return Evidence(line, frozenset(sortable), frozenset(members))
