"""Our methods for the pure open shop and the PMOSP."""
