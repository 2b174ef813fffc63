"""From a grid of cells to a shop, and back."""
