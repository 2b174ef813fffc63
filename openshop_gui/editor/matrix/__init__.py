"""The matrix of processing times."""
