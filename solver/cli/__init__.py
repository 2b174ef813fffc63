"""The `openshop` command."""
