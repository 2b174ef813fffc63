"""The check, the timing and all that a schedule tells of itself, against the checker."""

import pickle
from collections import Counter
from itertools import pairwise
from random import Random

import pytest

from solver import InputError, Instance, Schedule
from solver.model.rules.check import violations
from solver.model.schedule.critical import critical_path, slack
from solver.model.schedule.schedule import Reason
from solver.model.schedule.summary import summarise
from solver.model.shop.objective import Objective
from solver.planning.moves import apply_move, move_to
from tests.oracles.brute_force import schedules
from tests.oracles.cases import case, scheduled, seeds
from tests.oracles.checker import Checker


def _ticks(checker, schedule, column):
    return [checker.ticks(schedule.instance.to_user(time)) for time in column]


def _by_start(placed):
    return sorted(placed, key=lambda op: op.start)


def _neighbours(op, placed):
    """What precedes it in its job and on its machine, or None."""
    earlier = [other for other in _by_start(placed) if other.start < op.start][::-1]
    return (
        next((other for other in earlier if other.job == op.job), None),
        next((other for other in earlier if other[1:3] == op[1:3]), None),
    )


def _disturbed(checker, placed, random):
    placed = list(placed)
    if random.random() < 0.3:
        since, by = random.choice(placed).start, random.randint(1, checker.scale)
        chosen = [
            (at, by) for at, op in enumerate(placed) if op.start >= since and op[:2] not in checker.pins
        ]
    else:
        by = random.choice([-1, 0, 1, random.randint(-8, 8), checker.scale * random.randint(-6, 9)])
        chosen = [(random.randrange(len(placed)), by)]
    for at, by in chosen:
        op = placed[at]
        machine = random.choice([op.machine, op.machine, random.randrange(checker.machines[op.center])])
        plain = op.start + by + checker.times[op[:2]][machine]
        end = checker.end(op.job, op.center, machine, op.start + by) or plain
        end = random.choice([end] * 8 + [plain, op.end + by, end + 1, end - 1])
        placed[at] = op._replace(machine=machine, start=op.start + by, end=end)
    return placed


def test_the_check_accepts_exactly_what_the_checker_does():
    seen = Counter()
    for coarse, _, schedule, random in scheduled(150):
        shop, checker = schedule.instance, Checker(coarse.arguments, finer=2)
        for _ in range(12):
            placed = _disturbed(checker, checker.in_ticks(schedule.operations), random)
            faults, operations = checker.faults(placed), checker.in_units(placed)
            seen.update(faults or ["none"])
            assert bool(violations(shop, operations)) == bool(faults), (checker.arguments, operations, faults)
            if faults:
                with pytest.raises(InputError, match="not feasible"):
                    Schedule(shop, operations)
            else:
                moved_up = checker.in_ticks(Schedule(shop, operations).operations)
                assert moved_up == sorted(checker.left_shifted(placed)), (checker.arguments, operations)
    assert seen.keys() == {"none", "pin", "end", "early", "overlap", "order", "walking", "cleaning"}


def test_a_left_shifted_schedule_is_kept_and_valued():
    for checker, placed, schedule, _ in scheduled(150):
        assert checker.in_ticks(schedule.operations) == placed, checker.arguments
        for goal in checker.objectives:
            assert schedule.value(goal) == float(checker.value(placed, goal))
        assert pickle.loads(pickle.dumps(schedule)).operations == schedule.operations


def test_pins_are_refused_exactly_when_they_break_a_rule_or_clash():
    seen = Counter()
    for seed in seeds(300):
        (_, checker), random = case(seed), Random(seed)
        cells = random.sample(sorted(checker.times), 2)
        pins = [(*cell, random.randrange(checker.machines[cell[1]]), random.randint(0, 12)) for cell in cells]
        checker = Checker(checker.arguments | {"pins": pins})
        faults = checker.faults_among([checker.pinned(*cell) for cell in cells])
        seen[bool(faults)] += 1
        if faults:
            with pytest.raises(InputError, match=r"^pins: .*Job"):
                Instance(**checker.arguments)
        else:
            Instance(**checker.arguments)
    assert min(seen[True], seen[False]) > 50


