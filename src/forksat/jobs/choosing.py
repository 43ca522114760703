"""Chooses the machine that a job, or a result, is about. Only its kind is loaded."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from forksat.core.errors import InputError
from forksat.core.machine import INF
from forksat.formats.capacities import CapacityLike, as_capacity
from forksat.networks.network import Network

if TYPE_CHECKING:
    from forksat.machines import Machine

MachineLike = str | os.PathLike[str] | Mapping[str, Any] | Network | None
"""A description, a TOML file, or the ``network`` of a result or of its JSON."""


def choose_machine(
    s: CapacityLike | None, t: CapacityLike | None, machine: MachineLike
) -> "Machine":
    forks = [INF if capacity is None else as_capacity(capacity) for capacity in (s, t)]
    if machine is None:
        from forksat.forkstack.machine import Forkstack

        return Forkstack(*forks)
    if forks != [INF, INF]:
        raise InputError("s and t are the forkstack's; give a network its own, as in stack(2)")
    from forksat.networks.descriptions import as_network
    from forksat.networks.machine import NetworkMachine

    return NetworkMachine(as_network(machine))


def machine_of(subject: object) -> "Machine":
    """The machine of a result or an instance. To show a forkstack's moves needs no capacities."""
    s, t, network = (getattr(subject, name, None) for name in ("s", "t", "network"))
    return choose_machine(s, t, network)


def network_in(claim: object) -> Network | None:
    """The network of a claim in format 3."""
    if (rules := getattr(claim, "rules", None)) is None:
        return None
    return Network.lettered(rules)


def machine_in(claim: object) -> "Machine":
    network = network_in(claim)
    return machine_of(claim) if network is None else choose_machine(None, None, network)
