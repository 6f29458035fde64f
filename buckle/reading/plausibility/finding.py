"""A warning on a frame, before it is given its line and column."""

from typing import NamedTuple


class Finding(NamedTuple):
    code: str
    message: str
    #: The key of the file that it is under, and the name there, if it has one.
    key: str
    name: str | None = None
