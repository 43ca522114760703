"""Checks that whatever contains one arc pattern contains a member, or an earlier arc pattern.

The evidence is a list of steps, one for each node of a tree, in preorder. A step closes its node,
or names a gap at which to split it. The checker derives the children, so none can be left out.
Lemma 16 in ``docs/proof.md`` is the argument.
"""

from collections.abc import Iterable

from forksat.checker.forkstack.claims import PatternsClaim
from forksat.checker.forkstack.nodes import Node, root
from forksat.checker.reading import Term
from forksat.core.errors import Rejected
from forksat.core.machine import Capacities
from forksat.core.permutations import Perm


class Tree:
    """The tree of the pattern with this number."""

    def __init__(self, theorem: PatternsClaim, capacities: Capacities, number: int) -> None:
        self._theorem, self._capacities, self._number = theorem, capacities, number
        self._cited: set[Perm] = set()

    def check(self, steps: Iterable[Term]) -> set[Perm]:
        """Raise ``Rejected`` unless the steps close the tree. Return what they cite as members."""
        waiting = [root(self._theorem.pattern(self._number))]
        for step in steps:
            if not waiting:
                raise Rejected("the tree is closed before its last step")
            waiting += reversed(self._open_children(waiting.pop(), step))
        if waiting:
            raise Rejected(f"the tree leaves {len(waiting)} of its nodes open")
        return self._cited

    def _open_children(self, node: Node, step: Term) -> list[Node]:
        """Apply a step to its node. A step that closes the node leaves no children."""
        match step:
            case "member", [*names]:
                self._cited.add(node.pattern_of(names))
            case "pattern", [number, *names]:
                if number >= self._number:
                    raise Rejected(f"pattern {number!r:.40} is not before pattern {self._number}")
                node.check_contains(self._theorem.pattern(number), names, self._capacities)
            case "short", []:
                if [] not in node.short_arcs(self._capacities):
                    raise Rejected("every arc of the node may still be far")
            case "split", [order, name]:
                # Any gap would be sound. This keeps a node as small as Lemma 14 says.
                if not any((order, name) in gaps for gaps in node.short_arcs(self._capacities)):
                    raise Rejected("a node splits only at an open gap inside a short arc")
                return list(node.children((order, name)))
            case _:
                raise Rejected(f"{step!r:.40} is not a step of a tree")
        return []
