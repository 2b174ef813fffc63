"""Shops, schedules and goals. Needs numpy and nothing heavier."""
