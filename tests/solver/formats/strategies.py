"""Shops with awkward names and decimals."""

from hypothesis import strategies as st

from solver import Instance
from solver.model.base.names import clean_name

AWKWARD = [
    *(
        "=1+1",
        "<b>",
        "R & D",
        "+49",
        "-",
        "-3",
        "@home",
        "'t Hooft",
        "'=2",
        "''",
        "'Total",
        '"Big" van',
        "Doe, J.",
    ),
    *("Total", "Machines", "Rooms", "Due", "Weight", "Job", "Station", "Time", "Start", "End", "Time unit"),
    *(
        "Max",
        "Notes",
        "ID",
        "n/a",
        "007",
        "1",
        "2",
        "1,5",
        "1.234",
        "8:20",
        "1e5",
        "a;1;2",
        "a|3",
        "---",
        "# x",
    ),
    *(
        "Lab (h)",
        "Lab (2 rooms)",
        "Lab #2",
        "sep=;",
        "<VALUES>",
        "d = [1]",
        "#N/A",
        "TRUE",
        "inf",
        "甲",
        "Job 1",
        "Week:",
        "_x000A_",
    ),
]
names = st.sampled_from(AWKWARD) | st.text(max_size=6).map(clean_name).filter(bool)
amounts = st.integers(0, 12) | st.integers(0, 10**7).map(lambda thousandths: thousandths / 1000)


@st.composite
def shops(draw):
    jobs, centers = draw(st.integers(1, 4)), draw(st.integers(1, 4))

    def each(values, count, unique=False):
        return draw(st.none() | st.lists(values, min_size=count, max_size=count, unique=unique))

    return Instance(
        [[draw(amounts) for _ in range(centers)] for _ in range(jobs)],
        each(st.integers(1, 3), centers),
        job_names=each(names, jobs, unique=True),
        center_names=each(names, centers, unique=True),
        releases=each(amounts, jobs),
        dues=each(st.none() | amounts | st.integers(-600, 0), jobs),
        weights=each(st.integers(0, 40).map(lambda eighths: eighths / 8), jobs),
        time_unit=draw(st.sampled_from([None, "seconds", "minutes", "hours", "days"])),
        start_time=draw(st.sampled_from([None, None, "0:00", "8:20", "23:59:30"])),
    )
