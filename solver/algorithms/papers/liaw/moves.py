"""Liaw's neighbourhood (section 3.1): four moves on a critical arc (i, j), their estimates and cycle tests.

The paper spells the moves out for an arc on a machine. Here `along` is the kind of the arc, MACHINE or JOB,
and `across` is the other kind, so that the same code serves both. For an arc on a machine:

    lead   = PJ(j), which cases 2 and 4 put behind j
    follow = SJ(i), which cases 3 and 4 put before i
"""

from solver.kernels.graph import Graph, swap_with_successor
from solver.kernels.jit import signed, step
from solver.kernels.reorder import reorder
from solver.model.base.ticks import NEVER, Indices

# A move is a set of these. None of them is the paper's case 1, and both are its case 4.
WITH_LEAD, WITH_FOLLOW = 1, 2


@step
def is_candidate(kinds: Indices, arcs: int, arc: int) -> bool:
    """Whether the arc is the first or the last of its block."""
    return arc == 0 or arc == arcs - 1 or kinds[arc - 1] != kinds[arc] or kinds[arc + 1] != kinds[arc]


@step
def estimate_moves(graph: Graph, along: int, i: int, j: int) -> tuple[int, int, int, int]:
    """Z1 to Z4: the longest path through the moved operations. NEVER for a move that might make a cycle."""
    duration, end, reach = graph.duration, graph.end, graph.reach
    pred, succ = graph.pred[along], graph.succ[along]
    cross_pred, cross_succ = graph.pred[1 - along], graph.succ[1 - along]
    none = len(end) - 1
    before, after, lead, follow = pred[i], succ[j], cross_pred[j], cross_succ[i]
    before_i, after_j = cross_pred[i], cross_succ[j]
    lead_succ, follow_pred = succ[lead], pred[follow]

    # Each operation's new end and reach, first where its cross neighbour stays and then where it moves.
    end_j = max(end[before], end[lead]) + duration[j]
    reach_i = max(reach[after], reach[follow]) + duration[i]
    early_end_j = max(end[before], end[cross_pred[lead]]) + duration[j]
    late_reach_i = max(reach[after], reach[cross_succ[follow]]) + duration[i]

    # The paper takes the tail behind `lead` as unchanged. But it may run through i, whose own tail shrinks,
    # and the estimate would then be no lower bound. Likewise the head before `follow` may run through j.
    through_i = (
        (end[lead_succ] <= end[before_i]) & (reach[lead_succ] >= reach[before_i]) & (lead_succ != none)
    )
    through_j = (
        (reach[follow_pred] <= reach[after_j]) & (end[follow_pred] >= end[after_j]) & (follow_pred != none)
    )
    tail_loss = reach[i] - reach_i if through_i else 0
    head_loss = end[j] - end_j if through_j else 0
    both_tail_loss = reach[i] - late_reach_i if through_i else 0
    both_head_loss = end[j] - early_end_j if through_j else 0

    plain = max(end_j + reach[after_j], max(end_j, end[before_i]) + reach_i)

    lead_end = max(end[pred[lead]], early_end_j) + duration[lead]
    with_lead = max(
        lead_end + max(reach[lead_succ] - tail_loss, reach[after_j]),
        max(early_end_j, end[before_i]) + reach_i,
    )

    follow_reach = max(reach[succ[follow]], late_reach_i) + duration[follow]
    with_follow = max(
        max(end[follow_pred] - head_loss, end[before_i]) + follow_reach,
        end_j + max(late_reach_i, reach[after_j]),
    )

    with_both = max(
        lead_end + max(reach[lead_succ] - both_tail_loss, reach[after_j]),
        max(end[follow_pred] - both_head_loss, end[before_i]) + follow_reach,
        early_end_j + late_reach_i,
    )

    lead_barred = (lead == none) | ((lead_succ != none) & (end[lead_succ] <= end[before] - duration[before]))
    follow_barred = (follow == none) | (
        (after != none) & (end[after] <= end[follow_pred] - duration[follow_pred])
    )
    return (
        plain,
        NEVER if lead_barred else with_lead,
        NEVER if follow_barred else with_follow,
        NEVER if lead_barred | follow_barred else with_both,
    )


@step
def apply_move(graph: Graph, along: int, i: int, move: int, marks: Indices, stack: Indices) -> None:
    """Reverse the move's arcs, then mend the order, heads and tails where they have changed."""
    j = graph.succ[along, i]
    first, last = graph.position[i], graph.position[j]
    if move & WITH_LEAD:
        lead = graph.pred[1 - along, j]
        first = min(first, graph.position[lead])
        swap_with_successor(graph, 1 - along, lead)
    if move & WITH_FOLLOW:
        last = max(last, graph.position[graph.succ[1 - along, i]])
        swap_with_successor(graph, 1 - along, i)
    swap_with_successor(graph, along, i)
    reorder(graph, signed(first), signed(last), marks, stack)
