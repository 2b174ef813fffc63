"""Whichever flag a command advises, that command takes it, and it has its effect."""

import shlex
from dataclasses import fields
from pathlib import Path

import pytest

import solver
from solver.cli.main import main
from solver.formats.reading import Options

JOB_SHOP = "2 2\n0 3 1 2\n0 4 1 1\n"
COMMANDS = {
    "solve": "solve shop.txt --algorithm dispatch",
    "bench": "bench shop.txt -a dispatch --workers 1",
    "convert": "convert shop.txt shop.csv",
    "check": "check shop.txt plan.csv",
}


@pytest.fixture(autouse=True)
def job_shop_file(in_an_empty_folder, bench_on_threads):
    Path("shop.txt").write_text(JOB_SHOP, encoding="ascii")


@pytest.mark.parametrize("command", COMMANDS)
def test_the_advised_flag_is_taken_and_silences_the_advice(capsys, command):
    solver.write(solver.solve(solver.read("shop.txt", keep_order=True), "dispatch"), "plan.csv")
    words = COMMANDS[command].split()
    assert main(words) == 0
    advice = capsys.readouterr().err.partition("To change that: ")[2].partition(".\n")[0]
    assert advice == "--keep-order"
    assert main([*words, *shlex.split(advice)]) == 0
    assert advice not in capsys.readouterr().err


@pytest.mark.parametrize("command", COMMANDS)
def test_every_option_of_the_reader_has_its_flag(capsys, command):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    described = capsys.readouterr().out
    flags = {"choice": "sheet", "columns": "column", "rows": "row"}
    for option in fields(Options):
        assert f"--{flags.get(option.name, option.name).replace('_', '-')}" in described


@pytest.mark.parametrize("encoding", ["cp1250", "utf-8-sig"])
def test_the_encoding_applies_to_a_schedule_unless_that_is_unicode(capsys, encoding):
    Path("shop.csv").write_text("Job,Lab\nŁukasz,3\n", encoding="cp1250")
    Path("plan.csv").write_text("job,center,start,end\nŁukasz,Lab,0,3\n", encoding=encoding)
    assert main(["check", "shop.csv", "plan.csv", "--encoding", "cp1250"]) == 0
    assert "--encoding" not in capsys.readouterr().err
