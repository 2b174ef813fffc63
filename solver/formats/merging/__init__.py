"""What a table does to a shop that is open: it adds jobs, updates them, or takes their place."""
