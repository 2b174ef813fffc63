"""Whether reading time grows in step with size: 2,000x20 against 200x20, where 10 would be linear.

Run as `python -m tests.benchmarks.reading`. Each figure is the least CPU time of five readings.
"""

import tempfile
import time
from pathlib import Path

import solver
from solver.formats.detect import examine
from solver.formats.schedules.reader import read_schedule
from solver.model.time import amounts as cells
from tests.shops import random_schedule, random_shop

SIZES = (200, 2000)


def writer(text_of):
    return lambda shop, path: path.write_text(text_of(shop), encoding="ascii")


def operations(shop):
    rows = (f"Job {j},Center {c},{t}" for j, row in enumerate(shop.times) for c, t in enumerate(row))
    return "\n".join(("Job,Center,Duration", *rows))


def minizinc(shop):
    return f"n={shop.job_count}; m={shop.center_count}; duration={shop.times.ravel().tolist()};"


def lisa(shop):
    rows = "\n".join(f"{{ {' '.join(map(str, row))} }}" for row in shop.times)
    return f"<VALUES>\nm= {shop.center_count}\nn= {shop.job_count}\nPT= {{\n{rows}\n}}\n</VALUES>"


def schedule(shop, path):
    solver.write(random_schedule(shop, 1), path)


WRITERS = {
    "table.csv": solver.write,
    "operations.csv": writer(operations),
    "table.xlsx": solver.write,
    "matrix.txt": solver.write,
    "data.dzn": writer(minizinc),
    "lisa.lsa": writer(lisa),
    "project.openshop": solver.write,
    "schedule.csv": schedule,
}


def seconds(path, shop):
    cells._amount.cache_clear()
    began = time.process_time()
    read = read_schedule(path, shop).schedule.instance if path.stem == "schedule" else examine(path).shop
    spent = time.process_time() - began
    assert (read.times == shop.times).all()
    return spent


def main():
    shops = [random_shop(1, jobs, 20, longest=999, decimals=True) for jobs in SIZES]
    print(f"{'file':18}{'200x20':>10}{'2,000x20':>10}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as folder:
        for name, write in WRITERS.items():
            path, spent = Path(folder, name), []
            for shop in shops:
                write(shop, path)
                spent.append(min(seconds(path, shop) for _ in range(5)))
            print(f"{name:18}{spent[0] * 1000:7.0f} ms{spent[1] * 1000:7.0f} ms{spent[1] / spent[0]:7.1f}")


if __name__ == "__main__":
    main()
