"""What `--start` and `--now` make of a shop: its history, and the schedule to go on from."""

from solver.cli.source import report
from solver.formats.detect import examine
from solver.formats.files.notes import Notes
from solver.formats.project.contents import PROJECT_SUFFIX
from solver.formats.reading import Options
from solver.formats.schedules.reader import read_schedule
from solver.model.base.errors import InputError
from solver.model.base.numbers import count_of
from solver.model.rules.timetable import Operation
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.time.reader import TimeReader


def schedule_in(path: str, shop: Instance, options: Options) -> Schedule:
    """With the starts that the file has. It may be from before an edit, and so belong to another shop."""
    if path.lower().endswith(PROJECT_SUFFIX):
        if (schedule := examine(path).schedule) is None:
            raise InputError(f"{path}: The project holds no schedule.")
        return schedule
    reading = read_schedule(path, shop, options)
    if reading.violations:
        count, first = count_of(len(reading.violations), "violation"), reading.violations[0]
        report(path, [f"With {count} it is carried over to the shop as it is now. The first: {first}"])
    else:
        report(path, reading.notes)
    operations = [op for op in reading.operations if shop.times[op.job, op.center]]
    if not operations:
        raise InputError(f"{path}: The schedule has no operation of this shop.")
    try:
        return _as_written(operations, shop)
    except InputError as error:
        raise InputError(f"{path}: {str(error).removeprefix('pins: ')}") from None


def _as_written(operations: list[Operation], shop: Instance) -> Schedule:
    """A schedule of a shop in which all this is history, which alone is neither moved nor held to a rule."""
    times = [[0.0] * shop.center_count for _ in range(shop.job_count)]
    machines = list(shop.machines)
    for op in operations:
        if op.start < 0 or op.end <= op.start or op.machine < 0:
            place = f"{shop.job_names[op.job]} at {shop.center_names[op.center]}"
            raise InputError(f"{place} needs a machine, a start of 0 or more, and an end after that.")
        times[op.job][op.center] = op.end - op.start
        machines[op.center] = max(machines[op.center], op.machine + 1)
    # An operation before its job's release stands only where the shop itself has pinned it there.
    early = {job for job, _, _, start in shop.pins if start < shop.releases[job]}
    past = Instance(
        times,
        machines,
        job_names=shop.job_names,
        center_names=shop.center_names,
        releases=[release * (job in early) for job, release in enumerate(shop.releases)],
        pins=[op[:4] for op in operations],
        now=max(op.end for op in operations),
        **shop.clock.arguments(),
    )
    return Schedule.from_order(past, range(past.operation_count))


def at_time(shop: Instance, schedule: Schedule | None, text: str) -> Instance:
    """`text` is a number in the shop's unit, a time of day or a date. A time of day follows the last now."""
    notes = Notes()
    reader = TimeReader(shop.clock, notes.add)
    if shop.start_time is None and reader.written(text, "now") and ":" in text:
        raise InputError(f"{text} is a time of day, but the shop has no start time.", "now")
    if (now := reader.moment(text, "now", shop.now or 0, onward=True)) < 0:
        raise InputError(f"{text} is before the day starts at {shop.clock.moment(0)}.", "now")
    report("--now", notes.sentences)
    return shop.replace(now=now) if schedule is None else shop.underway(schedule, now)
