"""Random shops with a start of the day, in every unit."""

import datetime

from hypothesis import strategies as st

from solver import Instance
from solver.model.time.clock import SECONDS_PER_UNIT, Clock
from solver.model.time.daytime import DAY, clock_text

UNITS = st.sampled_from(list(SECONDS_PER_UNIT))
DATES = st.dates(datetime.date(2025, 12, 1), datetime.date(2026, 3, 1))
STARTS = st.integers(0, DAY // 60 - 1).map(lambda minutes: 60 * minutes)


@st.composite
def clocked_shops(draw):
    clock = Clock.checked(draw(UNITS), clock_text(draw(STARTS)), draw(st.none() | DATES))
    step = draw(st.sampled_from([1, 60, 1200]))

    def times(low, high):
        return st.integers(low // step, high // step).map(lambda count: clock.from_seconds(count * step))

    def three(entries):
        return draw(st.lists(entries, min_size=3, max_size=3))

    return Instance(
        [three(times(1200, 7200)) for _ in range(3)],
        releases=three(times(0, 7200) | times(0, 10 * DAY)),
        dues=three(st.none() | times(-2 * DAY, 10 * DAY)),
        **clock.arguments(),
    )
