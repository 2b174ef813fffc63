"""Searching: the thread, the method and its parameters, the live plot and the runs."""
