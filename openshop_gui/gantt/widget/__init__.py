"""The chart on screen, under the mouse and the keys."""
