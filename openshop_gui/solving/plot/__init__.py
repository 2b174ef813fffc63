"""Plots of searches: one run in full, or the best values of several."""
