"""The Gantt chart: one painter for screen, files and paper, and the panel in which it is edited."""
