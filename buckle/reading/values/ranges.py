"""Several values in one flag: `10:20 ft:3` or `10,15,20 ft`."""

import re
from collections.abc import Sequence

from buckle import limits
from buckle.reading.context import Context
from buckle.reading.faults import FaultError
from buckle.reading.values.arithmetic import unit_of
from buckle.reading.values.names import Ambiguity
from buckle.reading.values.quantities import Quantity, add, multiply
from buckle.wording import quoted


def read_values(text: str, context: Context) -> list[Quantity]:
    """START:STOP:COUNT, or a list with commas."""
    if ":" not in text:
        return [context.quantity(item) for item in read_list(text, context)]
    first, last, *count = (part.strip() for part in text.split(":"))
    if len(count) != 1 or not count[0].isdecimal() or not 1 <= float(count[0]) <= limits.ROWS:
        raise FaultError(f"takes START:STOP:COUNT, with a whole COUNT from 1 to {limits.ROWS:,}, not {quoted(text)}.")
    ends = [first, last]
    if (shared := _with_one_unit(ends, context)) is None:
        raise FaultError(f"has a unit at one end of {quoted(text)} that the other cannot share. Give both ends one.")
    start, stop = map(context.quantity, shared)
    steps = int(float(count[0])) - 1
    points = (between(start, stop, step / max(steps, 1)) for step in range(steps + 1))
    # To the digits that people type, so that 1:2:11 passes through 1.1 exactly.
    return [point._replace(value=float(f"{point.value:.15g}")) for point in points]


def between(start: Quantity, stop: Quantity, share: float) -> Quantity:
    """A share of the way from one value to another."""
    if start.dimension is None or stop.dimension is None:
        return Quantity(start.value * (1 - share) + stop.value * share, start.dimension or stop.dimension)
    return add(multiply(start, Quantity(1 - share)), multiply(stop, Quantity(share)), 1)


def read_list(text: str, context: Context) -> list[str]:
    """The items, with the unit of the first or the last if no other has one."""
    items = [item.strip() for item in text.split(",")]
    shared = _with_one_unit(items, context)
    if shared is None:
        message = f"has units on only some of {quoted(text)}. The others are read in the file's units."
    elif [context.quantity(item).value for item in shared] != [context.quantity(item).value for item in items]:
        message = f"has one unit in {quoted(text)}, which is taken for all the values."
    else:
        return shared
    context.note(Ambiguity(text, message))
    return shared or items


def _with_one_unit(items: Sequence[str], context: Context) -> list[str] | None:
    """None if some have a unit and some have none, and it is not clear that they are to share one."""
    values = [context.quantity(item) for item in items]
    carriers = [at for at, value in enumerate(values) if value.dimension is not None]
    # Zero is the same in every unit.
    if not carriers or all(value.dimension is not None or not value.value for value in values):
        return list(items)
    if carriers not in ([0], [len(items) - 1]) or not (unit := unit_of(items[carriers[0]])):
        return None
    # 12-6 may be feet and inches.
    if any(re.fullmatch(r"\d+-\d+", item) for item in items) and unit in ("ft", "in"):
        return None
    return [item if at in carriers else _with_unit(item, unit) for at, item in enumerate(items)]


def _with_unit(text: str, unit: str) -> str:
    """As if it had been typed there. Arithmetic needs brackets, but 10-1/2 is a mixed number once it has its unit."""
    return f"{text} {unit}" if re.fullmatch(r"-?\d+-\d+/\d+", text) else f"({text}) {unit}"
