"""The commands of the menus and the toolbar."""
