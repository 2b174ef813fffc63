"""Tables as people type and save them."""

import pytest

from solver import InputError, Instance
from solver.formats.detect import examine_text
from solver.formats.reading import NotAShop
from tests.solver.formats.tables.samples import CLEAN, SAME_SHOP, SHOP, read, said


@pytest.mark.parametrize("text", SAME_SHOP.values(), ids=SAME_SHOP)
def test_every_way_of_saving_gives_the_same_shop(text):
    assert read(text).shop == SHOP


@pytest.mark.parametrize("text", SAME_SHOP.values(), ids=SAME_SHOP)
def test_the_applied_options_give_the_same_reading_again(text):
    assert examine_text(text, read(text).options).shop == SHOP


def test_a_clean_table_needs_no_note():
    reading = read(CLEAN)
    assert (reading.notes, reading.ambiguous, reading.given) == ((), False, {"job_names", "center_names"})


@pytest.mark.parametrize(
    ("kind", "word"),
    [("titles", "Week 12"), ("totals", "SUM"), ("serial and notes", "Notes"), ("footnotes", "provisional")],
)
def test_what_is_left_out_is_reported(kind, word):
    assert word in said(read(SAME_SHOP[kind]))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(
            (unicode, ["Prüfstand", "甲"])
            for unicode in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")
        ),
        ("cp1252", ["Prüfstand", "Contrôle – été"]),
        ("cp1250", ["Łódź", "Ważenie"]),
        ("mac_roman", ["Prüfstand", "Ölwechsel"]),
        ("cp1251", ["Рентген", "Анализ крови"]),
        ("cp932", ["レントゲン", "血液検査"]),
    ],
)
def test_encodings(opened, encoding, names):
    reading = opened(f"Job;{';'.join(names)}\r\nA;1;2\r\n".encode(encoding))
    assert list(reading.shop.center_names) == names
    assert (encoding in said(reading)) == (not encoding.startswith("utf"))


def test_a_chosen_encoding_overrules_the_guess(opened):
    reading = opened("Job,Çağ\nA,1\n".encode("cp1254"), encoding="cp1254")
    assert (reading.shop.center_names, reading.notes) == (("Çağ",), ())
    with pytest.raises(InputError, match="Unknown encoding"):
        opened(CLEAN, encoding="rot13")


def test_a_stray_byte_spoils_no_other_letter(opened):
    reading = opened("Job,Prüfung,Öl,Säge,".encode() + b"Caf\xe9\nA,1,2,3,4\n")
    assert (reading.shop.center_names, reading.ambiguous) == (("Prüfung", "Öl", "Säge", "Café"), True)


@pytest.mark.parametrize(
    ("row", "options", "times", "ambiguous"),
    [
        ("x;1.234;2,5", {}, [1234, 2.5], False),
        ("x;1,234;2,5", {}, [1.234, 2.5], False),
        ("x;1,234;2.5", {}, [1234, 2.5], False),
        ("x;1.234,5;1\xa0000", {}, [1234.5, 1000], False),
        ("x;1,234;2", {}, [1.234, 2], True),
        ("x;1.234;2", {}, [1.234, 2], True),
        ("x;1.234;2", {"decimal": ","}, [1234, 2], False),
        ("x,1.234,2", {}, [1.234, 2], False),
        ('x,"1,234",2', {}, [1234, 2], True),
        ('x,"1,234,567",2', {}, [1234567, 2], False),
    ],
)
def test_decimal_marks(row, options, times, ambiguous):
    reading = read(row[1].join(("Job", "A", "B\n")) + row, **options)
    assert (reading.shop.times.tolist(), reading.ambiguous) == ([times], ambiguous)


def test_rounding_is_reported_and_drops_no_operation():
    reading = read("Job,A,B\nx,0.33333,0.0001")
    assert reading.shop.times.tolist() == [[0.333, 0.001]]
    assert "0.33333 to 0.333" in said(reading)


@pytest.mark.parametrize(
    ("text", "times", "unit"),
    [
        ("Job,A,B\nx,1:30,0:00:30", [90, 0.5], "minutes"),
        ("Job,A,B\nx,1.5 h,1h 5min", [90, 65], "minutes"),
        ("Job,A (h),B (min)\nx,1.5,20", [90, 20], "minutes"),
        ("Job,A,B\n,h,min\nx,1.5,20", [90, 20], "minutes"),
        ("Job,A,B\nx,1:30,2\nTime unit,Hours", [1.5, 2], "hours"),
        ("All times in hours\nJob,A,B\nx,1:30,2", [1.5, 2], "hours"),
        ("Job,Center,Seconds\nx,A,1:30\nx,B,2", [5400, 2], "seconds"),
    ],
)
def test_times_come_in_one_unit(text, times, unit):
    shop = read(text).shop
    assert (shop.times.tolist(), shop.time_unit) == ([times], unit)


