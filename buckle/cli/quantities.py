"""Flags whose values are arithmetic or carry units, read as a frame file's are."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import click

from buckle.cli.options import refuse_unless
from buckle.errors import AMBIGUOUS, InputError, Notice
from buckle.model.frame import Units
from buckle.reading.context import Context, Entry
from buckle.reading.faults import COMMA, FaultError
from buckle.reading.fields import Field, Keyword, Number
from buckle.reading.format import SHAPE
from buckle.reading.parts.sections import section_of
from buckle.reading.values import units
from buckle.reading.values.feet import plain_marks
from buckle.reading.values.ranges import read_list
from buckle.wording import choices

if TYPE_CHECKING:
    from buckle.design.aisc.code import American
    from buckle.design.ec3.code import Eurocode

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
            refuse_unless(
                length, f"--units takes FORCE,LENGTH, such as kN,m. The lengths are {choices(units.LENGTHS)}."
            )
            self.context.units = Units(
                self.read("the force in --units", force, Keyword(*units.FORCES)),
                self.read("the length in --units", length, Keyword(*units.LENGTHS)),
            )
        elif self._strict:
            self.context.units = (
                Units("kip", "in") if any(_US.search(plain_marks(text)) for text in given) else Units("kN", "m")
            )
        self.units = self.context.units

    def read(self, flag: str, text: Any, field: Field) -> Any:
        try:
            value = field.read(text, self.context)
        except FaultError as fault:
            raise click.UsageError(f"{flag} {fault}", click.get_current_context()) from None
        self.warnings += _ambiguities(flag, self.context)
        return value

    def number(self, flag: str, text: str, field: Number) -> float:
        value: float = self.read(flag, text, field)
        plain = (
            self._strict
            and any(field.dimension[:3])
            and value
            and text.casefold() not in field.words
            and not _has_unit(text)
        )
        refuse_unless(
            not plain,
            f"{flag} has no unit, though other values have. Give it one, or name the units of plain numbers, "
            "as in --units kN,m.",
        )
        return value

    def record(self, flag: str, value: Any, field: Field) -> Any:
        entry = self.read(flag, value, field)
        for _, message, _ in self.context.faults:
            refuse_unless(False, message.replace("the file", flag))
        return entry

    def section(self, flag: str, keys: dict[str, str]) -> Entry:
        entry = self.record(flag, keys, SHAPE)
        for key, text in keys.items():
            plain = type(entry.get(key)) is float and entry[key] and not _has_unit(text)
            refuse_unless(not (self._strict and plain), f"'{key}' in {flag} has no unit, though other values have.")
        try:
            return section_of(entry, self.context)
        except FaultError as fault:
            raise click.UsageError(f"{flag} {fault}") from None


def design_code(
    name: str, system: Units | None, gamma_m0: float | None = None, gamma_m1: float | None = None, asd: bool = False
) -> "Eurocode | American":
    from buckle.design.aisc.code import American
    from buckle.design.ec3.code import Eurocode

    millimetre, megapascal = (units.size(unit, system)[0] if system else None for unit in ("mm", "MPa"))
    return Eurocode(gamma_m0 or 1.0, gamma_m1 or 1.0, millimetre, megapascal) if name == "ec3" else American(asd)


class FrameUnits:
    """Reads the values of flags in the units of a frame."""

    def __init__(self, system: Units | None) -> None:
        self.context = Context(system)
        self.warnings: list[Notice] = []

    def numbers(self, flag: str, text: str, field: Number) -> list[float]:
        """A list with commas."""
        try:
            values = [field.read(item, self.context) for item in read_list(text, self.context)]
        except FaultError as fault:
            raise InputError(Notice("usage", f"the value in {flag} {fault}")) from None
        self.warnings += _ambiguities(flag, self.context)
        return values

    def number(self, flag: str, text: str, field: Number) -> float:
        if "," in text:
            raise InputError(Notice("usage", f"the value in {flag} has a comma. {COMMA}."))
        return self.numbers(flag, text, field)[0]


def _ambiguities(flag: str, context: Context) -> list[Notice]:
    """Takes from the context those on the value just read."""
    messages = [f"{flag} {ambiguity}" for ambiguity in context.ambiguities]
    messages += [message.replace("the file", flag) for _, message, _ in context.warnings]
    context.ambiguities.clear()
    context.warnings.clear()
    return [Notice(AMBIGUOUS, message) for message in messages]


def _has_unit(text: str) -> bool:
    try:
        dimension = Context(Units("N", "m")).quantity(text).dimension
    except FaultError:
        # A misspelt unit is then reported as that.
        return bool(re.search(r"\d\s+[^\W\d]|\d ?['\"]", plain_marks(text)))
    return bool(dimension and any(dimension[:3]))
