"""Steel grades and rolled sections by name. The dimensions come from the package structuralcodes."""

import re
from functools import cache

from buckle.model.frame import Shape, Units
from buckle.reading.faults import FaultError, quoted, suggestion
from buckle.reading.values import units

#: The unit, E, and fy up to 40 mm thick and up to 80 mm: EN 1993-1-1 Table 3.1, and the ASTM minima.
GRADES = {
    "S235": ("MPa", 210000, 235, 215),
    "S275": ("MPa", 210000, 275, 255),
    "S355": ("MPa", 210000, 355, 335),
    "S420": ("MPa", 210000, 420, 390),
    "S460": ("MPa", 210000, 460, 430),
    "A36": ("ksi", 29000, 36, 36),
    "A992": ("ksi", 29000, 50, 50),
}
_ROLLED = re.compile(r"IPE\d+|HE[ABM]\d+|HE\d+[ABM]|W\d+(X[\d.]+){1,2}")
# Nominal depths of W shapes, in inches and in millimetres.
_DEPTHS = dict(
    zip(
        (4, 5, 6, 8, 10, 12, 14, 16, 18, 21, 24, 27, 30, 33, 36, 40, 44),
        (100, 130, 150, 200, 250, 310, 360, 410, 460, 530, 610, 690, 760, 840, 920, 1000, 1100),
        strict=True,
    )
)
_KILOGRAMS_PER_METRE = 0.45359237 / 0.3048


def _require_units(system: Units | None) -> None:
    if system is None:
        raise FaultError("is given by name, which needs units to be declared, such as kN and m.")


def grade_values(name: str, shape: Shape | None, system: Units | None) -> dict[str, float]:
    """E and fy. A European grade has no fy past 80 mm."""
    _require_units(system)
    sizes = shape.sizes if shape else {}
    solid = [min(sizes.values())] if shape and shape.kind in ("rectangle", "circle") else []
    thickness = max(solid + [sizes[key] for key in ("t", "tw", "tf") if key in sizes], default=0.0)
    unit, E, thin, thick = GRADES[name]
    stress, millimetres = units.size(unit, system)[0], thickness / units.size("mm", system)[0]
    beyond = millimetres > 80 + 1e-6 and unit == "MPa"
    return {"E": E * stress, "fy": 0.0 if beyond else (thick if millimetres > 40 + 1e-6 else thin) * stress}


def _key(name: str) -> str:
    return re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", re.sub(r"[\s-]", "", name).upper().replace("×", "X"))


def looks_rolled(name: str) -> bool:
    return bool(_ROLLED.fullmatch(_key(name)))


@cache
def _catalogue() -> dict[str, dict[str, float]]:
    try:
        from structuralcodes.geometry import profiles
    except ImportError:
        raise FaultError("is a rolled section, which needs an extra: pip install 'buckle-frames[sections]'.") from None
    # Some names end in the mark of a footnote.
    return {
        name.upper().rstrip("#"): sizes
        for family in (profiles.IPE, profiles.HE, profiles.W)
        for name, sizes in family.parameters.items()
    }


def rolled_sizes(name: str, system: Units | None) -> dict[str, float]:
    """The dimensions of IPE 300, HE 200 B, W14x99, W360x147 and the like."""
    _require_units(system)
    catalogue, key = _catalogue(), _key(name)
    if short := re.fullmatch(r"W(\d{1,4})X(\d+(?:\.\d+)?)", key):
        depth, mass = int(short[1]), float(short[2])
        depth, mass = (_DEPTHS[depth], mass * _KILOGRAMS_PER_METRE) if depth in _DEPTHS else (depth, mass)
        near = [
            (abs(float(full.rpartition("X")[2]) - mass), full) for full in catalogue if full.startswith(f"W{depth}X")
        ]
        near = sorted(pair for pair in near if pair[0] <= max(0.007 * mass, 0.6))
        if len(near) > 1:
            raise FaultError(f"is {quoted(name)}, which may be {near[0][1]} or {near[1][1]}. Give the full name.")
        key = near[0][1] if near else key
    if key not in catalogue:
        raise FaultError(f"is {quoted(name)}, which is not a known IPE, HE or W section.{suggestion(key, catalogue)}")
    return {size: value * units.size("mm", system)[0] for size, value in catalogue[key].items()}
