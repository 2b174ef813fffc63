"""Shop generators and the built-in library."""
