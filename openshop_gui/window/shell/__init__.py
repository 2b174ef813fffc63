"""The main window and its fixed parts: menus, docks, start page, summary and status bar."""
