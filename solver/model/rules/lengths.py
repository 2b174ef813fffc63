"""How long operations take on given machines and from given starts, for many at once."""

import numpy as np

from solver.model.base.ticks import Int64s
from solver.model.rules.opening import open_times, paused_ends
from solver.model.rules.tables import Rules


def own_times(rules: Rules, op: Int64s, machine_id: Int64s) -> Int64s:
    """Each operation's time on its machine; 0 where that machine is ruled out."""
    ops = rules.operations
    own = ops.times[np.where(ops.has_times[op], ops.first_time[op] + machine_id, 0)]
    return np.where(ops.has_times[op], own, ops.duration[op])


def works(rules: Rules, op: Int64s, machine_id: Int64s) -> Int64s:
    """As `own_times`, but the shortest time on a machine that is ruled out, where history may have been."""
    own = own_times(rules, op, machine_id)
    return np.where(own > 0, own, rules.operations.duration[op])


def ends(rules: Rules, op: Int64s, machine_id: Int64s, start: Int64s) -> Int64s:
    """When operations end that start then. Only one that starts in open time can pause."""
    resources, record, work = rules.resources, rules.record, works(rules, op, machine_id)
    end = start + work
    if len(may := np.flatnonzero(resources.pausable[machine_id])):
        calendars, calendar = resources.calendars, resources.calendar[machine_id[may]]
        paused = paused_ends(calendars, calendar, start[may], work[may])
        before, after = (open_times(calendars, calendar, start[may] + step) for step in (0, 1))
        end[may] = np.where(before < after, paused, end[may])
    return np.where((record.start[op] == start) & (record.end[op] >= 0), record.end[op], end)
