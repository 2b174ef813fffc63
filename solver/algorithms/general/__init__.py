"""Our methods that take the rules."""
