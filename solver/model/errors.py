"""The one exception for bad input."""


class InputError(ValueError):
    """Something the user gave cannot be used. The text names the place and the cause."""
