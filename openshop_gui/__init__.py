"""The Open Shop window. It shows and edits; all scheduling is done by `solver`."""
