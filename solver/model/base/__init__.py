"""Errors, limits, exact numbers, names and array types."""
