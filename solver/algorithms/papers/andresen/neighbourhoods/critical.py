"""Random neighbours in crit-API and crit-SHIFT.

The makespan can only fall if some block of a critical path gets another first or last operation.
"""

from solver.algorithms.papers.andresen.neighbourhoods.moves import noted_shift
from solver.algorithms.papers.andresen.neighbourhoods.sequence import SequenceGraph
from solver.kernels.graph import JOB, MACHINE
from solver.kernels.jit import signed, step
from solver.kernels.random import Rng, random_below
from solver.model.base.ticks import IntMatrix, Ints


@step
def _latest_op(sequence: SequenceGraph, rng: Rng) -> int:
    """One of the operations that end last."""
    end = sequence.graph.end
    chosen, latest, ties = 0, 0, 0
    for op in range(len(end) - 1):
        if end[op] >= latest:
            ties = ties + 1 if end[op] == latest else 1
            latest = end[op]
            if ties == 1 or random_below(rng, ties) == 0:
                chosen = op
    return chosen


@step
def critical_blocks(sequence: SequenceGraph, path: Ints, borders: Ints, rng: Rng) -> int:
    """Trace a critical path backwards, ties at random, and count its blocks.

    Block b is `path[borders[b]]` to `path[borders[b + 1]]`.
    """
    graph = sequence.graph
    op, arcs, blocks, previous = _latest_op(sequence, rng), 0, 0, -1
    while True:
        path[arcs] = op
        head = graph.end[op] - graph.duration[op]
        if head == 0:
            borders[blocks] = arcs
            return blocks
        on_machine = graph.end[graph.pred[MACHINE, op]] == head
        in_job = graph.end[graph.pred[JOB, op]] == head
        kind = JOB if in_job and (not on_machine or random_below(rng, 2) == 0) else MACHINE
        if kind != previous:
            borders[blocks] = arcs
            blocks += 1
        op, arcs, previous = signed(graph.pred[kind, op]), arcs + 1, kind


@step
def critical_move(
    sequence: SequenceGraph, adjacent: bool, path: Ints, borders: Ints, journal: IntMatrix, rng: Rng
) -> bool:
    """Shift an end of a block past another of its operations, or that one past the end.

    For crit-API the two are `adjacent`. False where the path is a single operation, and has no block.
    """
    blocks = critical_blocks(sequence, path, borders, rng)
    # Reversing a critical arc never closes a cycle, so the draws come to an end.
    while blocks > 0:
        block = random_below(rng, blocks)
        low, high = borders[block], borders[block + 1]
        kind = JOB if sequence.graph.pred[JOB, path[low]] == path[low + 1] else MACHINE
        distance = 1 if adjacent else 1 + random_below(rng, high - low)
        if random_below(rng, 2) == 0:
            op, other = path[low], path[low + distance]
        else:
            op, other = path[high], path[high - distance]
        if random_below(rng, 2) == 0:
            op, other = other, op
        if noted_shift(sequence, kind, op, other, journal, 0):
            return True
    return False
