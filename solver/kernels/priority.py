"""How a dispatcher chooses among the jobs that wait."""

# BY_KEY takes the job whose operation has the lowest key, LEAST_LEFT the one with the lowest product of that
# key and the work it has left.
LTRP, RANDOM, BY_KEY, FIRST_COME, LEAST_LEFT = range(5)
