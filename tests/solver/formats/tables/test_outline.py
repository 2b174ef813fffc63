"""Tables with more around them than times: tiers of headings, reference numbers, lists of centers."""

import pytest

from solver import InputError, read, write
from solver.formats.detect import examine_text
from solver.formats.reading import Options
from tests.solver.formats.workbooks import saved

TIMES = [[10, 25, 5], [15, 30, 20]]
TABLE = "Job,Cut,Weld,Paint\nA,10,25,5\nB,15,30,20\n"
ROWS = [line.split(",") for line in TABLE.split()]
SAME_TIMES = {
    "codes for names": ",101,102,103\n5001,10,25,5\n5002,15,30,20\n",
    "numbers in the lower tier": "Job,Machines,,\n,1,2,3\n1,10,25,5\n2,15,30,20\n",
    "label down the side": ",,Machine,,\n,,1,2,3\nJob,1,10,25,5\n,2,15,30,20\n",
    "references": "Job,MRN,Invoice no.,Cut,Weld,Paint,Price\nA,8834,71,10,25,5,90\nB,1200,64,15,30,20,80\n",
    "loads": TABLE + "Machine load,25,55,25\nUtilisation,45%,100%,45%\n",
    "rising codes": ",10,20,30\n1,10,25,5\n2,15,30,20\n",
    "codes in any order": "Part,310,120,205\nA,10,25,5\nB,15,30,20\n",
    "margin": "Job,Cut,Weld,Paint,,,\nA,10,25,5,,Shift,480\nB,15,30,20,,,\n",
    "short headings": "Job,Cut,Weld,Paint,Rel.,Due in,Wt\nA,10,25,5,0,99,2\nB,15,30,20,5,80,1\n",
    "numbered operations": "1,1,10\n1,2,25\n1,3,5\n2,1,15\n2,2,30\n2,3,20\n",
    "one line": "2 3 10 25 5 15 30 20",
}


@pytest.mark.parametrize("text", SAME_TIMES.values(), ids=SAME_TIMES)
def test_only_the_times_are_read_as_times(text):
    reading = examine_text(text)
    assert reading.shop.times.tolist() == TIMES
    assert examine_text(text, reading.options).shop == reading.shop


def test_headings_in_two_tiers_keep_their_meaning_and_their_unit():
    shop = examine_text(
        "Job,Times (hours),,,Release,Due,Weight\n,Cut,Weld,Paint,,,\nA,10,25,5,0,50,2\nB,15,30,20,3,60,1\n"
    ).shop
    assert (shop.times.tolist(), shop.center_names) == (TIMES, ("Cut", "Weld", "Paint"))
    assert (shop.releases, shop.dues, shop.weights, shop.time_unit) == ((0, 3), (50, 60), (2, 1), "hours")


def test_a_list_of_centers_gives_the_machine_counts(opened):
    below = examine_text(TABLE + "\nStation,Machines\npaint,3\nWeld,2\n")
    workbook = saved(Rooms=[["Station", "Machines"], ["Cut", 1], ["Paint", 3], ["Weld", 2]], Times=ROWS)
    for reading in (below, opened(workbook, "shop.xlsx")):
        assert (reading.shop.times.tolist(), reading.shop.machines) == (TIMES, (1, 2, 3))
        assert "machines" in reading.given


@pytest.mark.parametrize("label", ["Technicians", "Qty", "Units", "Machine"])
def test_a_row_of_counts_is_no_job_unless_we_wrote_it_as_one(label, tmp_path):
    shop = examine_text(f"{TABLE}{label},1,2,1\n").shop
    assert (shop.times.tolist(), shop.machines) == (TIMES, (1, 2, 1))
    named = shop.replace(job_names=["A", label])
    write(named, tmp_path / "shop.csv")
    assert read(tmp_path / "shop.csv").job_names == ("A", label)


def test_columns_of_machines_and_times_in_turn_are_operations():
    text = "Job,Machine 1,Time 1,Machine 2,Time 2\nA,1,10,2,25\nB,2,30,1,15\nC,2,5,,\n"
    assert examine_text(text).shop.times.tolist() == [[10, 25], [15, 30], [0, 5]]
    assert examine_text(text, Options(keep_order=True)).shop.job_order == ((0, 0, 1), (1, 1, 0))


def test_faults_in_a_list_of_centers_are_named():
    reading = examine_text(TABLE + "\nStation,Machines\nWelt,2\n")
    assert reading.ambiguous
    assert "'Welt'" in " ".join(reading.notes)
    with pytest.raises(InputError, match="'Weld' two different"):
        examine_text(TABLE + "\nStation,Machines\nWeld,2\nWeld,3\n")


def test_a_summary_sheet_is_passed_over(opened):
    workbook = saved(Summary=[["Jobs", 2], ["Centers", 3], ["Hours", 1.75]], Times=ROWS)
    assert opened(workbook, "shop.xlsx").shop.times.tolist() == TIMES


def test_a_center_whose_times_are_all_still_open_is_refused():
    with pytest.raises(InputError, match="Row 2, column C"):
        examine_text("Job,Cut,Weld\nA,10,tbd\nB,15,?\n")


@pytest.mark.parametrize(
    "text",
    [
        "#LB, 186",
        "# a shop, 6x6\n6",
        "#x\n3\n3\n",
        "3\n3\n661",
        ",7,3\n2,5,6",
        "Job,Akte,Cut\nA,883421,5\nB,120034,9",
    ],
)
def test_fragments_and_numbers_that_may_be_no_times_are_flagged(text):
    assert examine_text(text).ambiguous


def test_a_file_cut_off_inside_a_comment_is_refused():
    with pytest.raises(InputError, match="No processing times"):
        examine_text("#! 1st line holds m, 2")
