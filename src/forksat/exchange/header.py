"""The comments that say which instance a DIMACS file is, so that ``decode`` can rebuild it.

Version 1 has the permutation in its one line of JSON. Version 2, for the cuts encoding, has only
the length there, and the entries on short lines of their own.
"""

import json
from collections.abc import Sequence

from forksat.checker import reading
from forksat.core.errors import InputError, Rejected
from forksat.formats.capacities import capacities_json
from forksat.planning.instance import Instance

INSTANCE_TAG = "forksat-instance"
ENTRIES_TAG = "forksat-entries"
ENTRIES_A_LINE = 100


def header_comments(instance: Instance) -> list[str]:
    perm = instance.perm
    if instance.encoding != "cuts":
        return [_facts_line(instance, version=1, permutation=perm)]
    parts = (perm[start : start + ENTRIES_A_LINE] for start in range(0, len(perm), ENTRIES_A_LINE))
    entries = (f"{ENTRIES_TAG} {' '.join(map(str, part))}" for part in parts)
    return [_facts_line(instance, version=2, length=len(perm)), *entries]


def _facts_line(instance: Instance, **first: object) -> str:
    question = {"encoding": instance.encoding, "horizon": instance.horizon}
    facts = first | capacities_json(instance.s, instance.t) | question
    return f"{INSTANCE_TAG} {json.dumps(facts)}"


def stated_instance(comments: Sequence[str], source: str) -> Instance:
    """The instance that these comment lines name."""

    def tagged(tag: str) -> list[str]:
        return [line.partition(tag)[2] for line in comments if line.split(None, 2)[1:2] == [tag]]

    if not (lines := tagged(INSTANCE_TAG)):
        raise InputError(
            f"{source} has no 'c {INSTANCE_TAG}' line: forksat export did not write it"
        )
    try:
        facts = reading.record(lines[0].encode())
        question = "s", "t", "encoding", "horizon"
        if facts.get("version") == 1:
            _, entries, *asked = reading.fields(facts, "version", "permutation", *question)
        elif facts.get("version") == 2:
            _, length, *asked = reading.fields(facts, "version", "length", *question)
            entries = _joined(tagged(ENTRIES_TAG), length)
        else:
            raise Rejected("this release reads versions 1 and 2")
        s, t, encoding, horizon = asked
        return Instance(
            reading.permutation(entries),
            reading.capacity(s),
            reading.capacity(t),
            reading.typed(encoding, str),
            None if horizon is None else reading.typed(horizon, int),
        )
    except (Rejected, InputError) as error:
        raise InputError(f"{source}: its {INSTANCE_TAG} line is damaged: {error}") from None


def _joined(lines: list[str], length: object) -> list[int]:
    words = [word for line in lines for word in line.split()]
    if len(words) != length or not all(w.isascii() and w.isdigit() and len(w) < 10 for w in words):
        raise Rejected(f"the {ENTRIES_TAG} lines do not hold {length!r:.20} numbers")
    return list(map(int, words))
