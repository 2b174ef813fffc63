"""Reading and writing files: one module per layout, and detection."""
