"""A result in a few lines of text, as the command line and `print` give it."""

from typing import TYPE_CHECKING

from solver.model.instance import Instance
from solver.model.numbers import count_of, format_number
from solver.model.objective import Objective, gap_text
from solver.model.schedule import Schedule
from solver.model.summary import summarise

if TYPE_CHECKING:
    from solver.search.result import Result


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


def result_lines(result: "Result") -> list[str]:
    shop = result.schedule.instance
    verdict = (
        f"lower bound {format_number(result.lower_bound)}, gap {gap_text(result.value, result.lower_bound)}"
    )
    ending = {"optimal": "", "finished": "", "stopped": ", stopped"}.get(
        result.ending, f", at the {result.ending}"
    )
    lines = [
        f"{shop.name}: {shop_line(shop)}" if shop.name else shop_line(shop),
        f"{value_line(result.schedule, result.objective)}: {'optimal' if result.optimal else verdict}",
        f"{result.algorithm}: {count_of(result.iterations, 'iteration')} in {result.seconds:.2f} s{ending}",
    ]
    if shop.has_releases or shop.has_dues:
        summary = summarise(result.schedule)
        mean, longest = map(shop.clock.span, (round(summary.mean_wait, 1), summary.longest_wait))
        waits = f"Mean wait {mean}, longest {longest}"
        lines.insert(2, waits + (f", {count_of(summary.late_jobs, 'late job')}" if shop.has_dues else ""))
    return lines
