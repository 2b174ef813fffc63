"""The Day and Now panels, and the dialogs of the day's events."""
