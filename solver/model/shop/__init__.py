"""The shop as users give it: its fields, their edits, and the goals."""
