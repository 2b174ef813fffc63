"""How the views speak of operations and jobs: in the shop's own names, unit and clock."""

from solver.model.instance import Instance
from solver.model.numbers import format_number
from solver.model.objective import Objective
from solver.model.schedule import Schedule


def moment(shop: Instance, ticks: int) -> str:
    return shop.clock.moment(shop.to_user(ticks))


def span(shop: Instance, ticks: int) -> str:
    return shop.clock.span(shop.to_user(ticks))


def machine_of(schedule: Schedule, op: int) -> str:
    shop = schedule.instance
    return shop.machine_name(int(shop.ticks.center[op]), int(schedule.placement.machine[op]))


def operation_name(schedule: Schedule, op: int) -> str:
    shop = schedule.instance
    return f"{shop.job_names[shop.ticks.job[op]]} at {machine_of(schedule, op)}"


def interval(schedule: Schedule, op: int) -> str:
    shop = schedule.instance
    return f"{moment(shop, schedule.placement.start[op])} – {moment(shop, schedule.end[op])}"


def job_facts(schedule: Schedule, job: int) -> dict[str, str]:
    """Its release and due time where it has them, its end, and how late that is."""
    shop, end = schedule.instance, int(schedule.completion[job])
    facts = {"Arrives": moment(shop, shop.ticks.release[job])} if shop.has_releases else {}
    facts["Done"] = moment(shop, end)
    if (due := shop.due_ticks[job]) is not None:
        facts["Due"] = moment(shop, due)
        if end > due:
            facts["Late by"] = span(shop, end - due)
    return facts


def job_line(schedule: Schedule, job: int, separator: str) -> str:
    return separator.join(f"{name} {fact}" for name, fact in job_facts(schedule, job).items())


def value_text(schedule: Schedule, objective: Objective) -> str:
    """`Makespan 193`."""
    return f"{objective.label} {format_number(schedule.value(objective))}"


def short_names(names: tuple[str, ...]) -> tuple[str, ...]:
    """Without the first word, for names that share it with others: `7` for `Job 7`. They stay unique."""
    parts = [name.partition(" ") for name in names]
    if len(names) > 1 and all(rest and first == parts[0][0] for first, _, rest in parts):
        return tuple(rest for _, _, rest in parts)
    # Renaming one job must not take the short names from all the others.
    numbered = tuple(
        rest if rest == str(number) else name
        for number, (name, (_, _, rest)) in enumerate(zip(names, parts, strict=True), 1)
    )
    return numbered if len(set(numbered)) == len(names) else names