def test_any_order_gives_a_valid_schedule_unless_a_job_is_late_for_a_pin():
    for seed in seeds(200):
        (shop, checker), random = case(seed, 8), Random(seed)
        for _ in range(4):
            order = random.sample(range(shop.operation_count), shop.operation_count)
            machines = [random.randrange(-1, checker.machines[center]) for _, center in sorted(checker.times)]
            try:
                schedule = Schedule.from_order(shop, order, machines)
            except InputError as error:
                assert "late for its pin" in str(error), (checker.arguments, order, machines)
                assert any((job, b) in checker.pins for job in checker.jobs for _, b in checker.before[job])
            else:
                checker.assert_valid(schedule.operations)


def test_no_schedule_ends_after_the_horizon():
    for seed in seeds(100):
        shop, checker = case(seed, 4)
        latest = max((op.end for placed in schedules(checker) for op in placed), default=0)
        assert checker.units(latest) <= shop.to_user(shop.horizon), checker.arguments


def _waits(checker, op, placed):
    """When each thing that the operation might wait for lets it start."""
    in_job, on_machine = _neighbours(op, placed)
    times = {Reason.RELEASE: checker.releases[op.job], Reason.NOW: checker.now}
    if in_job:
        times[Reason.JOB] = in_job.end + checker.walking[in_job.center, op.center]
    if on_machine:
        times[Reason.MACHINE] = on_machine.end + checker.cleaning[op.center]
    return times


def test_each_start_has_a_true_reason():
    seen = set()
    for checker, placed, schedule, _ in scheduled(150):
        for op, reason in zip(placed, map(Reason, schedule.reason), strict=True):
            seen.add(reason)
            waits = _waits(checker, op, placed)
            assert (reason == Reason.PIN) == (op[:2] in checker.pins)
            if reason in (Reason.AWAY, Reason.CLOSED):
                assert op.start > max(waits.values())
            if reason == Reason.AWAY:
                assert any((job, end) == (op.job, op.start) for job, _, end in checker.away)
            elif reason == Reason.CLOSED:
                assert not checker.is_open(op.center, op.machine, op.start - 1), (checker.arguments, op)
            elif reason != Reason.PIN:
                assert waits[reason] == op.start
    assert seen == set(Reason)


def test_the_critical_path_follows_the_reasons_back_to_a_release_a_pin_or_now():
    for checker, placed, schedule, _ in scheduled(150):
        path = [placed[op] for op in critical_path(schedule)]
        assert path[-1].end == max(op.end for op in placed)
        for op, later in pairwise(path):
            assert later[:2] not in checker.pins
            waits, side = _waits(checker, later, placed), _neighbours(later, placed).index(op)
            assert waits[(Reason.JOB, Reason.MACHINE)[side]] == max(waits.values())
        waits = _waits(checker, path[0], placed)
        assert path[0][:2] in checker.pins or max(waits, key=waits.get) in (Reason.RELEASE, Reason.NOW)


def _put_off(checker, placed, op, start):
    """The schedule in the same order with `op` starting then, or None."""
    done = []
    for other in _by_start(placed):
        if other == op:
            moved = None if op[:2] in checker.pins else checker.earliest(*op[:3], start)
            done.append(moved if moved and moved.start == start else None)
        else:
            done.append(checker.after(*other[:3], done))
        if done[-1] is None:
            return None
    return done


def test_slack_is_the_longest_delay_that_costs_nothing():
    for checker, placed, schedule, random in scheduled(100):
        goal = Objective(random.choice(checker.objectives))
        value, last = checker.value(placed, goal), max(op.end for op in placed)
        ignored = {
            job
            for job in checker.jobs
            if (goal.uses_dues and checker.dues[job] is None)
            or (goal.uses_weights and not checker.weights[job])
        }
        for op, given in zip(placed, _ticks(checker, schedule, slack(schedule, goal)), strict=True):
            free = [
                delay
                for delay in range(1, given + 30)
                if (later := _put_off(checker, placed, op, op.start + delay))
                and checker.value(later, goal) == value
                and all(other.end <= last for other in later if other.job in ignored)
            ]
            assert given == max(free, default=0), (checker.arguments, placed, goal, op)