def test_a_pasted_clinic_table_just_works():
    reading = read(
        "Patient\tArrival time\tX-ray\tLab\tDue by\tPriority\n"
        "No. of rooms\t\t2\t1\t\t\n"
        "Ann\t8:00\t10\t5\t9:30\tHigh\n"
        "Max\t8:20 AM\t-\t15\t1:05 pm\t\n"
    )
    assert reading.shop == Instance(
        [[10, 5], [0, 15]],
        [2, 1],
        job_names=["Ann", "Max"],
        center_names=["X-ray", "Lab"],
        releases=[0, 20],
        dues=[90, 305],
        weights=[3, 2],
        start_time="8:00",
    )
    assert not reading.ambiguous
    assert all(word in said(reading) for word in ("starts at 8:00", "rooms", "high 3"))


@pytest.mark.parametrize(
    ("text", "options", "start", "releases", "dues", "ambiguous"),
    [
        ("Start time: 7:30\nJob,A,Release\nx,1,8:00", {}, "7:30", [30], [None], False),
        ("Job,A,Release\nx,1,8:00", {"start_time": "7:00"}, "7:00", [60], [None], False),
        ("Job,A,RELEASE,due\nx,1,0:10,1:30", {}, None, [10], [90], False),
        ("Job,A,Due\nx,1,12:00", {}, "8:00", [0], [240], True),
        ("Job,A,Release,Due\nx,1,11:00,1:00", {}, "11:00", [0], [120], True),
        ("Job,A,Release,Due\nx,1,2025-03-01 22:00,2025-03-02T01:00", {}, "22:00", [0], [180], False),
        ("Job,In,A,Out\nx,8:00,1,9:00", {}, "8:00", [0], [60], True),
        ("Job,A,Arrival\nx,1,8.20", {}, "8:20", [0], [None], True),
        ("Job,A,Arrival\nx,1,8.20", {"times_of_day": False}, None, [8.2], [None], False),
    ],
)
def test_clock_times(text, options, start, releases, dues, ambiguous):
    reading = read(text, **options)
    shop = reading.shop
    assert (shop.start_time, list(shop.releases), list(shop.dues)) == (start, releases, dues)
    assert (shop.center_names, reading.ambiguous) == (("A",), ambiguous)


def test_operations_carry_the_figures_of_their_jobs_and_centers():
    shop = read("job,machine,time,due,machines\n2,1,4,9,2\n1,0,3,,\n1,1,5,8,2\n2,0,1,9,1").shop
    assert (shop.times.tolist(), shop.dues, shop.machines) == ([[3, 5], [1, 4]], (8, 9), (1, 2))


@pytest.mark.parametrize(
    ("text", "options", "times", "ambiguous"),
    [
        ("Van,1,2\nBus,3,4", {}, [[1, 2], [3, 4]], False),
        ("Car,3,2\nBus,2,4", {}, [[3, 2], [2, 4]], False),
        ("Job 1,1,2,3\nJob 2,4,5,6", {}, [[1, 2, 3], [4, 5, 6]], False),
        ("Thing,1,2,3\nVan,4,5,6", {}, [[4, 5, 6]], True),
        ("Thing,1,2,3\nVan,4,5,6", {"header": False}, [[1, 2, 3], [4, 5, 6]], False),
        (",0,1,2\n0,4,5,6\n1,7,8,9", {}, [[4, 5, 6], [7, 8, 9]], True),
        ("M1,M2\n2,2\n3,1\n4,5", {}, [[2, 2], [3, 1], [4, 5]], False),
        ("Code,A\n1,5\n2,3\n3,4", {}, [[5], [3], [4]], True),
        ("Code,A\n1,5\n2,3\n3,4", {"names": False}, [[1, 5], [2, 3], [3, 4]], False),
        ("7,8\n5,6", {"header": True, "names": True}, [[6]], False),
        ("Machines,2,1\nJob,A,B\nx,3,4", {}, [[3, 4]], False),
        ("Job,A,B\nx,1,2\ny,1,2\nz,2,4", {}, [[1, 2], [1, 2], [2, 4]], True),
        ("Job,A,B\nx,1,2\ny,1,2\nMax,2,1", {}, [[1, 2], [1, 2], [2, 1]], False),
        ("Job,A,B\nx,1,2\nChairs,2,1", {}, [[1, 2], [2, 1]], False),
        ("Patient,Exam,Treatment,Duration\nx,1,2,3\ny,4,5,9", {}, [[1, 2], [4, 5]], False),
        ("Job,Start,Process,Finish\nx,0,2,3\ny,4,5,1", {}, [[2, 3], [5, 1]], False),
        ("Job,A,B\nx,1,2\nTotal,5,2", {}, [[1, 2]], True),
        ("Job,A\nx,1\nSubtotal,1\ny,2\nSubtotal,2\nTotal,3\nMean,1.5", {}, [[1], [2]], False),
        ('Job,A\n"1,5",1.075', {}, [[1.075]], False),
        ("Job 1 3 2\nJob 2 4 5", {}, [[3, 2], [4, 5]], False),
        ("Job     Blood test  ECG\nMr Doe  3  2\nAnn     4  5", {}, [[3, 2], [4, 5]], False),
        ("Code,A,B\n4711,1,2\n5230,3,4", {}, [[1, 2], [3, 4]], True),
        ("Job,A,B\nx,1,2\ny,3,4\n\nMakespan,10,", {}, [[1, 2], [3, 4]], True),
        ("Job,A,B\nx,1,2\ny,3,4\n\nBudget,10,", {}, [[1, 2], [3, 4], [10, 0]], True),
        ("Job,Check-in,A\nx,8:00,0:10", {}, [[10]], True),
        ("Job,Paint,A\nx,8:00,0:10", {}, [[480, 10]], True),
        ("Job,A,B\nx,1\ny,3,4", {}, [[1, 0], [3, 4]], True),
        ("Job,A,B\nx,,\ny,3,4", {}, [[0, 0], [3, 4]], True),
        ("Job,A,Owner\nx,1,Ann\ny,3,Ben", {}, [[1], [3]], True),
        ("Job,A,B\nx,1,2\n\nJob,A,B\ny,3,4", {}, [[1, 2], [3, 4]], True),
        ("1,2,3\n4,5,6", {"transpose": True}, [[1, 4], [2, 5], [3, 6]], False),
        ("Machine,a,b\nLathe,1,2\nDrill,3,4", {}, [[1, 2], [3, 4]], True),
    ],
)
def test_what_is_open_to_doubt_is_flagged_and_can_be_overruled(text, options, times, ambiguous):
    reading = read(text, **options)
    assert (reading.shop.times.tolist(), reading.ambiguous) == (times, ambiguous)


