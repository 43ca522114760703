import pytest

import forksat
from forksat.core.machine import INF, Move, play

PAPER_RUN = [("push", 2), ("push", 1), ("pop", 1), ("push", 2), ("push", 1)]
PAPER_RUN += [("pop", 1), ("pop", 1), ("pop", 3)]


def test_lifts_keep_their_order():
    states = [
        [stack[::-1] for stack in stacks]
        for stacks in play((2, 3, 6, 4, 1, 5), [Move(*move) for move in PAPER_RUN], INF, INF)
    ]
    assert states[4] == [[5], [4, 1, 2, 3], [6]]
    assert states[-1] == [[], [], [1, 2, 3, 4, 5, 6]]


@pytest.mark.parametrize(
    ("moves", "s", "t", "reason"),
    [
        (PAPER_RUN, 1, 3, "move 1, push 2, must lift from 1 to 1"),
        (PAPER_RUN, 2, 2, "move 8, pop 3, must lift from 1 to 2"),
        ([("push", 0)], 2, 3, "must lift from 1"),
        ([("push", -1)], 2, 3, "must lift from 1"),
        ([("pop", 1)], 2, 3, "finds only 0"),
        ([("push", 7)], INF, 3, "finds only 6"),
        ([("shove", 1)], 2, 3, "neither a push nor a pop"),
        (PAPER_RUN[:-1], 2, 3, "do not end"),
        ([("push", 6), ("pop", 6)], INF, INF, "do not end"),
    ],
)
def test_replay_rejects_what_the_rules_forbid(moves, s, t, reason):
    with pytest.raises(forksat.Rejected, match=reason):
        forksat.replay("236415", moves, s, t)


@pytest.mark.parametrize("moves", [None, ["push"], [("push", 1.0)], [("push", True)], [(1, 1)]])
def test_replay_refuses_what_is_no_move_list(moves):
    with pytest.raises(forksat.InputError, match="moves are pairs"):
        forksat.replay("1", moves)
