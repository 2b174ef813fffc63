"""What every search shares: limits, stop and pace, the best schedule so far, and the trace."""
