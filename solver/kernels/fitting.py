"""The model's own timing of one operation under the rules, made callable from kernels."""

from solver.kernels.jit import routine, step
from solver.model.rules import fitting
from solver.model.time import calendars, spans

for _part in (
    calendars.locate,
    calendars.next_stretch,
    calendars.open_time,
    calendars.open_tick,
    calendars.first_opening,
    calendars.last_opening,
    spans.next_span,
):
    step(_part)

next_stretch = calendars.next_stretch
work_on = step(fitting.work_on)
earliest_fit = routine(fitting.earliest_fit)
latest_fit = routine(fitting.latest_fit)
