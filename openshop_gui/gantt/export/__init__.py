"""The chart and the itineraries in files and on paper."""
