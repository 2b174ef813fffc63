"""A schedule: its timing, its critical path and its figures."""
