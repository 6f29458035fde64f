"""Arguments whose values are arithmetic or carry units, read as a frame file's are."""

import re
from collections.abc import Iterable
from typing import Any

from buckle.api.arguments import require
from buckle.errors import AMBIGUOUS, InputError, Notice, UsageError
from buckle.model.frame import Units
from buckle.reading.context import Context, Entry
from buckle.reading.faults import COMMA, FaultError
from buckle.reading.fields import Field, Keyword, Number
from buckle.reading.parts.sections import section_of
from buckle.reading.shape_format import SHAPE
from buckle.reading.values import units
from buckle.reading.values.feet import plain_marks
from buckle.reading.values.ranges import read_list
from buckle.wording import as_flags, choices

_US = re.compile(
    r"(?<![a-z])(in|inch|inches|ft|foot|feet|yd|kips?|lb[fs]?|[kp]s[if]|[kp][lc]f)(?![a-z])|['\"]", re.IGNORECASE
)


class Quantities:
    """Results are in the units `declared` as FORCE,LENGTH. With none, every value has a unit or none has."""

    def __init__(self, declared: str | None, texts: Iterable[str | None]) -> None:
        given = [text for text in texts if text]
        self._strict = declared is None and any(map(_has_unit, given))
        self.context = Context()
        self.warnings: list[Notice] = []
        if declared is not None:
            force, _, length = (part.strip() for part in declared.partition(","))
            require(length, f"`units` takes FORCE,LENGTH, such as kN,m. The lengths are {choices(units.LENGTHS)}.")
            self.context.units = Units(
                self.read("the force in `units`", force, Keyword(*units.FORCES)),
                self.read("the length in `units`", length, Keyword(*units.LENGTHS)),
            )
        elif self._strict:
            self.context.units = (
                Units("kip", "in") if any(_US.search(plain_marks(text)) for text in given) else Units("kN", "m")
            )
        self.units = self.context.units

    def read(self, subject: str, text: Any, field: Field) -> Any:
        try:
            value = field.read(text, self.context)
        except FaultError as fault:
            raise UsageError(f"{subject} {fault}") from None
        self.warnings += _ambiguities(subject, self.context)
        return value

    def number(self, subject: str, text: str, field: Number) -> float:
        value: float = self.read(subject, text, field)
        plain = (
            self._strict
            and any(field.dimension[:3])
            and value
            and text.casefold() not in field.words
            and not _has_unit(text)
        )
        require(
            not plain,
            f"{subject} has no unit, though other values have. Give it one, or name the units of plain numbers, "
            "as in `units` kN,m.",
        )
        return value

    def record(self, subject: str, value: Any, field: Field) -> Any:
        entry = self.read(subject, value, field)
        for _, message, _ in self.context.faults:
            require(False, message.replace("the file", subject))
        return entry

    def section(self, subject: str, keys: dict[str, str]) -> Entry:
        entry = self.record(subject, keys, SHAPE)
        for key, text in keys.items():
            plain = type(entry.get(key)) is float and entry[key] and not _has_unit(text)
            require(not (self._strict and plain), f"'{key}' in {subject} has no unit, though other values have.")
        try:
            found = section_of(entry, self.context)
        except FaultError as fault:
            raise UsageError(f"{subject} {fault}") from None
        self.warnings += _ambiguities(subject, self.context)
        return found


class FrameUnits:
    """Reads the values of arguments in the units of a frame."""

    def __init__(self, system: Units | None) -> None:
        self.context = Context(system)
        self.warnings: list[Notice] = []

    def numbers(self, name: str, text: str, field: Number) -> list[float]:
        """A list with commas."""
        try:
            values = [field.read(item, self.context) for item in read_list(text, self.context)]
        except FaultError as fault:
            # The fault may be that of one file among several, as when it has no units.
            raise InputError(Notice("usage", as_flags(f"the value in `{name}` ") + str(fault))) from None
        self.warnings += _ambiguities(f"`{name}`", self.context)
        return values

    def number(self, name: str, text: str, field: Number) -> float:
        require("," not in text, f"the value in `{name}` has a comma. {COMMA}.")
        return self.numbers(name, text, field)[0]


def _ambiguities(subject: str, context: Context) -> list[Notice]:
    """Takes from the context those on the value just read."""
    messages = [f"{subject} {ambiguity}" for ambiguity in context.ambiguities]
    messages += [message.replace("the file", subject) for _, message, _ in context.warnings]
    context.ambiguities.clear()
    context.warnings.clear()
    return [Notice(AMBIGUOUS, as_flags(message)) for message in messages]


def _has_unit(text: str) -> bool:
    try:
        dimension = Context(Units("N", "m")).quantity(text).dimension
    except FaultError:
        # A misspelt unit is then reported as that.
        return bool(re.search(r"\d\s+[^\W\d]|\d ?['\"]", plain_marks(text)))
    return bool(dimension and any(dimension[:3]))
