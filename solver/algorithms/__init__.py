"""The methods, one folder each, with their registry and `solve`."""
