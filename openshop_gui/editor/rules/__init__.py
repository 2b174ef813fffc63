"""The Rules panel: opening hours, closed times, absences, single order rules, walking and pins."""
