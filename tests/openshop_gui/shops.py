"""Shops and tables that several tests of the window use."""

import math

from solver import Instance
from tests.shops import tight_shop

SMALL = Instance(
    [[3, 2, 4], [2, 5, 0], [4, 1, 3]], job_names=["Ann", "Bob", "Cy"], center_names=["Lab", "ECG", "Eye"]
)
# Its optimum lies above the load bound, so with ENDLESS the tabu search runs until it is stopped.
HARD = tight_shop(2, 6)
ENDLESS = {"algorithm": "tabu", "time_limit": math.inf, "params": {"tabu": {"patience": 10**9}}}

CLINIC_TABLE = (
    "Patient\tX-ray\tLab\tDoctor\tRelease\r\n"
    "Ada\t15\t10\t30\t8:00\r\n"
    "Ben\t\t10\t25\t8:20\r\n"
    "Cleo\t20\t5\t30\t8:20\r\n"
    "Dev\t15\t\t20\t8:45\r\n"
)
