"""What a code check takes and gives for one member."""

from dataclasses import dataclass
from typing import NamedTuple

from buckle.model.frame import Section


class MissingError(Exception):
    """A key that this member's check needs, and why."""


class UnsupportedError(Exception):
    """What the code check lacks for this member, whatever keys it is given."""


@dataclass(frozen=True)
class Demand:
    """Forces as sizes. `critical` is the elastic critical force over the buckling length."""

    compression: float
    tension: float
    #: The largest second-order moment.
    moment: float
    #: With second-order end moments but no P-delta between the ends: at both ends, and two that stand for the span.
    ends: tuple[float, float]
    spans: tuple[float, float]
    #: The largest size in that diagram.
    unamplified: float
    #: Whether the buckling length is this member's alone, so that its diagram is the whole one.
    alone: bool = True
    critical: float | None = None


class Step(NamedTuple):
    """A line of the working. `unit` is a pattern such as '{F}'."""

    symbol: str
    value: float | str
    unit: str
    source: str


@dataclass(frozen=True)
class Rating:
    utilisation: float
    clause: str
    slenderness: float | None
    chi: float | None
    resistance: float
    steps: tuple[Step, ...]
    assumptions: tuple[str, ...] = ()


def need(section: Section, key: str, why: str = "") -> float:
    if not (value := getattr(section, key)):
        raise MissingError(f"'{key}'{why}")
    return float(value)
