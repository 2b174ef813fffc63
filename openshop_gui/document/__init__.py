"""The open project: its state, undo, and autosave. No widgets."""
