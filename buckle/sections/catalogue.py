"""Rolled sections by name. The dimensions come from the package structuralcodes."""

import re
from functools import cache

from buckle.wording import quoted, suggestion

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
# A metric mass is the American weight, rounded: it is within this share of it, or these kilograms a metre.
_MASS_SHARE, _MASS_ROUNDING = 0.007, 0.6


class CatalogueError(LookupError):
    """A sentence without its subject, such as "is not a known section"."""


def _key(name: str) -> str:
    return re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", re.sub(r"[\s-]", "", name).upper().replace("×", "X"))


def looks_rolled(name: str) -> bool:
    return bool(_ROLLED.fullmatch(_key(name)))


@cache
def _catalogue() -> dict[str, dict[str, float]]:
    try:
        from structuralcodes.geometry import profiles
    except ImportError:
        raise CatalogueError(
            "is a rolled section, which needs an extra: pip install 'buckle-frames[sections]'."
        ) from None
    # Some names end in the mark of a footnote.
    return {
        name.upper().rstrip("#"): sizes
        for family in (profiles.IPE, profiles.HE, profiles.W)
        for name, sizes in family.parameters.items()
    }


def rolled_sizes(name: str) -> dict[str, float]:
    """In millimetres, the dimensions of IPE 300, HE 200 B, W14x99, W360x147 and the like."""
    catalogue, key = _catalogue(), _key(name)
    if short := re.fullmatch(r"W(\d{1,4})X(\d+(?:\.\d+)?)", key):
        depth, mass = int(short[1]), float(short[2])
        depth, mass = (_DEPTHS[depth], mass * _KILOGRAMS_PER_METRE) if depth in _DEPTHS else (depth, mass)
        near = [
            (abs(float(full.rpartition("X")[2]) - mass), full) for full in catalogue if full.startswith(f"W{depth}X")
        ]
        near = sorted(pair for pair in near if pair[0] <= max(_MASS_SHARE * mass, _MASS_ROUNDING))
        if len(near) > 1:
            raise CatalogueError(f"is {quoted(name)}, which may be {near[0][1]} or {near[1][1]}. Give the full name.")
        key = near[0][1] if near else key
    if key not in catalogue:
        raise CatalogueError(
            f"is {quoted(name)}, which is not a known IPE, HE or W section.{suggestion(key, catalogue)}"
        )
    return dict(catalogue[key])
