"""Random neighbours in API, k-API, SHIFT and PI. A draw that would close a cycle is drawn again.

Each needs a graph with at least one arc. Some arc can then be reversed, so the draws come to an end.
"""

from solver.algorithms.papers.andresen.neighbourhoods.journal import note
from solver.algorithms.papers.andresen.neighbourhoods.sequence import SequenceGraph, shift, swap_arc
from solver.kernels.graph import JOB, MACHINE
from solver.kernels.jit import routine, signed, step
from solver.kernels.random import Rng, random_below
from solver.model.base.ticks import IntMatrix


@step
def next_towards(sequence: SequenceGraph, kind: int, op: int, other: int) -> int:
    """The mate next to `op` on the side of `other`."""
    graph = sequence.graph
    return signed(
        graph.succ[kind, op] if graph.position[op] < graph.position[other] else graph.pred[kind, op]
    )


@routine
def noted_shift(
    sequence: SequenceGraph, kind: int, op: int, other: int, journal: IntMatrix, row: int
) -> bool:
    back = next_towards(sequence, kind, op, other)
    if not shift(sequence, kind, op, other):
        return False
    note(journal, row, op, other, back)
    return True


@step
def _random_op(sequence: SequenceGraph, rng: Rng) -> tuple[int, int]:
    """MACHINE or JOB, and an operation."""
    return random_below(rng, 2), random_below(rng, len(sequence.graph.order) - 1)


@step
def _random_mate(sequence: SequenceGraph, kind: int, op: int, rng: Rng) -> int:
    place = signed(sequence.first_mate[kind, op]) + random_below(rng, signed(sequence.mate_count[kind, op]))
    return signed(sequence.mates[kind, place])


@step
def api_move(sequence: SequenceGraph, swaps: int, journal: IntMatrix, rng: Rng) -> None:
    """Adjacent pairwise interchanges, one after the other: one for API, up to k for k-API."""
    graph, done = sequence.graph, 0
    while done < swaps:
        kind, op = _random_op(sequence, rng)
        other = signed(graph.succ[kind, op])
        if other != len(graph.order) - 1 and noted_shift(sequence, kind, op, other, journal, done):
            done += 1


@step
def shift_move(sequence: SequenceGraph, journal: IntMatrix, rng: Rng) -> None:
    """One operation goes left or right, on its machine or in its job."""
    while True:
        kind, op = _random_op(sequence, rng)
        other = _random_mate(sequence, kind, op, rng)
        if other != op and noted_shift(sequence, kind, op, other, journal, 0):
            return


@step
def try_shift_both(sequence: SequenceGraph, journal: IntMatrix, rng: Rng) -> bool:
    """One draw of an operation, a place on its machine and a place in its job. It may keep one of the two.

    False where that is no neighbour, which may leave the operation somewhere on its way. Either shift alone
    may close a cycle where both together do not, so it goes by adjacent swaps: the feasible places form a
    staircase, on which some swap always leads towards a feasible goal.
    """
    position = sequence.graph.position
    op = random_below(rng, len(position) - 1)
    on_machine, in_job = _random_mate(sequence, MACHINE, op, rng), _random_mate(sequence, JOB, op, rng)
    if op in (on_machine, in_job):
        kind, other = (JOB, in_job) if on_machine == op else (MACHINE, on_machine)
        return other != op and noted_shift(sequence, kind, op, other, journal, 0)
    later_on_machine, later_in_job = position[op] < position[on_machine], position[op] < position[in_job]
    note(journal, 0, op, op, op)
    while True:
        machine_due = (position[op] < position[on_machine]) == later_on_machine
        job_due = (position[op] < position[in_job]) == later_in_job
        if not (machine_due or job_due):
            return True
        if machine_due and swap_arc(sequence, MACHINE, op, later_on_machine):
            continue
        if not (job_due and swap_arc(sequence, JOB, op, later_in_job)):
            return False


@step
def pi_move(sequence: SequenceGraph, journal: IntMatrix, rng: Rng) -> None:
    """Two operations of one machine or one job change places."""
    while True:
        kind, op = _random_op(sequence, rng)
        other = _random_mate(sequence, kind, op, rng)
        if other != op and interchange(sequence, kind, op, other):
            note(journal, 0, op, other, other)
            return


@step
def interchange(sequence: SequenceGraph, kind: int, op: int, other: int) -> bool:
    """As two shifts. A cycle after the first would still be there after the second, so none is missed."""
    between = next_towards(sequence, kind, op, other)
    if not shift(sequence, kind, op, other):
        return False
    if between == other or shift(sequence, kind, other, between):
        return True
    shift(sequence, kind, op, between)
    return False
