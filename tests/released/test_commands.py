"""A script that was written against an earlier release's commands keeps working."""

import json
import shutil

import pytest

import solver
from solver.cli.main import main
from tests.released import surface
from tests.released.recorded import FIXTURES, SAVED, entries
from tests.released.shops import BY_RELEASE


@pytest.mark.parametrize(("command", "released"), entries("commands"))
def test_a_command_takes_every_released_flag_and_demands_no_more(command, released):
    now = surface.commands()[command]
    for flag, was in released.items():
        assert (now[flag]["values"], now[flag]["repeats"]) == (was["values"], was["repeats"]), flag
        assert now[flag]["default"] == was["default"], flag
        assert now[flag]["choices"] is None or set(was["choices"] or ["any"]) <= set(now[flag]["choices"]), (
            flag
        )
    required = [{flag for flag in flags if flags[flag]["required"]} for flags in (now, released)]
    assert required[0] <= required[1]


@pytest.mark.parametrize("name", ["clock", "every-rule"])
def test_json_output_has_the_released_keys(name, capsys):
    released = json.loads((SAVED[name] / f"{name}-plan.json").read_text(encoding="utf-8"))
    assert main(["solve", str(SAVED[name] / f"{name}.csv"), "--algorithm", "dispatch", "--json"]) == 0
    now = json.loads(capsys.readouterr().out)
    assert released.keys() <= now.keys()
    assert released["operations"][0].keys() <= now["operations"][0].keys()


def test_the_exit_status_tells_done_from_infeasible_and_bad_input(tmp_path):
    shop, plan = str(SAVED["plain"] / "plain.csv"), SAVED["plain"] / "plain-plan.csv"
    (tmp_path / "short.csv").write_bytes(b"".join(plan.read_bytes().splitlines(keepends=True)[:-1]))
    plans = (plan, tmp_path / "short.csv", tmp_path / "missing.csv")
    assert [main(["check", shop, str(path)]) for path in plans] == [0, 1, 2]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("words", "released"), entries("generated"))
def test_the_same_settings_generate_the_same_shop(words, released, tmp_path):
    (tmp_path / "released.csv").write_bytes(released.encode())
    assert main(["generate", *words.split(), "--output", str(tmp_path / "now.csv")]) == 0
    assert solver.read(tmp_path / "now.csv") == solver.read(tmp_path / "released.csv")


@pytest.mark.parametrize("release", BY_RELEASE)
def test_a_released_batch_is_resumed_and_not_run_again(release, tmp_path, capsys):
    results = shutil.copy(FIXTURES / release / "batch.csv", tmp_path)
    words = "bench tai4x4-1 uniform:3x3,count=2 -a dispatch -a dispatch:rule=spt --workers 1"
    assert main([*words.split(), "--output", str(results)]) == 0
    assert "Keeping 6 results" in capsys.readouterr().err
