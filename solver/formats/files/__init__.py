"""From bytes to text or cells and back, and writing a file whole or not at all."""
