"""A plan in the course of its day: events, edits that carry the schedule along, and what jobs were told."""
