"""Checks on arguments. A message has their names in `backticks`, which the command line turns into its flags."""

from collections.abc import Iterable
from numbers import Real
from typing import Any

from buckle import limits
from buckle.errors import UsageError
from buckle.wording import choices, quoted

#: A number; or text with arithmetic or a unit, as in a frame file.
Value = float | str
#: Things along a member. Each is 'PLACE:VALUE' or (place, value); some need only their place.
Places = Value | Iterable[Value | tuple[Value, Value]]


def require(holds: object, message: str) -> None:
    if not holds:
        raise UsageError(message)


def is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def positive(**arguments: float | None) -> None:
    for name, value in arguments.items():
        usable = value is None or (is_number(value) and limits.SMALLEST <= value <= limits.LARGEST)
        require(usable, f"`{name}` must be a positive number of a usable size, not {value!r}.")


def whole(most: int, **arguments: object) -> None:
    for name, value in arguments.items():
        usable = value is None or (isinstance(value, Real) and value in range(1, most + 1))
        require(usable, f"`{name}` must be a whole number from 1 to {most:,}, not {value!r}.")


def one_of(*words: str, **arguments: str | None) -> None:
    for name, value in arguments.items():
        require(value is None or value in words, f"`{name}` is {choices(map(quoted, words))}, not {value!r}.")


def as_text(name: str, value: Value) -> str:
    """A value as it would be typed."""
    require(isinstance(value, str) or is_number(value), f"`{name}` must be a number or text, not {value!r}.")
    return value if isinstance(value, str) else repr(float(value))


def several(value: Any) -> list[Any]:
    """The items of an argument that takes one or many."""
    many = isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "shape", None) != ()
    return list(value) if many else [value]


def places(name: str, items: Places) -> list[str]:
    """Each as it would be typed."""
    pair = isinstance(items, tuple) and len(items) == 2 and any(map(is_number, items))
    require(not pair, f"`{name}` takes a list. Write [(place, value)], or [place, place].")
    return [":".join(as_text(name, part) for part in several(item)) for item in several(items)]


def assignments(texts: Iterable[str], subject: str) -> dict[str, str]:
    """NAME=VALUE pairs."""
    found: dict[str, str] = {}
    for text in texts:
        name, _, value = (part.strip() for part in text.partition("="))
        require(name and value, f"{subject} takes NAME=VALUE, not '{text}'.")
        require(name not in found, f"{subject} gives '{name}' twice.")
        found[name] = value
    return found


def node_freedom(name: str, text: str, freedoms: tuple[str, ...]) -> tuple[str, str]:
    """NODE:DOF."""
    node, _, freedom = text.rpartition(":")
    freedom = freedom.strip().casefold()
    require(node and freedom in freedoms, f"`{name}` needs NODE:DOF, where DOF is {choices(freedoms)}, not '{text}'.")
    return node, freedom
