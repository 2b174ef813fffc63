"""Clocks, dates and calendars, and how people write them."""
