"""What the chart shows, judged by its pixels."""

from itertools import product

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QCheckBox

from openshop_gui.gantt.layout.chart import ChartOptions
from openshop_gui.gantt.paint import legend
from openshop_gui.widgets import theme
from openshop_gui.widgets.theme import DARK, JOB_COLOURS, LIGHT
from solver import Instance, Schedule
from solver.model.shop.objective import Objective
from solver.search.moment import Moment
from tests.openshop_gui.gantt import driving as ui
from tests.openshop_gui.gantt.driving import ANN_LAB, ANN_SAW, BOB_LAB, BOB_SAW, CY_LAB, CY_SAW, DATED, PLAN
from tests.shops import KINDS, random_schedule, random_shop

PLAIN = ChartOptions(critical_path=False, blocks=False)


def toggle(panel, text):
    box = next(box for box in panel.findChildren(QCheckBox) if box.text() == text)
    QTest.mouseClick(box, ui.LEFT, pos=QPoint(6, box.height() // 2))


def colours_in(panel, left, top, right, bottom):
    image = panel.canvas.grab().toImage()
    places = product(range(int(left), int(right)), range(int(top), int(bottom)))
    return {image.pixelColor(*place).name() for place in places}


@pytest.mark.parametrize("by_job", [False, True])
def test_each_bar_lies_at_its_time_in_its_lane_and_has_its_jobs_colour(panel, by_job):
    panel.options = ChartOptions(by_job, critical_path=False, blocks=False)
    for op in PLAN.operations:
        point = ui.spot(panel, op.start + 0.2, op.job if by_job else op.center)
        assert ui.pixel(panel, *point.toTuple()) == JOB_COLOURS[op.job]
    idle = ui.spot(panel, 4.5, 0 if by_job else 2) + QPoint(0, 8)
    assert ui.pixel(panel, *idle.toTuple()) == (LIGHT.base if by_job else LIGHT.stripe)


def test_the_critical_path_is_outlined_and_the_rest_faded_until_it_is_switched_off(panel, qtbot):
    for op in (BOB_LAB, CY_LAB, ANN_LAB):
        assert (ui.fill_of(panel, op), ui.rim_of(panel, op)) == (JOB_COLOURS[op // 2], LIGHT.text)
    for op in (ANN_SAW, BOB_SAW, CY_SAW):
        assert ui.fill_of(panel, op) == theme.fade(JOB_COLOURS[op // 2], LIGHT).name()
    with qtbot.waitSignal(panel.options_changed):
        toggle(panel, "Critical path")
    assert not panel.options.critical_path
    assert ui.fill_of(panel, ANN_SAW) == JOB_COLOURS[0]
    assert ui.rim_of(panel, ANN_LAB) != LIGHT.text


def test_a_job_block_is_joined_by_dashes_and_a_machine_block_by_a_solid_line(panel):
    # One job through three centers, or three jobs through one: the path jumps from the top lane to the last.
    for times, by_job, colour in (([[3, 2, 4]], False, LIGHT.job_block), ([[3], [2], [4]], True, LIGHT.text)):
        panel.options = ChartOptions(by_job)
        panel.set_schedule(Schedule.from_order(Instance(times), [0, 2, 1]))
        x, y = ui.spot(panel, 3, 1).toTuple()
        line = colours_in(panel, x - 1, y + 10, x, y + 26)
        assert colour in line
        assert len(line) == (1 if by_job else 2)


def test_the_ribbon_brackets_machine_blocks_above_and_job_blocks_below(panel):
    shop = Instance([[4, 0], [5, 3]])
    panel.set_schedule(Schedule.from_order(shop, [0, 1, 2]))
    frame = panel.canvas.frame
    middle = (frame.ribbon_top + frame.legend_top) / 2

    def marks(time):
        halves = ((frame.ribbon_top, middle - 7), (middle + 7, frame.legend_top))
        return [
            colours_in(panel, frame.x(time), top, frame.x(time) + 8, end) - {LIGHT.base}
            for top, end in halves
        ]

    assert marks(1) == [{LIGHT.text}, set()]
    assert marks(6) == [{LIGHT.text}, {LIGHT.job_block}]
    assert marks(11) == [set(), {LIGHT.job_block}]


def test_the_makespan_and_its_bound_are_lines_but_another_goals_bound_is_not(panel):
    def at(time):
        x, y = ui.spot(panel, time, 2).toTuple()
        return colours_in(panel, x - 1, y - 8, x + 1, y + 8)

    assert LIGHT.text in at(11)
    assert LIGHT.bound in at(9)
    panel.set_schedule(PLAN, Objective.TOTAL_COMPLETION, 9)
    assert LIGHT.bound not in at(9)


@pytest.mark.parametrize("by_job", [False, True])
def test_only_work_after_the_due_time_is_marked_late(panel, by_job):
    panel.options = ChartOptions(by_job, critical_path=False, blocks=False)
    panel.set_schedule(DATED, Objective.MAX_LATENESS)
    late = [op for op in range(6) if ui.rim_of(panel, op, 2) == LIGHT.error]
    assert late == [CY_SAW]
    names = [entry.text for entry in legend.entries(panel.chart())]
    assert names == ["All done", "Arrival", "Due", "Late"]


def test_the_path_leads_to_the_deciding_job_and_for_sums_to_the_selected_one(panel):
    panel.set_schedule(DATED, Objective.MAX_LATENESS)
    ui.click(panel, ui.centre(panel, BOB_LAB))
    assert panel.chart().path.tolist() == [ANN_SAW, BOB_SAW, CY_SAW]
    panel.set_schedule(DATED, Objective.TOTAL_COMPLETION)
    assert panel.chart().path.tolist() == [ANN_SAW, BOB_SAW]
    assert ui.rim_of(panel, BOB_SAW) == LIGHT.text


def test_a_goal_that_lacks_its_due_times_gives_way_to_the_makespan(panel):
    panel.set_schedule(PLAN, Objective.MAX_LATENESS, 3)
    assert (panel.chart().goal, panel.chart().bound) == (Objective.MAKESPAN, None)


def test_a_moment_shows_the_current_schedule_and_the_move_and_cannot_be_edited(panel):
    current = random_schedule(ui.SHOP, 3)
    panel.set_moment(Moment(current, "Swapped <b> & Cy.", moved=(CY_SAW,)))
    assert panel.canvas.frame.chart.schedule is current
    assert panel.caption.text() == "Swapped <b> & Cy."
    assert panel.status.text() == f"Makespan {current.makespan}"
    assert [op for op in range(6) if ui.rim_of(panel, op, 4) == LIGHT.extra] == [CY_SAW]
    ui.drag(panel, ui.centre(panel, ANN_LAB), ui.spot(panel, 0, 2))
    assert not panel.edits
    panel.set_moment(None)
    assert panel.canvas.frame.chart.schedule is PLAN
    assert not panel.caption.isVisible()


def test_the_chart_follows_the_theme(panel):
    try:
        theme.set_mode("dark")
        assert ui.pixel(panel, 1, 1) == DARK.base
        assert ui.rim_of(panel, ANN_LAB) == DARK.text
    finally:
        theme.set_mode("system")


def test_a_lone_bar_thinner_than_a_pixel_still_shows(panel):
    panel.options = PLAIN
    shop = Instance([[100_000, 0], *[[0, 1]] * 999], releases=[0] + [51_000] * 999)
    panel.set_schedule(Schedule.from_order(shop, range(1000)))
    assert ui.pixel(panel, *ui.spot(panel, 51_500, 1).toTuple()) in JOB_COLOURS


def test_thousands_of_bars_fall_on_the_pixels_that_hit_tests_give_them(panel):
    panel.options = PLAIN
    schedule = random_schedule(random_shop(1, 60, 20, longest=3), 1)
    panel.resize(1600, 380)
    panel.set_schedule(schedule)
    image = panel.canvas.grab().toImage()
    for op, operation in enumerate(schedule.operations):
        area = ui.bar(panel, op).toRect()
        if operation.end < schedule.makespan:
            corners = {image.pixelColor(corner).name() for corner in (area.topLeft(), area.bottomRight())}
            assert corners == {JOB_COLOURS[operation.job % len(JOB_COLOURS)]}
            assert panel.canvas.frame.op_at(ui.bar(panel, op).center()) == op


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_shop_is_drawn_in_every_mode_and_size(panel, kind):
    schedule = random_schedule(KINDS[kind], 1)
    modes = [ChartOptions(*flags) for flags in product((False, True), repeat=3)]
    modes += [ChartOptions(by_job, True, True, True, True, True) for by_job in (False, True)]
    for turn, (options, objective) in enumerate(zip(modes, [*Objective] * 2, strict=False)):
        panel.resize(*((1, 1) if turn % 3 == 2 else (850, 380)))
        panel.options = options
        panel.set_schedule(schedule, objective)
        panel.set_selection(-1)
        op = panel.chart().path[-1] if options.critical_lanes else turn % len(schedule.operations)
        panel.set_selection(*schedule.operations[op][:2])
        ui.press(panel, Qt.Key.Key_Plus)
        area = ui.bar(panel, op).intersected(panel.canvas.rect().toRectF())
        assert panel.canvas.frame.op_at(area.center()) >= 0
        assert len(colours_in(panel, 0, 0, 60, 20)) > 2


def test_the_path_is_drawn_on_through_a_walk(panel):
    panel.options = ChartOptions(blocks=False)
    panel.set_schedule(Schedule.from_order(Instance([[3, 3]], walking=4), [0, 1]))
    assert ui.pixel(panel, *ui.spot(panel, 5.5, 1).toTuple()) == LIGHT.text
