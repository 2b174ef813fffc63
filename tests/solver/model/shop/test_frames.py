"""Shops from pandas and timedeltas, and schedules back to pandas."""

import datetime

import numpy as np
import pandas as pd
import pytest

import solver
from solver import InputError, Instance

FRAME = pd.DataFrame({"Lab": [10, 15, 5], "Scan": [20, np.nan, 7.5]}, index=["Ann", "Ben", "Cy"])
TIMES = [[10, 20], [15, 0], [5, 7.5]]


def test_a_frame_brings_its_names_and_nan_is_no_operation():
    assert Instance(FRAME) == Instance(TIMES, job_names=["Ann", "Ben", "Cy"], center_names=["Lab", "Scan"])
    assert Instance(FRAME.convert_dtypes()) == Instance(FRAME.astype(object)) == Instance(FRAME)
    assert Instance(FRAME.to_numpy()) == Instance(pd.DataFrame(TIMES)) == Instance(TIMES)


def test_labels_that_are_no_names_still_give_a_shop():
    frame = pd.DataFrame([[1]] * 5, index=["Ann", "Ann", None, "Ann (2)", "x" * 300])
    assert Instance(frame).job_names[:4] == ("Ann", "Ann (3)", "Job 3", "Ann (2)")
    assert Instance(frame, dues=pd.Series(range(5), frame.index)).dues == (0, 1, 2, 3, 4)
    assert Instance(FRAME.set_axis(pd.MultiIndex.from_product([["A"], [1, 2, 3]]))).job_names[2] == "A 3"


def test_a_series_goes_by_its_labels():
    shop = Instance(
        FRAME,
        pd.Series({"Scan": 2}),
        dues=pd.Series({"Cy": 30, "Ben": np.nan, "Ann": 10}),
        weights=pd.Series({"Di": 9, "Cy": 3, "Ben": 2, "Ann": 1}),
        job_names=pd.Series({"Ben": "B", "Cy": "C", "Ann": "A"}),
        releases=pd.Series({"C": 4}),
        cleaning=pd.Series({"Scan": pd.Timedelta("5min")}),
        walking=pd.DataFrame([[0, 1], [2, 0]], ["Scan", "Lab"], ["Scan", "Lab"]),
    )
    assert (shop.machines, shop.dues, shop.weights) == ((1, 2), (10, None, 30), (1, 2, 3))
    assert (shop.job_names, shop.releases) == (("A", "B", "C"), (0, 0, 4))
    assert (shop.cleaning, shop.walking) == ((0, 5), ((0, 2), (1, 0)))
    assert Instance(TIMES, job_names=list("abc"), dues=pd.Series({"c": 3, "a": 1, "b": 2})).dues == (1, 2, 3)
    numbered = FRAME.reset_index(drop=True)
    assert Instance(numbered.sort_values("Lab"), dues=numbered["Lab"]).dues == (5, 10, 15)
    assert Instance(numbered.iloc[[2, 0]], dues=numbered["Lab"]).dues == (5, 10)


def test_a_label_that_fits_nothing_is_refused():
    with pytest.raises(InputError, match="dues: there is no job labelled 'Anne'"):
        Instance(FRAME, dues=pd.Series({"Anne": 1, "Ben": 2, "Cy": 3}))
    with pytest.raises(InputError, match="dues: its labels repeat"):
        Instance(FRAME, dues=pd.Series([1, 2, 3], ["Ann", "Ann", "Cy"]))


def test_row_numbers_alone_go_by_position():
    assert Instance(FRAME, dues=pd.Series([1, 2, 3])).dues == (1, 2, 3)
    for index in ([2, 0, 1], [0, 2, 5], list("xyz")):
        assert Instance(TIMES, dues=pd.Series([1, 2, 3], index)).dues == (1, 2, 3)
    assert Instance(pd.DataFrame(TIMES), dues=pd.Series([1, 2, 3], [0, 2, 5])).dues == (1, 2, 3)


def test_timedeltas_are_counted_in_the_unit():
    lengths = FRAME.apply(pd.to_timedelta, unit="min")
    assert Instance(lengths) == Instance(FRAME, time_unit="minutes")
    assert Instance(lengths.to_numpy()) == Instance(TIMES, time_unit="minutes")
    third = datetime.timedelta(minutes=20)
    shop = Instance([[(third, 2 * third), third]], [2, 1], dues=[3 * third], now=third, time_unit="hours")
    assert (shop.unequal_times, shop.dues, shop.now) == ({(0, 0): (1 / 3, 2 / 3)}, (1,), 1 / 3)
    with pytest.raises(InputError, match="Job 1, weight"):
        Instance([[1]], weights=[third])


def test_timestamps_give_the_start_and_come_back_in_rows():
    arrivals = pd.to_datetime(pd.Series({"Ben": "2026-03-03 9:00", "Ann": "2026-03-02 8:00", "Cy": None}))
    shop = Instance(FRAME, [2, 1], releases=arrivals)
    assert (shop.start_date, shop.start_time, shop.releases) == ("2026-03-02", "8:00", (0, 1500, 0))
    plan = pd.DataFrame(solver.Schedule.from_order(shop, [0, 1, 3, 4, 2]).rows())
    assert plan["start"].is_monotonic_increasing
    assert plan.iloc[-1].to_dict() == {
        "job": "Ben",
        "center": "Lab",
        "machine": "Lab #2",
        "start": 1500,
        "end": 1515,
        "duration": 15,
        "wait": 0,
        "starts_at": arrivals["Ben"],
        "ends_at": pd.Timestamp("2026-03-03 9:15"),
    }


def test_a_result_prints_in_a_few_lines():
    lines = str(solver.solve(Instance([[3, 2]], name="Pair"), "dispatch")).splitlines()
    assert (lines[:2], len(lines)) == (["Pair: 1 job, 2 centers, 2 operations", "Makespan 5: optimal"], 3)
