"""The Centers panel, and the machines of one center."""
