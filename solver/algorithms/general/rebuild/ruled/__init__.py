"""Ruin and recreate for shops with rules, under every goal."""
