"""The project: what it holds, and its file."""
