"""A damaged cache heals itself, in a child process. These run the real compiler on a tiny engine."""

import os
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

import solver
from solver.kernels.cache import CACHE_VARIABLE

# One for each kind of damage to either of a kernel's two files.
KERNELS = [f"add_{number}" for number in range(1, 11)]
ASK = """
from solver.kernels.compiler import compile_modules, is_compiled
print(is_compiled("solver.kernels.engine"))
"""
SEARCH = """
compile_modules(["solver.kernels.engine"])
print(is_compiled("solver.kernels.engine"))
from solver.kernels import parts
kernels = [kernel for name, kernel in vars(parts).items() if name.startswith("add_")]
print(sum(kernel(0) for kernel in kernels), sum(len(kernel.stats.cache_misses) for kernel in kernels))
"""


def changed(data):
    middle = len(data) // 2
    return data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1 :]


DAMAGE = {
    "empty": lambda file: file.write_bytes(b""),
    "cut off": lambda file: file.write_bytes(file.read_bytes()[:-9]),
    "zeroed": lambda file: file.write_bytes(bytes(file.stat().st_size)),
    "one bit changed": lambda file: file.write_bytes(changed(file.read_bytes())),
    "missing": Path.unlink,
}


def environment(folder):
    kept = {name: value for name, value in os.environ.items() if name != "NUMBA_DISABLE_JIT"}
    return {**kept, CACHE_VARIABLE: str(folder / "cache"), "PYTHONPATH": str(folder)}


def run(folder, code):
    command = [sys.executable, "-c", code]
    done = subprocess.run(command, cwd=folder, env=environment(folder), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A package with the real cache, and an engine whose kernels lie in another module."""
    folder = tmp_path_factory.mktemp("installed")
    kernels = folder / "solver" / "kernels"
    shutil.copytree(Path(solver.__file__).parent / "kernels", kernels)
    (folder / "solver" / "__init__.py").touch()
    source = "".join(
        f"@kernel\ndef {name}(number: int) -> int:\n    return number + {added}\n"
        for added, name in enumerate(KERNELS, 1)
    )
    (kernels / "parts.py").write_text(f"from solver.kernels.jit import kernel\n{source}", encoding="utf-8")
    (kernels / "engine.py").write_text("from solver.kernels.parts import add_1\n", encoding="utf-8")
    assert run(folder, ASK + SEARCH) == ["False", "True", "55", "0"]
    shutil.copytree(folder / "cache", folder / "whole")
    return folder


@pytest.fixture
def package(installed):
    shutil.rmtree(installed / "cache")
    shutil.copytree(installed / "whole", installed / "cache")
    return installed


def test_any_one_damaged_file_is_noticed_and_a_whole_cache_needs_no_child(package):
    code = f"import sys\nfor line in sys.stdin:\n    exec({ASK!r})"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    with subprocess.Popen(
        [sys.executable, "-uc", code], cwd=package, env=environment(package), **pipes
    ) as child:

        def ask():
            child.stdin.write("\n")
            return child.stdout.readline().strip()

        for pattern, damage in product(["*.nbc", "*.nbi", "*.sum", "ready"], DAMAGE):
            assert ask() == "True"
            whole = (file := min((package / "cache").rglob(pattern))).read_bytes()
            DAMAGE[damage](file)
            assert ask() == "False", (pattern, damage)
            file.write_bytes(whole)


def test_damage_is_mended_before_the_search_loads_its_kernels(package):
    for kernel, (suffix, damage) in zip(KERNELS, product(["nbc", "nbi"], DAMAGE.values()), strict=True):
        (file,) = (package / "cache").rglob(f"*.{kernel}-*.{suffix}")
        damage(file)
    assert run(package, ASK + SEARCH) == ["False", "True", "55", "0"]


def test_a_kernel_works_though_the_disk_is_full(package):
    shutil.rmtree(package / "cache")
    code = """
import os
def full(*paths): raise OSError(28, "No space left on device")
os.replace = full
from solver.kernels.parts import add_5
print(add_5(1))
"""
    assert run(package, code) == ["6"]
