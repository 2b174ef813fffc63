"""The fields, forms and tables from which the editor's panels are built."""
