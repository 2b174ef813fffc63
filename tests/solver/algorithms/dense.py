"""Whether a schedule is dense, by looking at every moment."""


def assert_dense(shop, operations):
    """Whenever an operation waits, its job or every machine of its center is busy."""
    moments = {*shop.releases, *(op.end for op in operations)}
    for op in operations:
        for moment in (moment for moment in moments if shop.releases[op.job] <= moment < op.start):
            running = [other for other in operations if other.start <= moment < other.end]
            full = sum(other.center == op.center for other in running) == shop.machines[op.center]
            assert full or any(other.job == op.job for other in running)
