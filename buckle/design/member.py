"""What a code's clauses take and give. Every array has a row for each place that is checked."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple, Self

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray

FORCE, MOMENT, LENGTH, STRESS = "{F}", "{F}·{L}", "{L}", "{F}/{L}²"
AREA = "{L}²"
#: The ways in which compression buckles a member: bending about its major axis, about its minor one, and twisting.
MAJOR, MINOR, TWISTING = range(3)
# What is taken to be left of a critical moment that has been passed.
_LEAST_MARGIN = 0.05
#: The rows to which something applies.
Where = BoolArray | np.bool_ | bool


class MissingError(Exception):
    """A key that this member's check needs, and why."""


class UnsupportedError(Exception):
    """What the code check lacks for this member, whatever keys it is given."""


@dataclass(frozen=True)
class Rows:
    """Its fields are arrays whose last axis is the rows, or others of its kind."""

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        columns = {each.name: [getattr(part, each.name) for part in parts] for each in fields(cls)}
        return cls(
            **{k: v[0].joined(v) if isinstance(v[0], Rows) else np.concatenate(v, -1) for k, v in columns.items()}
        )

    def take(self, rows: IntArray) -> Self:
        own = {each.name: getattr(self, each.name) for each in fields(self)}
        return replace(self, **{k: v.take(rows) if isinstance(v, Rows) else v[..., rows] for k, v in own.items()})


@dataclass(frozen=True)
class Diagram(Rows):
    """The shape of a span's moment, over its largest size."""

    #: At its ends and its quarter points, in order.
    values: FloatArray

    @property
    def bulges(self) -> FloatArray:
        """From the line between the ends, at the three inner points."""
        return self.values[1:4] - np.linspace(self.values[0], self.values[4], 5)[1:4]

    @property
    def pointed(self) -> FloatArray:
        """1 for the triangle of a load at the middle, and 0 for the parabola of a uniform one."""
        first, middle, last = self.bulges
        ratio = np.divide(first + last, 2 * middle, out=np.ones(len(middle)), where=np.abs(middle) > 1e-9)
        return np.where(ratio < 0.45, 0.0, np.clip(3 - 4 * ratio, 0, 1))

    @property
    def gradient(self) -> FloatArray:
        """The factor on a uniform critical moment, from the quarter points: AISC's C_b."""
        first, middle, last = np.abs(self.values[1:4])
        return 12.5 / (2.5 + 3 * first + 4 * middle + 3 * last)


@dataclass(frozen=True)
class Critical(Rows):
    """Elastic critical forces or moments. They are infinite for what is not looked at, or cannot happen."""

    #: The least in which the member buckles; and that with its joints held, if imperfections stand for their movement.
    least: FloatArray
    held: FloatArray
    #: Where each comes from, in words.
    least_source: Any
    held_source: Any


@dataclass(frozen=True)
class Demand(Rows):
    """Compression is positive. Pairs are about the section's major and minor axes; see `CrossSection`.

    A *span* is a straight run of one section between places that hold it. On a taper, each place is its own span.
    """

    N: FloatArray
    M: FloatArray
    V: FloatArray
    #: St Venant's and that of warping.
    torques: FloatArray
    bimoment: FloatArray
    #: The largest in the span, for each way of buckling; and the largest tension.
    compression: FloatArray
    tension: FloatArray
    #: The largest moments in the span; and the same with no P-delta between its joints.
    span: FloatArray
    unamplified: FloatArray
    #: Of the latter: about the two axes between joints, and about the major one between lateral braces.
    major: Diagram
    minor: Diagram
    lateral: Diagram
    #: For each way of buckling; and the critical size of the major `span` moment.
    forces: Critical
    moment: Critical
    #: Between rigid braces; NaN where other things hold the span too, so that only the analysis knows its state.
    unbraced: FloatArray
    #: Whether the span ends in a free tip; whether its line is of one section; and whether it can twist.
    cantilever: BoolArray
    uniform: BoolArray
    twists: BoolArray
    #: Whether a restraint holds it at a point; and whether one holds the stretched flange of its line.
    restrained: BoolArray
    steadied: BoolArray
    #: Whether the analysis has an imperfection in place of its bow.
    imperfect: BoolArray
    #: Where it has, the part of `M` that the perfect frame does not have to first order.
    added: FloatArray

    @property
    def amplified_bimoment(self) -> FloatArray:
        """By the moment that would tip the member. At the critical moment that fails it anyway."""
        return self.bimoment / np.maximum(
            1 - np.abs(self.span[0]) / self.moment.least,
            _LEAST_MARGIN,
            where=self.span[0] != 0,
            out=np.ones(len(self.N)),
        )


class Step(NamedTuple):
    """A line of the working. `unit` is a pattern such as '{F}'."""

    symbol: str
    value: float | str
    unit: str
    source: str


class _Line(NamedTuple):
    symbol: str
    value: Any
    unit: str
    source: Any
    where: Any


def _at(value: Any, rows: Any) -> Any:
    return value[rows] if isinstance(value, np.ndarray) and value.ndim else value


@dataclass
class Working:
    """The steps of a check. A value or a source is one for all rows, or an array."""

    size: int
    lines: list[_Line] = field(default_factory=list)
    #: By the names of a result's keys.
    figures: dict[str, FloatArray] = field(default_factory=dict)
    #: Sentences with a place for the members' names.
    assumptions: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.utilisation, self.clause = np.zeros(self.size), np.full(self.size, "no force", dtype=object)

    def note(self, symbol: str, value: Any, unit: str, source: Any, where: Where = True) -> None:
        if np.any(where):
            self.lines.append(_Line(symbol, value, unit, source, where))

    def check(self, ratio: FloatArray, clause: Any, where: Where = True) -> None:
        """Of equal ratios, the later governs. One that is not a number fails."""
        ratio = np.where(np.isnan(ratio), np.inf, ratio)
        applies = where & (ratio > 0)
        self.note("utilisation", ratio, "", clause, applies)
        higher = applies & (ratio >= self.utilisation * (1 - 1e-12))
        self.utilisation, self.clause = np.where(higher, ratio, self.utilisation), np.where(higher, clause, self.clause)

    def give(self, where: Where = True, **figures: FloatArray | float) -> None:
        for name, value in figures.items():
            self.figures[name] = np.where(where, value, self.figures.get(name, np.full(self.size, np.nan)))

    def take(self, rows: IntArray) -> "Working":
        lines = [_Line(*(_at(each, rows) for each in line)) for line in self.lines]
        part = Working(len(rows), lines, {name: own[rows] for name, own in self.figures.items()}, self.assumptions)
        part.utilisation, part.clause = self.utilisation[rows], self.clause[rows]
        return part

    def figure(self, name: str, row: int) -> float | None:
        value = float(self.figures[name][row]) if name in self.figures else np.nan
        return value if np.isfinite(value) else None

    def steps(self, row: int) -> tuple[Step, ...]:
        found = []
        for symbol, values, unit, source, where in self.lines:
            if _at(where, row):
                value = _at(values, row)
                shown = str(value) if isinstance(value, str) else float(value) if np.isfinite(value) else "infinite"
                found.append(Step(symbol, shown, unit, str(_at(source, row))))
        return tuple(found)
