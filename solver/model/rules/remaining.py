"""From a shop, a record and a time to the remaining shop."""

from collections import defaultdict

import numpy as np

from solver.model.base.errors import PINS, InputError
from solver.model.base.ticks import NEVER, Int64s
from solver.model.rules.fitting import must_precede, readable, transition
from solver.model.rules.lengths import ends, works
from solver.model.rules.shop_data import ShopData
from solver.model.rules.tables import JOB, Record, Rules
from solver.model.time.spans import Span, fixed, merged, packed


def remaining_shop(shop: ShopData, record: Record, now: int) -> Rules:
    """What is left to place from `now` on, and when each resource is taken."""
    ticks, resources = shop.ticks, shop.resources
    earliest = np.maximum(ticks.release[ticks.job], now)
    deadline, job_spans = np.full_like(earliest, NEVER), np.full_like(earliest, ticks.machine_count)
    recorded_end = np.zeros(shop.job_count, np.int64)
    np.maximum.at(recorded_end, ticks.job, record.end)
    rules = Rules(
        shop.operation_table, resources, record, now, earliest, deadline, packed([]), job_spans, recorded_end
    )
    quick, by_job = readable(rules), defaultdict(list)
    # After the machines' sets comes an empty one, for every job that nothing bars.
    barred: list[list[Span]] = [[] for _ in range(ticks.machine_count + 1)]
    for op in _by_start(record.start).tolist():
        by_job[quick.operations.job[op]].append(op)
        machine_id, start, end = (column[op] for column in quick.record)
        gap = quick.resources.least_transition[machine_id]
        if end + gap > now:
            barred[machine_id].append((start - gap, end + gap))

    away, start_of = absences(shop), quick.record.start
    for job, spans in away.items():
        job_spans[shop.ops_of(job)] = len(barred)
        barred.append(spans)
    for job, recorded in by_job.items():
        # Of what has happened, only the last operation still holds the job.
        recorded = recorded[max(0, sum(start_of[op] < now for op in recorded) - 1) :]
        for op in shop.ops_of(job):
            if start_of[op] < 0 and (spans := _work_round(quick, op, recorded)):
                job_spans[op] = len(barred)
                barred.append([*spans, *away.get(job, ())])
    return rules._replace(
        earliest=fixed(earliest),
        deadline=fixed(deadline),
        barred=packed(list(map(merged, barred))),
        job_spans=fixed(job_spans),
        recorded_end=fixed(recorded_end),
    )


def _work_round(rules: Rules, op: int, recorded: list[int]) -> list[Span]:
    """Sets a free operation's earliest start and deadline, and returns what else its job's record bars."""
    spans, record = [], rules.record
    for other in recorded:
        leave = record.start[other] - transition(rules, JOB, op, other)
        back = record.end[other] + transition(rules, JOB, other, op)
        if record.start[other] < rules.now or must_precede(rules, other, op):
            rules.earliest[op] = max(rules.earliest[op], back)
        elif must_precede(rules, op, other):
            rules.deadline[op] = leave
            break
        else:
            spans.append((leave, back))
    return spans


def absences(shop: ShopData) -> dict[int, list[Span]]:
    spans = defaultdict(list)
    for job, start, end in shop.away:
        spans[job].append((shop.to_ticks(start), shop.to_ticks(end)))
    return {job: merged(own) for job, own in spans.items()}


def record_of(shop: ShopData, now: int) -> Record:
    """The record that the shop's pins stand for. Their ends follow from the times and the hours."""
    machine_id, start, end = np.full((3, shop.operation_count), -1)
    if shop.pins:
        blank = remaining_shop(shop, Record(machine_id.copy(), start.copy(), end.copy()), now)
        for pin in shop.pins:
            op = shop.op_at(pin.job, pin.center)
            where = shop.machines_of(pin.center)[pin.machine], shop.to_ticks(pin.start)
            if start[op] >= 0 and (machine_id[op], start[op]) != where:
                place = f"{shop.job_names[pin.job]} at {shop.center_names[pin.center]}"
                raise InputError(f"{place} is pinned twice.", PINS)
            machine_id[op], start[op] = where
        pinned = _by_start(start)
        end[pinned] = ends(blank, pinned, machine_id[pinned], start[pinned])
        _cut_pauses(blank, Record(machine_id, start, end), pinned[start[pinned] < now])
    return Record(fixed(machine_id), fixed(start), fixed(end))


def _cut_pauses(rules: Rules, record: Record, history: Int64s) -> None:
    """What has happened did not pause for so long that it ran into what happened next."""
    machine_id, start, end = record
    for owner in (rules.operations.job, machine_id):
        grouped = history[np.argsort(owner[history], kind="stable")]
        same = owner[grouped[1:]] == owner[grouped[:-1]]
        earlier, later = grouped[:-1][same], grouped[1:][same]
        unpaused = start[earlier] + works(rules, earlier, machine_id[earlier])
        end[earlier] = np.minimum(end[earlier], np.maximum(start[later], unpaused))


def _by_start(start: Int64s) -> Int64s:
    """The operations that have one."""
    ops = np.flatnonzero(start >= 0)
    return ops[np.argsort(start[ops], kind="stable")]
