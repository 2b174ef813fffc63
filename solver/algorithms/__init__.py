"""The methods, one folder each, with their registry and the driver that runs them."""
