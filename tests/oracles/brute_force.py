"""Every left-shifted schedule of a tiny shop, by trying all orders and machines."""


def _history(checker):
    return sorted((checker.pinned(*cell) for cell in checker.history), key=lambda op: op.start)


def _next_steps(checker, placed):
    left = checker.times.keys() - {op[:2] for op in placed}
    for job, center in sorted(left):
        if not any((job, a) in left for a, b in checker.before[job] if b == center):
            for machine in range(checker.machines[center]):
                if op := checker.after(job, center, machine, placed):
                    yield op


def schedules(checker):
    """Each schedule once, in ticks, as a list in order of start."""

    def complete(placed, last):
        if len(placed) == len(checker.times):
            yield placed
        for op in _next_steps(checker, placed):
            if (op.start, op.job) > last:
                yield from complete([*placed, op], (op.start, op.job))

    return complete(_history(checker), (-1, -1))


def optima(checker):
    """The least value under each of `checker.objectives`, as a float. None if the shop has no schedule."""
    by_ends = {frozenset({op.job: op.end for op in placed}.items()): placed for placed in schedules(checker)}
    if not by_ends:
        return None
    return {
        goal: float(min(checker.value(placed, goal) for placed in by_ends.values()))
        for goal in checker.objectives
    }


def random_schedule(checker, random, tries=30):
    """Some left-shifted schedule, in ticks and in the order it was built. None if no try gave one."""
    for _ in range(tries):
        placed = _history(checker)
        while steps := list(_next_steps(checker, placed)):
            placed.append(random.choice(steps))
        if len(placed) == len(checker.times):
            return placed
    return None
