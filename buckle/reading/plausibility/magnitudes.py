"""Holds a section's numbers against each other, and against real materials, to find one in the wrong unit.

A wrong unit is a factor of 100 or more, as a rule, so each range is several times wider than real sections need.
"""

from collections.abc import Callable, Iterator, Mapping
from math import inf
from typing import Any, NamedTuple

from buckle.model.frame import Law, Units
from buckle.reading.values import units as u

#: In gigapascals: from soft plastics to diamond.
_REAL_MODULUS = 0.5, 1500.0
#: In gigapascals, the E that is assumed where only EI or EA is given.
STEEL = 210.0
# A stress at which a material yields, over its E: from soft aluminium and masonry to nylon.
_YIELD_STRAIN = 5e-5, 0.1
# Over fy: the least stress at which a law ends, and the greatest up to which it is elastic. A ksi is 6.9 MPa.
_LAW_TO_FY = 0.25, 2.0
# Mp over E I^(3/4) is about fy/E, and some times that in a flat.
_PLASTIC_STRAIN = 1e-5, 0.3
# Below this tangent ratio, a law has left its elastic line.
_ELASTIC_RATIO = 0.9

ADVICE = "Is a number in other units? Write it with its unit."

Values = Mapping[str, Any]


class Oddity(NamedTuple):
    """A value that does not go with the others."""

    key: str
    #: What its owner has: "'Wpl' = 628, far too large for its 'I' of 8.4e-05".
    finding: str
    #: Whether it makes the section stronger than any could be.
    too_strong: bool = False
    advice: str = ADVICE


class _Ratio(NamedTuple):
    """`key` over `other` to this `power` lies between `least` and `most` in every real section."""

    key: str
    other: str
    power: float
    least: float
    most: float
    is_strength: bool = False


_RATIOS = (
    # From a thin sheet bent the weak way to a laced mast.
    _Ratio("I", "A", 2, 1e-6, 1e5),
    # A square has 1.07, an I-section about 0.6, a laced mast 0.2, and a sheet 6.
    _Ratio("Wel", "I", 0.75, 0.02, 30, True),
    _Ratio("Wpl", "I", 0.75, 0.02, 45, True),
    _Ratio("Weff", "I", 0.75, 0.005, 30, True),
    _Ratio("Wel", "A", 1.5, 0.001, 500, True),
    _Ratio("Wpl", "A", 1.5, 0.001, 500, True),
    # The shape factor runs from 1 to about 2.4.
    _Ratio("Wpl", "Wel", 1, 0.3, 5, True),
    _Ratio("Weff", "Wel", 1, 0.02, 2, True),
    _Ratio("Aeff", "A", 1, 0.02, 2, True),
    _Ratio("As", "A", 1, 0.002, 5),
    # Timber has 1/16, and no material more than 1/2.
    _Ratio("G", "E", 1, 0.002, 2),
)
#: For files with units: a key, a unit, the range in that unit, and real values.
_REAL = (
    ("E", "GPa", _REAL_MODULUS, "timber has 10 and steel 210"),
    ("fy", "MPa", (0.5, 3000.0), "timber has 20 and steel 355"),
    ("weight", "kN/m^3", (0.2, 500.0), "timber has 5 and steel 78.5"),
    ("alpha", "/K", (0.0, 1e-3), "steel has 1.2e-05"),
)


def _size(unit: str, system: Units) -> float:
    """One of the units of `_REAL`, in the file's units."""
    above, _, under = unit.partition("/")
    name, _, power = under.partition("^")
    return (u.size(above, system)[0] if above else 1) / (u.size(name, system)[0] ** int(power or 1) if name else 1)


def is_real_modulus(E: float, system: Units | None) -> bool:
    return system is not None and _REAL_MODULUS[0] <= E / _size("GPa", system) <= _REAL_MODULUS[1]


def unreal(values: Values, system: Units | None) -> Iterator[Oddity]:
    """Properties that no material has."""
    for key, unit, (least, most), real in _REAL:
        if system and values.get(key) and not least <= (value := abs(values[key]) / _size(unit, system)) <= most:
            yield Oddity(key, f"{key} = {value:.3g} {unit}, where {real}", key == "fy" and value > most)


