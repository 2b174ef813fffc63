"""Lower bounds, in ticks of the objective."""
