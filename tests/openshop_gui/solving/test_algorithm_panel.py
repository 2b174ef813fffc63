import solver
from openshop_gui.solving.parameter_form import NumberBox
from solver.algorithms.registry import algorithm_named, algorithms
from solver.model.shop.objective import Objective
from tests.openshop_gui.shops import HARD, SMALL


def test_the_algorithm_panel_sets_up_the_same_search_as_the_api(user, window, document):
    user.load(HARD)
    user.tab("Algorithm")
    panel = window.algorithm
    user.choose(panel.method, algorithm_named("tabu").title)
    for field, text in (
        (panel.form.fields["tabu_length"], "7\n"),
        (panel.seed, "5000000000\n"),
        (panel.iterations, "300"),
    ):
        field.setFocus()
        user.press("Ctrl+A")
        user.type(text)
    user.solve()
    expected = solver.solve(HARD, "tabu", seed=5_000_000_000, iterations=300, params={"tabu_length": 7})
    assert (document.schedule, document.results[0].params) == (expected.schedule, expected.params)
    user.click(panel.defaults)
    assert not document.state.settings.params


def test_every_method_has_a_form_at_its_defaults_with_a_tip_on_each_field(user, window):
    user.tab("Algorithm")
    for method in algorithms():
        user.settings(algorithm=method.name)
        form = window.algorithm.form
        assert form.values() == {}
        assert list(form.fields) == [parameter.name for parameter in method.parameters]
        assert all(field.toolTip() for field in form.fields.values())
        assert method.citation in window.algorithm.summary.text()


def test_an_unsuitable_method_says_why_and_offers_the_one_that_suits(user, window, document):
    user.load(SMALL.replace(machines=[2, 1, 1]))
    user.tab("Algorithm")
    combo = window.algorithm.method
    item = combo.model().item(combo.findData("tabu"))
    assert "parallel machines" in item.toolTip()
    assert not window.algorithm.use_other.isVisible()
    user.choose(combo, item.text())
    assert "parallel machines" in window.algorithm.unsuitable.text()
    user.click(window.algorithm.use_other)
    assert document.state.settings.algorithm == "tabu-centers"


def test_no_methods_name_is_cut_off(user, window):
    user.tab("Algorithm")
    box = window.algorithm.method
    for method in algorithms():
        user.settings(algorithm=method.name)
        assert box.shown_text() in (box.currentText(), method.title, method.title.partition(" (")[0])
    box.showPopup()
    assert box.view().width() >= max(box.fontMetrics().horizontalAdvance(one.title) for one in algorithms())
    box.hidePopup()


def test_a_decimal_comma_is_not_dropped(qtbot):
    qtbot.addWidget(box := NumberBox(0, 1000, whole=False))
    box.selectAll()
    qtbot.keyClicks(box, "12,5")
    box.interpretText()
    assert box.value() == 12.5


def test_the_panel_says_which_settings_are_the_papers_and_can_go_back_to_them(user, window, document):
    user.load(HARD)
    user.tab("Algorithm")
    panel = window.algorithm
    user.settings(algorithm="annealing", objective=Objective.TOTAL_COMPLETION, iterations=10)
    assert panel.provenance.text() == "These settings are the paper's."
    assert not panel.as_published.isVisible()
    user.settings(objective=Objective.MAKESPAN)
    assert "studies only the total completion time" in panel.provenance.text()
    assert "Neighbourhood (shift), Initial temperature (2)" in panel.provenance.text()
    user.solve()
    assert document.results[0].params["temperature"] == panel.form.fields["temperature"].value() != 2
    user.click(panel.as_published)
    assert panel.provenance.text().endswith("These settings are the paper's.")
    user.solve()
    assert document.results[1].params == {
        one.name: one.default for one in algorithm_named("annealing").parameters
    }
