"""St Venant's torsion constant J."""

from math import pi, tanh

from buckle.sections.junctions import junction
from buckle.sections.walls import Flange, Walls

# What the free end of a long strip takes from its b t³ / 3, over t⁴.
_FREE_END = 0.105
# The odd terms of St Venant's series up to this one give a rectangle's J to 1e-8.
_LAST_TERM = 61


def solid_rectangle(b: float, h: float) -> float:
    """St Venant's series."""
    long, short = max(b, h), min(b, h)
    series = sum(tanh(n * pi * long / (2 * short)) / n**5 for n in range(1, _LAST_TERM + 1, 2))
    return long * short**3 / 3 - 64 / pi**5 * short**4 * series


def hollow_rectangle(b: float, h: float, t: float, outer: float, inner: float) -> float:
    """Bredt's formula on the midline, with the walls' own J, as in EN 10210-2. The radii are those of the corners."""
    radius = (outer + inner) / 2
    perimeter = 2 * (b + h - 2 * t) - 2 * (4 - pi) * radius
    enclosed = (b - t) * (h - t) - (4 - pi) * radius**2
    return 4 * enclosed**2 * t / perimeter + perimeter * t**3 / 3


def open_section(walls: Walls) -> float:
    """The flanges, the clear web between them, and the junctions."""
    tw, flanges = walls.tw, walls.flanges
    J = walls.h * tw**3 / 3 - (2 - len(flanges)) * _FREE_END * tw**4
    for flange in flanges:
        root = flange.at_radius(walls.r)
        J += _flange(flange, root, tw, walls.both_sides) - root * tw**3 / 3
        J += junction(tw, root, walls.r, tee=walls.both_sides).J
    return J


def _flange(flange: Flange, root: float, tw: float, both_sides: bool) -> float:
    """One that slopes is taken as level, with the thickness `root`, until its face has fallen to that."""
    tip = flange.tip
    level = (flange.root - root) / flange.slope if flange.slope else 0.0
    outstand = level * root**3 / 3 + (flange.outstand - level) * (root + tip) * (root**2 + tip**2) / 12
    outstand -= _FREE_END * tip**4
    return tw * root**3 / 3 + (2 * outstand if both_sides else outstand - _FREE_END * root**4)
