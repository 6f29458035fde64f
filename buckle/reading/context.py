"""What one reading of a file knows as it goes: its units and parameters, and what it has to say."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from buckle import limits
from buckle.errors import AMBIGUOUS
from buckle.model.frame import Law, Units
from buckle.reading.faults import FaultError
from buckle.reading.syntax.tree import Spot
from buckle.reading.values.arithmetic import Worked, evaluate
from buckle.reading.values.names import Ambiguity, Names, shadowed, undefined
from buckle.reading.values.quantities import Quantity
from buckle.reading.values.units import Dimension

#: A checked mapping. A value that could not be read is None, and the key RAW holds the mapping as typed.
Entry = dict[str, Any]
RAW = " raw"


class ReportedError(FaultError):
    """The fault lies elsewhere, and has been reported there."""


class EnoughError(Exception):
    """There are as many faults as are reported."""


def spot(entry: Entry, key: str | None = None, *, on_key: bool = False) -> Spot:
    """Where a key of an entry was typed, in whatever letter case."""
    raw = entry[RAW]
    return Spot(raw, next((typed for typed in raw if key and typed.casefold() == key.casefold()), None), on_key)


class Context:
    def __init__(self, units: Units | None = None, folder: str = "") -> None:
        self.units, self.folder = units, folder
        #: The number of coordinates of a node.
        self.dimensions = 2
        #: Each parameter's value, or its text until it is needed; None if it has a fault.
        self.parameters: dict[str, Quantity | str | None] = {}
        self.faults: list[tuple[str, str, Spot]] = []
        self.warnings: list[tuple[str, str, Spot]] = []
        #: The noun and name of what is being read.
        self.subject: tuple[str, str | int] | None = None
        #: The stress-strain tables that have been read.
        self.laws: dict[Path, Law] = {}
        #: Ambiguities in the value that is being read. Whoever knows its place calls `place_ambiguities`.
        self.ambiguities: list[str] = []
        self._noted: set[str] = set()
        self._known: dict[str, Worked] = {}
        self._names = Names()
        self._open: list[str] = []
        self._places: Mapping[str, Spot] = {}
        self._said: set[tuple[int, object, str]] = set()

    def fault(self, code: str, message: str, where: Spot) -> None:
        # A section or an anchor that many members share is reported once.
        key = id(where.container), where.key, code
        if key in self._said and where.key is not None:
            return
        self._said.add(key)
        if len(self.faults) == limits.FAULTS:
            self.faults.append(
                ("limit", f"more faults follow from here. Only the first {limits.FAULTS} are listed.", where)
            )
            raise EnoughError
        self.faults.append((code, message, where))

    def warn(self, code: str, message: str, where: Spot) -> None:
        self.warnings.append((code, message, where))

    @property
    def owner(self) -> str:
        """`member 'roof'`, `load 3`, or `the file`."""
        if self.subject is None:
            return "the file"
        noun, name = self.subject
        return f"{noun} {name + 1}" if isinstance(name, int) else f"{noun} '{name}'"

    def note(self, ambiguity: Ambiguity) -> None:
        if ambiguity.topic not in self._noted and len(self._noted) < limits.WARNINGS:
            self._noted.add(ambiguity.topic)
            self.ambiguities.append(ambiguity.message)

    def place_ambiguities(self, subject: str, where: Spot) -> None:
        for message in self.ambiguities:
            self.warn(AMBIGUOUS, f"{subject} {message}", where)
        self.ambiguities.clear()

    def quantity(self, text: str, wanted: Dimension | None = None) -> Quantity:
        """The value of arithmetic, for a place that needs the dimension `wanted`."""
        if text not in self._known:
            self._known[text] = evaluate(text, self.units, self._names, self._parameter)
        quantity, ambiguities, unit_names = self._known[text]
        for ambiguity in ambiguities:
            self.note(ambiguity)
        if wanted is not None:
            for word in () if quantity.fits(wanted) else quantity.factor_units:
                self.note(undefined(word))
            for word in unit_names:
                if word not in self._noted and self._fits_as_unit(text, word, wanted):
                    self.note(shadowed(word))
        return quantity

    def _fits_as_unit(self, text: str, word: str, wanted: Dimension) -> bool:
        """Whether the text would have the wanted dimension if there were no parameter of this name."""
        with suppress(FaultError):
            other = evaluate(text, self.units, replace(self._names, hidden=word), self._parameter).quantity
            return other.fits(wanted) and any(wanted) and not other.loose
        return False

    def define(self, texts: Mapping[str, Quantity | str | None], places: Mapping[str, Spot]) -> None:
        """Work out the parameters, which may use each other in any order."""
        self.parameters, self._places = dict(texts), places
        self._names = Names.of(self.parameters)
        for name in texts:
            try:
                self._parameter(name)
            except ReportedError:
                continue

    def _parameter(self, name: str) -> Quantity:
        value = self.parameters[name]
        if isinstance(value, str):
            if name in self._open:
                raise FaultError(f"depends on itself: {' -> '.join([*self._open[self._open.index(name) :], name])}.")
            if len(self._open) >= limits.PARAMETER_CHAIN:
                raise FaultError(
                    f"ends a chain of more than {limits.PARAMETER_CHAIN} parameters that are defined further "
                    "down. Reorder them."
                )
            self._open.append(name)
            try:
                value = self.quantity(value)
                self.place_ambiguities(f"parameter '{name}'", self._places[name])
            except FaultError as fault:
                if not isinstance(fault, ReportedError):
                    self.fault("bad-value", f"parameter '{name}' {fault}", self._places[name])
                value = None
            except RecursionError:
                self.fault("limit", f"parameter '{name}' is nested too deeply.", self._places[name])
                value = None
            self.parameters[self._open.pop()] = value
        if value is None:
            raise ReportedError
        return value
