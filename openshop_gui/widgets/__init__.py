"""What every part of the window shares: theme, icons, labels, controls and settings."""
