"""Chooses the machine that a job, or a result, is about."""

from forksat.core.machine import INF
from forksat.forkstack.machine import Forkstack
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.machines import Machine


def choose_machine(s: CapacityLike, t: CapacityLike) -> Machine:
    return Forkstack(as_capacity(s), as_capacity(t))


def machine_of(subject: object) -> Machine:
    """The machine of a result, a claim or an instance. One that only shows moves needs no forks."""
    return Forkstack(getattr(subject, "s", INF), getattr(subject, "t", INF))
