"""`openshop generate`."""

import sys
from pathlib import Path

import pytest

import solver
from solver.cli.main import main
from solver.instances.generators import GENERATORS


@pytest.mark.parametrize("generator", GENERATORS, ids=lambda generator: generator.name)
def test_the_file_and_the_printed_table_read_back_as_the_generators_shop(generator, tmp_path, capsys):
    words = ["generate", generator.name, "--jobs", "5", "--centers", "3", "--seed", "9"]
    assert main([*words, "--output", str(tmp_path / "saved.openshop")]) == main(words) == 0
    (tmp_path / "printed.csv").write_text(capsys.readouterr().out, encoding="utf-8")
    shop = generator.generate({"jobs": 5, "centers": 3, "seed": 9})
    assert solver.read(tmp_path / "saved.openshop") == solver.read(tmp_path / "printed.csv") == shop


@pytest.mark.parametrize(
    ("words", "figures"),
    [
        ("flow --jobs 20 --centers 5 --seed 379008056", "20 5 379008056 1290"),
        ("job --jobs 15 --centers 15 --seed 1314640371 --machine-seed 386720536", "386720536 953"),
    ],
)
def test_flow_and_job_shops_come_with_taillards_bounds(words, figures, tmp_path, capsys):
    command = ["generate", "taillard", "--problem", *words.split()]
    assert main(command) == main([*command, "--output", str(tmp_path / "shop.txt")]) == 0
    printed = capsys.readouterr().out
    assert printed.splitlines()[1].endswith(figures)
    assert (tmp_path / "shop.txt").read_text(encoding="utf-8") == printed


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("uniform --jobs many", "Parameter jobs: 'many' is not a whole number from 1 to 20000."),
        ("taillard --problem flow --seed 0", "Parameter seed: '0' is not"),
        ("liaw --method IV", "one of I, II, III"),
        ("clinic --output absent/shop.csv", "its folder does not exist"),
    ],
)
def test_bad_input_gets_a_message(words, message, capsys):
    assert main(["generate", *words.split()]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_output_to_a_full_disk_is_a_message(capsys, monkeypatch):
    with Path("/dev/full").open("w") as full:
        monkeypatch.setattr(sys, "stdout", full)
        assert main(["generate", "uniform"]) == 2
    assert capsys.readouterr().err == "openshop: Cannot write the output: No space left on device.\n"
