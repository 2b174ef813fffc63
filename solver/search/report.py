"""A shop and a schedule's value, each as a line of text."""

from solver.model.base.numbers import count_of, format_number
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective


def shop_line(shop: Instance) -> str:
    parts = [count_of(shop.job_count, "job"), count_of(shop.center_count, "center")]
    parts += [count_of(sum(shop.machines), "machine")] if shop.has_parallel_machines else []
    return ", ".join((*parts, count_of(shop.operation_count, "operation")))


def value_line(schedule: Schedule, objective: Objective) -> str:
    shop, value = schedule.instance, schedule.value(objective)
    text = format_number(value) if objective.uses_weights else shop.clock.span(value)
    ends = (
        f" (ends at {shop.clock.moment(value)})"
        if shop.start_time and objective is Objective.MAKESPAN
        else ""
    )
    return f"{objective.label} {text}{ends}"
