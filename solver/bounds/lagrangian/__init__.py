"""The Lagrangian bound on a sum over jobs.

Drop the machines' capacity, and charge a price, the multiplier, for each cell of time on each group of alike
machines. Every job then takes its cheapest route by itself. Those costs, less what all capacity would pay,
are a lower bound whatever the multipliers are.
"""
