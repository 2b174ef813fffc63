"""What every search shares: the driver, a method's entry, stop and pace, the best so far, the trace."""
