"""Whether clipboard text is a block of cells or a table, and where a block goes."""

import pytest

from solver import InputError, Instance
from solver.formats.merging.cells import cell_block
from solver.planning.columns import JobField
from solver.planning.draft import Draft

SHOP = Instance([[1, 2], [3, 4]], start_time="8:00")
WITH_ARRIVAL = (JobField.RELEASE, 0, 1)


def block(text, columns=(0, 1), top=0, left=0):
    return cell_block(text, columns, top, left, lambda rows: None)


def pasted(*given):
    block(*given).paste(draft := Draft(SHOP))
    return draft.shop()


@pytest.mark.parametrize(
    "text",
    [
        "Job\tSaw\nOak\t1\n",
        "Oak\t1\t2\nTotal\t1\t2\n",
        "2 2\n1 2\n3 4\n",
        "Zed\t11:30\t1\n",
        "Oak\t1\n5\t2\n",
        "Job\t1\t2\nOak\t5\t6\n",
        "Machines\t2\t1\n",
        "Week\t12\t\nJob\tSaw\tMill\nOak\t1\t2\n",
        "Oak\t5\nStart time\t8:00\n",
        "Patient\nAnn\nBob\n",
        "Oak\t5\t2026-03-02\nElm\t6\t2026-03-03\n",
    ],
)
def test_more_than_cells_is_left_to_the_reader_of_tables(text):
    assert block(text) is None


def test_numbers_grow_the_matrix_from_the_cursor():
    assert pasted("5\t6\n7\t1:30\n", (0, 1), 1, 1).times.tolist() == [[1, 2, 0], [3, 5, 6], [0, 7, 90]]


@pytest.mark.parametrize("text", ["Zed\t9:00\t5\t6\n", "Zed\t5\t6\t9:00\n"])
def test_an_arrival_follows_the_name_or_the_times(text):
    shop = pasted(text, WITH_ARRIVAL, 1, 2)
    assert (shop.job_names[1], shop.releases[1], shop.times[1].tolist()) == ("Zed", 60, [5, 6])


@pytest.mark.parametrize("name", ["Max", "Car", "Lee Jr."])
def test_a_name_that_the_table_reader_takes_for_a_job_is_one(name):
    assert pasted(f"Oak\t1\t2\n{name}\t7\t\n").job_names == ("Oak", name)


def test_names_may_bring_only_their_arrivals():
    shop = pasted("Oak\t9:00\nElm\t9:30\n", WITH_ARRIVAL)
    assert (shop.job_names, shop.releases, shop.times.tolist()) == (
        ("Oak", "Elm"),
        (60, 90),
        [[1, 2], [3, 4]],
    )


def test_a_row_of_words_names_the_centers_and_a_column_the_jobs():
    assert pasted("Saw\tVan 2\n") == SHOP.replace(center_names=["Saw", "Van 2"])
    assert pasted("Oak\nTue\n") == SHOP.replace(job_names=["Oak", "Tue"])


def test_cells_beyond_the_last_figure_are_refused():
    with pytest.raises(InputError, match="beyond the Due column"):
        pasted("1\t2\n", (0, 1, JobField.DUE), 0, 2)
