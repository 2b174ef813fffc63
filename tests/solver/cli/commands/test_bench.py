"""`openshop bench`, from its words to its table."""

import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import solver
from solver.cli.main import main


def rows(table):
    header, _, *lines = ([cell.strip() for cell in line.split("|")] for line in table.splitlines())
    return [dict(zip(header, line, strict=True)) for line in lines]


def test_a_batch_with_the_peer_and_the_same_command_again(capsys, bench_on_threads):
    words = ["bench", "tai4x4-[12]", "-a", "tabu", "-a", "peer-tuned", "--seeds", "2", "--workers", "1"]
    assert main(words) == 0
    first = capsys.readouterr()
    ours, peer = rows(first.out)
    # Taillard gives the optima: 193 and 236.
    assert (ours["Sum"], ours["Runs"], ours["Better/equal/worse"]) == ("429", "4", "0/2/0")
    assert (peer["Sum"], peer["Proven"]) == ("429", "2")
    assert first.err == "Every run is in bench-results.csv.\n"
    assert main(words) == 0
    again = capsys.readouterr()
    assert again.out == first.out and "Keeping 8 results" in again.err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("nowhere.csv", "No shop matches 'nowhere.csv'"),
        ("clinic", "Nothing to run: tabu cannot handle this shop's parallel machines"),
        ("tai4x4-1 --objective speed", "Unknown objective"),
        ("tai4x4-1 --reference best.csv:best", "Cannot read best.csv"),
        ("tai4x4-1 --output absent/results.csv", "its folder does not exist"),
        ("tai4x4-1 --output .", "it is a folder"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(capsys, words, message):
    assert main(["bench", "-a", "tabu", *words.split()]) == 2
    assert message in capsys.readouterr().err
    assert not list(Path().iterdir())


@pytest.mark.parametrize("flag", ["--seeds=0", "--workers=x", "--threads=999", "--time-limit=nan"])
def test_bad_numbers_are_refused(capsys, flag):
    with pytest.raises(SystemExit, match="2"):
        main(["bench", "tai4x4-1", flag])
    assert "is not a" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_an_endless_run_dies_with_the_command_and_finished_ones_are_kept(tmp_path, name, status):
    file = tmp_path / "results.csv"
    words = [
        "bench",
        "tai4x4-1",
        "-a",
        "dispatch",
        "-a",
        "tabu:patience=1e9",
        "--workers",
        "1",
        "--output",
        file,
    ]
    # A shell leaves Ctrl-C ignored in whatever it starts in the background.
    code = (
        "import signal, sys; from solver.cli.main import main; "
        "signal.signal(signal.SIGINT, signal.default_int_handler); sys.exit(main())"
    )
    root = Path(solver.__file__).parents[1]
    with subprocess.Popen([sys.executable, "-c", code, *words], cwd=root, stderr=subprocess.PIPE) as command:
        try:
            while command.poll() is None and not (file.exists() and b"dispatch" in file.read_bytes()):
                time.sleep(0.02)
            command.send_signal(getattr(signal, name))
            # The worker shares the pipe, so this returns only once it has ended too.
            _, errors = command.communicate(timeout=120)
        finally:
            command.kill()
    assert command.returncode == status and b"Traceback" not in errors
    assert len(file.read_bytes().splitlines()) == 2


def test_a_papers_table_comes_with_the_reference_that_the_paper_used(capsys, bench_on_threads):
    words = ["bench", "tai4x4-1", "-a", "tabu", "--iterations", "5000", "--workers", "1"]
    gaps = []
    for more in (["--published", "liaw-7"], []):
        assert main([*words, *more]) == 0
        gaps.append(float(rows(capsys.readouterr().out)[0]["Mean gap %"]))
    assert gaps == [0, pytest.approx(100 * (193 - 186) / 186, abs=0.01)]
    assert main(["bench", "clinic", "--reference", "optimum"]) == 2
    assert "only of Taillard's shops" in capsys.readouterr().err
