"""The published methods. Each folder holds all that its paper needs."""
