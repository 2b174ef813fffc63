"""Starting the program: the command line, system libraries, the menu entry and the console."""
