"""What a chart shows, and where each part of it lies."""
