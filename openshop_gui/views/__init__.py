"""Views of a schedule other than the Gantt chart, and the interface that they share with it."""