def mismatched(values: Values, system: Units | None) -> Iterator[Oddity]:
    """Properties that do not go with the others of the same section. `values` has the keys of a frame file."""
    known = {key: value for key, value in values.items() if type(value) is float and 0 < value < inf}
    E = known.get("E") or _quotient(known, "EA", "A") or _quotient(known, "EI", "I")
    # Worked examples set E to 1, and then let I and A stand for the stiffnesses.
    if E == 1:
        return
    if E and "EI" in known:
        known.setdefault("I", known["EI"] / E)
    said: set[str] = set()
    for key, other, power, least, most, is_strength in _RATIOS:
        if key in values and key in known and other in known and said.isdisjoint((key, other)):
            ratio = known[key] / known[other] ** power
            if not least <= ratio <= most:
                said.add(key)
                yield _against(key, known[key], f"'{other}'", known[other], ratio > most, is_strength)
    if E and "fy" in known and not _within(known["fy"] / E, _YIELD_STRAIN) and not any(unreal(known, system)):
        yield _against("fy", known["fy"], "'E'", E, known["fy"] / E > _YIELD_STRAIN[1], is_real_modulus(E, system))
    if "Mp" in known and not said:
        yield from _odd_moment(known, E, system)
    if E and "lattice" in known:
        known.setdefault("GAs", E * known["lattice"])
    # A battened column has a GAs of about a thousandth of its EA.
    EA = known.get("EA") or (E or 0) * known.get("A", 0)
    if system and "GAs" in known and EA and not _within(ratio := known["GAs"] / EA, (1e-5, 10)):
        found = _against("GAs", known["GAs"], "EA", EA, ratio > 1, False)
        yield found if "GAs" in values else found._replace(key="shape")
    if type(law := values.get("stress_strain")) is Law and law.stresses:
        yield from _odd_law(law, known.get("fy"), E, system)


def _odd_moment(known: Mapping[str, float], E: float | None, system: Units | None) -> Iterator[Oddity]:
    """A huge Mp is also a way to keep a member elastic, so it is never called impossible."""
    Mp = known["Mp"]
    if plastic := known.get("Wpl", known.get("Wel", 0)) * known.get("fy", 0):
        # In reinforced concrete, with the fy of its bars, the share is about 0.02.
        if not _within(Mp / plastic, (0.003, 5)):
            yield _against("Mp", Mp, "section modulus times 'fy'", plastic, plastic < Mp, False)
    elif E and is_real_modulus(E, system) and "I" in known:
        if not _within(ratio := Mp / (E * known["I"] ** 0.75), _PLASTIC_STRAIN):
            yield _against("Mp", Mp, "EI", E * known["I"], ratio > _PLASTIC_STRAIN[1], False)
    elif system and "EI" in known:
        steel = STEEL * _size("GPa", system)
        if Mp / (steel * (known["EI"] / steel) ** 0.75) > _PLASTIC_STRAIN[1]:
            yield _against("Mp", Mp, "EI", known["EI"], True, False)


def _quotient(known: Mapping[str, float], above: str, under: str) -> float | None:
    return known[above] / known[under] if above in known and under in known else None


def _within(value: float, bounds: tuple[float, float]) -> bool:
    return bounds[0] <= value <= bounds[1]


def _against(key: str, value: float, other: str, size: float, large: bool, is_strength: bool) -> Oddity:
    finding = f"'{key}' = {value:.4g}, far too {'large' if large else 'small'} for its {other} of {size:.4g}"
    return Oddity(key, finding, large and is_strength)


def _odd_law(law: Law, fy: float | None, E: float | None, system: Units | None) -> Iterator[Oddity]:
    """Where a table leaves its elastic line, and where it ends, against fy; or else against E or real materials."""
    rows = list(zip(law.stresses, law.ratios, strict=True))
    end = next((stress for stress, ratio in rows if ratio <= 0), law.stresses[-1])
    elastic = max((stress for stress, ratio in rows if ratio >= _ELASTIC_RATIO), default=law.stresses[0])
    if fy:
        least, most, beside = fy * _LAW_TO_FY[0], fy * _LAW_TO_FY[1], f"its 'fy' is {fy:.6g}"
    elif E:
        least, most, beside = E * _YIELD_STRAIN[0], E * _YIELD_STRAIN[1], f"its E is {E:.4g}"
    elif system:
        least, most = (bound * _size("MPa", system) for bound in _REAL[1][2])
        beside = f"steel yields at {355 * _size('MPa', system):.4g}"
    else:
        return
    if end < least or elastic > most:
        heading = _heading(lambda size: end * size >= least and elastic * size <= most, system)
        finding = f"a stress-strain table that runs to a stress of {end:.4g}, while {beside}"
        yield Oddity("stress_strain", finding, elastic > most, heading)
    elif E and law.modulus and not law.starts_at(E):
        finding = f"a stress-strain table that starts at a slope of {law.modulus:.4g}, while its E is {E:.4g}"
        advice = "A heading such as 'strain [%]' or 'stress [MPa]' gives a column its unit."
        yield Oddity("stress_strain", finding, advice=advice)


def _heading(fits: Callable[[float], bool], system: Units | None) -> str:
    """Advice on the heading of a table, with the first usual unit that would make it fit."""
    unit = next((name for name in ("MPa", "ksi", "psi", "Pa") if system and fits(u.size(name, system)[0])), "MPa")
    return f"Is it in other units? A heading such as 'stress [{unit}]' says so." if system else "Is it in other units?"
