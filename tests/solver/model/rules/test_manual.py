"""The samples and limits of docs/rules.md are true."""

import re
from pathlib import Path

import solver
from solver.model.base import limits

PAGE = (Path(__file__).parents[4] / "docs" / "rules.md").read_text("utf-8")


def _sample(language):
    return re.search(f"```{language}\n(.*?)```", PAGE, re.DOTALL)[1]


def test_the_python_sample_prints_what_it_says(capsys):
    exec(_sample("python"), {})
    assert capsys.readouterr().out.split() == re.findall(r"# (\d+)$", _sample("python"), re.MULTILINE)


def test_the_json_sample_is_a_shop_whose_work_pauses_for_the_weekend(tmp_path):
    (tmp_path / "shop.json").write_text(_sample("json"))
    result = solver.solve(solver.read(tmp_path / "shop.json"), "cp-sat")
    assert result.value == 3 * 1440 + 20 + 60


def test_the_stated_limits_are_the_real_ones():
    real = limits.MAX_RULES, limits.MAX_WALKING_CENTERS, limits.MAX_ORDER_CELLS, limits.MAX_STRETCHES
    assert re.findall(r"\| ([\d,]+) \|$", PAGE, re.MULTILINE) == [f"{limit:,}" for limit in real]
