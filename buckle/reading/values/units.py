"""Units, and the dimensions of the file's quantities."""

import re
from math import pi
from typing import NamedTuple

from buckle.model.frame import Units
from buckle.reading.faults import FaultError
from buckle.wording import quoted, suggestion


class Dimension(NamedTuple):
    """Exponents."""

    force: float = 0
    length: float = 0
    temperature: float = 0
    angle: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        return Dimension(*(round(a + power * b, 9) for a, b in zip(self, other, strict=True)))

    def words(self, units: Units | None) -> str:
        """As a unit, such as `kN/m^2`."""
        names = (units.force, units.length, units.temperature) if units else ("force", "length", "temperature")
        parts = list(zip((*names, "rad"), self, strict=True))
        above, under = (
            "*".join(name + f"^{sign * power:g}" * (sign * power != 1) for name, power in parts if sign * power > 0)
            for sign in (1, -1)
        )
        return (above or "1") + f"/{under}" * bool(under) if above or under else "a plain number"


PLAIN = Dimension()
FORCE, LENGTH, TEMPERATURE, ANGLE = Dimension(1), Dimension(0, 1), Dimension(0, 0, 1), Dimension(0, 0, 0, 1)
AREA, MODULUS, INERTIA = Dimension(0, 2), Dimension(0, 3), Dimension(0, 4)
MOMENT, RIGIDITY = Dimension(1, 1), Dimension(1, 2)
PER_LENGTH, STRESS, PER_VOLUME = Dimension(1, -1), Dimension(1, -2), Dimension(1, -3)
PER_DEGREE = Dimension(0, 0, -1)
#: Of Cw and of ECw; and of a bimoment for a unit of twist′.
WARPING_CONSTANT, WARPING_RIGIDITY, WARPING_SPRING = Dimension(0, 6), Dimension(1, 4), Dimension(1, 3)

_POUND, _INCH, _FOOT = 4.4482216152605, 0.0254, 0.3048
#: In newtons, metres and kelvins.
FORCES = {"N": 1.0, "daN": 10.0, "kN": 1e3, "MN": 1e6, "GN": 1e9, "kgf": 9.80665, "tf": 9806.65}
FORCES |= {"lbf": _POUND, "lb": _POUND, "lbs": _POUND, "kip": 1e3 * _POUND, "kips": 1e3 * _POUND}
LENGTHS = {
    "mm": 1e-3,
    "cm": 1e-2,
    "dm": 0.1,
    "m": 1.0,
    "km": 1e3,
    "in": _INCH,
    "inch": _INCH,
    "ft": _FOOT,
    "yd": 3 * _FOOT,
}
TEMPERATURES = {"K": 1.0, "degC": 1.0, "°C": 1.0, "degF": 5 / 9, "°F": 5 / 9}

_UNITS = {
    name: (size, dimension)
    for dimension, sizes in (
        (FORCE, FORCES),
        (LENGTH, LENGTHS),
        (TEMPERATURE, TEMPERATURES),
        (ANGLE, {"rad": 1.0, "mrad": 1e-3, "deg": pi / 180, "°": pi / 180}),
        (STRESS, {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9}),
        (STRESS, {"psi": _POUND / _INCH**2, "ksi": 1e3 * _POUND / _INCH**2}),
        (STRESS, {"psf": _POUND / _FOOT**2, "ksf": 1e3 * _POUND / _FOOT**2}),
        (PER_LENGTH, {"plf": _POUND / _FOOT, "klf": 1e3 * _POUND / _FOOT}),
        (PER_VOLUME, {"pcf": _POUND / _FOOT**3, "kcf": 1e3 * _POUND / _FOOT**3}),
    )
    for name, size in sizes.items()
}
_FOLDED = {name.casefold(): name for name in _UNITS if name != "K"}
# Real units, a billion times away from those that they look like.
_LOOKALIKES = re.compile("^mN|^mPa$|Mm$")
#: A unit with its power run on, as in `cm4`.
WORD_AND_POWER = re.compile(r"(\D+)(\d?)")


def factors(word: str) -> list[str] | None:
    """The units that a word is made of: `kNm` is `kN` and `m`. None if it is no unit."""
    if word in _UNITS:
        return [word]
    if _LOOKALIKES.search(word) or word == "nm":
        return None
    folded = word.casefold()
    if folded in _FOLDED:
        return [_FOLDED[folded]]
    for cut in range(1, min(len(word), 5)):
        force, length = _FOLDED.get(folded[:cut]), _FOLDED.get(folded[cut:])
        if force in FORCES and length in LENGTHS:
            return [force, length]
    return None


def spelling(word: str) -> str:
    """A unit, with or without a power, in its proper letter case."""
    letters = word.rstrip("0123456789")
    return "".join(factors(letters) or [letters]) + word[len(letters) :]


def is_exact(word: str) -> bool:
    return spelling(word) == word


def not_a_unit(word: str) -> FaultError:
    if word.casefold() in ("kg", "t", "g", "ton", "tons"):
        return FaultError(f"has {quoted(word)}, which is a mass. Give a force, such as kN, kgf or tf.")
    return FaultError(f"has {quoted(word)}, which is not a unit that buckle knows.{suggestion(word, _UNITS)}")


def size(name: str, units: Units | None) -> tuple[float, Dimension]:
    """One unit in the file's units."""
    value, dimension = _UNITS[name]
    if dimension == ANGLE:
        return value, dimension
    if units is None:
        raise FaultError(
            f"has the unit '{name}', but the file declares none. Add 'units: {{force: kN, length: m}}' or the like."
        )
    bases = FORCES[units.force], LENGTHS[units.length], TEMPERATURES[units.temperature]
    for base, power in zip(bases, dimension, strict=False):
        value /= base**power
    return value, dimension
