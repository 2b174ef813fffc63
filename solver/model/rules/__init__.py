"""The rules: their rows, the arrays that they compile to, and the check that operations keep them."""
