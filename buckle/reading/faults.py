"""What is wrong with one value, and the words for it."""

COMMA = "Write decimals with a point, and thousands with no comma"


class FaultError(Exception):
    """A sentence without its subject, such as "must be positive". The reader adds the subject and the place."""
