"""The one error that reading a quantity raises."""


class QuantityError(ValueError):
    """A value that cannot be read. The message gives the cause and the mend; the caller adds the place."""
