"""The library's one exception."""


class RotationError(ValueError):
    """The input describes no rotation, or the requested description does not exist."""