def _shop_is_open(checker, tick):
    machines = [(c, m) for c in checker.centers for m in range(checker.machines[c])]
    weekly = [row for row in checker.hours_at(tick) if isinstance(row[2], set)]
    timed = [
        (c, m) for c, m in machines if any(row[:2] in ((c, m), (c, None), (None, None)) for row in weekly)
    ]
    return (not timed or any(checker.within_hours(*machine, tick) for machine in timed)) and not any(
        center is None and start <= tick < end for center, _, start, end in checker.closed
    )


def test_wait_idle_and_utilisation_count_open_time_only():
    for checker, placed, schedule, _ in scheduled(150):
        columns = (_ticks(checker, schedule, column) for column in (schedule.wait, schedule.idle))
        for op, wait, idle in zip(placed, *columns, strict=True):
            waits = _waits(checker, op, placed)
            assert wait == sum(
                _shop_is_open(checker, tick)
                and not any(job == op.job and start <= tick < end for job, start, end in checker.away)
                for tick in range(max(waits[Reason.RELEASE], waits.get(Reason.JOB, 0)), op.start)
            ), (checker.arguments, placed, op)
            since = waits.get(Reason.MACHINE, 0)
            assert idle == sum(checker.is_open(*op[1:3], tick) for tick in range(since, op.start))
        span = range(min(op.start for op in placed), max(op.end for op in placed))
        for machine in summarise(schedule).machines:
            where = machine.center, machine.machine
            assert 0 <= machine.utilisation <= 1
            if not checker.history:
                work = sum(checker.times[op[:2]][op.machine] for op in placed if op[1:3] == where)
                open_time = sum(checker.is_open(*where, tick) for tick in span)
                assert machine.utilisation == pytest.approx(work / max(open_time, 1))


def test_a_manual_move_gives_a_valid_schedule_or_says_why_not():
    done = 0
    for checker, placed, schedule, random in scheduled(150):
        for _ in range(5):
            number = random.randrange(len(placed))
            op, time = placed[number], random.uniform(-1, schedule.end.max() + 1)
            machine = random.randrange(checker.machines[op.center])
            if op[:2] in checker.pins or not checker.earliest(op.job, op.center, machine, checker.now):
                with pytest.raises(InputError, match=r"has begun|is pinned|cannot take"):
                    move_to(schedule, number, time, machine)
                continue
            move = move_to(schedule, number, time, machine)
            try:
                moved = checker.assert_valid(apply_move(schedule, move).operations)
            except InputError as error:
                assert "late for its pin" in str(error)
                continue
            done += 1
            assert [o.machine for o in moved] == [machine if o == op else o.machine for o in placed]
            if checker.pins.keys() == checker.history:
                neighbours = [
                    moved[pred] if pred >= 0 else None for pred in (move.job_pred, move.machine_pred)
                ]
                assert list(_neighbours(moved[number], moved)) == neighbours, (
                    checker.arguments,
                    placed,
                    move,
                )
    assert done > 300


def test_a_move_to_the_front_of_a_machine_holds_while_its_job_is_under_way_elsewhere():
    shop = Instance([[1, 0], [5, 9]], pins=[(1, 1, 0, 0)], now=1)
    schedule = Schedule.from_order(shop, [2, 0, 1], [0, 0, 0])
    assert schedule.start.tolist() == [1, 9, 0]
    assert apply_move(schedule, move_to(schedule, 1, 0)).start.tolist() == [14, 9, 0]


def test_dropping_an_operation_where_it_is_changes_nothing():
    for checker, placed, schedule, random in scheduled(100):
        number = random.randrange(len(placed))
        if placed[number][:2] not in checker.pins:
            move = move_to(schedule, number, (schedule.start[number] + schedule.end[number]) / 2)
            assert apply_move(schedule, move) == schedule, (checker.arguments, placed, move)
