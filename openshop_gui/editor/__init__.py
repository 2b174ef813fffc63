"""Editing the shop: the matrix, the centers and the day."""
