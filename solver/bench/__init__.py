"""Batch runs of methods over suites of shops, and tables of the results."""
