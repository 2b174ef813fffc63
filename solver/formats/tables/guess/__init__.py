"""Guesses the role of each column and row, from its heading and its values. Nothing else does."""