@pytest.mark.parametrize(
    "text", ["Job,Lab (2 rooms),ECG\nx,3,4", "Job,Center,Time\nx,Lab,3\nMachines,Lab,2\nx,ECG,4"]
)
def test_other_ways_to_count_machines(text):
    assert read(text).shop == Instance([[3, 4]], [2, 1], job_names=["x"], center_names=["Lab", "ECG"])


def test_a_table_on_its_side_keeps_its_machines_and_dues():
    reading = read("Station,Machines,Van,Bus\nBrakes,2,3,1\nPaint,1,5,4\nDue,,8,9")
    assert reading.shop == Instance(
        [[3, 5], [1, 4]], [2, 1], job_names=["Van", "Bus"], center_names=["Brakes", "Paint"], dues=[8, 9]
    )
    assert reading.ambiguous and reading.options.transpose


def test_blank_and_repeated_names_are_made_unique_and_reported():
    reading = read("Job,A,A,\nx,1,2,9\nx,3,4,1\nx (2),5,6,2\n,1,1,1")
    assert reading.shop.job_names == ("x", "x (3)", "x (2)", "Job 4")
    assert reading.shop.center_names == ("A", "A (2)", "Center 3")
    assert "x (3)" in said(reading) and "Center 3" in said(reading)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Job,A,B\nVan,3,2\nBus,2,4O", r"Row 3, column C \(Bus, B\): '4O' is not a number"),
        ("Job,A,B\nVan,x,y\nBus,2,4", "'x' is not a number"),
        ("Job,A,B\nVan,3,2\nBus,x,y", "'x' is not a number"),
        ("Van,3,2\nBus,x,y\nCab,1,2", "'x' is not a number"),
        ("Job,A,B\nVan,3,abc", "'abc' is not a number"),
        ("Job,A,B\nVan,3,2¹", "is not a number"),
        ("Job,A,B\nVan,3,-2", r"\(Van, B\): -2 is negative"),
        ("Job,A\nVan,inf", "'inf' is not a number"),
        ("1,nan\n2,3", "'nan' is not a number"),
        ("Job,A\nVan,1e30", "1e30 is too large"),
        ("Job,A\nVan,1e999", "too large"),
        ("Job,A\nVan,#REF!", "is not a number"),
        ("Job,A,B\nVan,1,5,2", "Row 2 .* has 4 cells, but row 1 has 3"),
        ("1,2,3\n4,5\n6,7,8", "Row 2 .* has 2 cells"),
        ("Job A B\nVan 1\nBus 2 3", "Row 2 .* has 2 cells"),
        ('Job,A\n"Van,3\nBus,2', "Row 2: a quotation mark"),
        ("Job,A\nMachines,1.5\nVan,3", "not a whole number"),
        ("Job,A,B\nVan,3,01/02/2025", "is a date"),
        ("Job,A,Due,Deadline\nVan,3,4,5", "Both 'Due' and 'Deadline' give"),
        ("Job,A,Release\nVan,3,7:00\nStart time,8:00", "before the day starts"),
        ("Job,A\nVan,3\nTime unit,weeks", "'weeks' is not seconds"),
        ("Job,Center,Time\nVan,A,3\nVan,A,4", "row 2 and row 3"),
        ("Job,Center,Time\nVan,A,about 3\nVan,B,4", "'about 3' is not a number"),
        ("Job,Center,Time,Due\nVan,A,3,8\nVan,B,4,9", "only one due"),
        ("Job,A,B", "No processing times"),
        ("Dear all,\nsee the plan.", "No processing times"),
        (" \n", "empty"),
    ],
)
def test_a_fault_is_named_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_schedule_is_not_taken_for_a_shop():
    with pytest.raises(NotAShop):
        read("job,center,machine,start,end,duration\nVan,A,1,0,3,3")
