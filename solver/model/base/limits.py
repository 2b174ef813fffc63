"""How large a shop may be. Readers check a size here before they allocate for it."""

from solver.model.base.errors import InputError

MAX_JOBS = 20_000
MAX_CENTERS = 2_000
MAX_CELLS = 2_500_000
MAX_MACHINES = 20_000
MAX_TIME = 10**9
MAX_WEIGHT = 10**6
MAX_NAME_LENGTH = 200
MAX_RULES = 500_000  # of each kind
MAX_WALKING_CENTERS = 300  # in a table
MAX_ORDER_CELLS = 50_000_000  # different orders of jobs, times the square of the centers
MAX_STRETCHES = 1_000_000  # of open time, in all calendars, until they only repeat
# No objective may pass this in ticks, which leaves kernels room to add a few such values in an int64.
MAX_OBJECTIVE_TICKS = 2**60


def check_size(jobs: int, centers: int) -> None:
    """Refuse a matrix with no cells or too many."""
    if jobs < 1 or centers < 1:
        raise InputError("The shop is empty: it needs at least one job and one center.")
    if jobs > MAX_JOBS:
        raise InputError(f"The shop has {jobs} jobs; the limit is {MAX_JOBS:,}.")
    if centers > MAX_CENTERS:
        raise InputError(f"The shop has {centers} centers; the limit is {MAX_CENTERS:,}.")
    if jobs * centers > MAX_CELLS:
        raise InputError(
            f"{jobs} jobs by {centers} centers make {jobs * centers:,} cells; the limit is {MAX_CELLS:,}."
        )
