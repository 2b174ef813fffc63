"""Andresen et al.: three metaheuristics for the mean flow time, and the schedules that they start from."""
