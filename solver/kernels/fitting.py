"""The model's own timing under the rules, made callable from kernels."""

from solver.kernels.jit import routine, step
from solver.model.rules import fitting
from solver.model.time import calendars, spans

for _part in (
    calendars.locate,
    calendars.open_time,
    calendars.open_tick,
    calendars.first_opening,
    calendars.last_opening,
    spans.next_span,
    fitting.place_operation,
):
    step(_part)

next_stretch = step(calendars.next_stretch)
work_on = step(fitting.work_on)
transition = step(fitting.transition)
must_precede = step(fitting.must_precede)
job_ready = step(fitting.job_ready)
machine_ready = step(fitting.machine_ready)
occupy = step(fitting.occupy)
time_operations = step(fitting.time_operations)
earliest_fit = routine(fitting.earliest_fit)
latest_fit = routine(fitting.latest_fit)
