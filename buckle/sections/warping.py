"""The shear centre and the warping constant of an open section.

The warping ω of each wall is that of a long strip, which varies through the thickness too. A junction short-cuts the
corner between two midlines, and so adds a step to ω. The shear centre is the pole that leaves ω with no part in y or
z (Trefftz), and Cw is ∫ω² dA about it.
"""

from collections.abc import Iterator
from math import atan, pi, tan
from typing import NamedTuple

from buckle.sections.junctions import Junction, junction
from buckle.sections.outline import GAUSS_2
from buckle.sections.walls import Flange, Walls

# The centroid of what a radius adds to a square corner, from either face, over the radius.
_FILLET_OFFSET = (10 - 3 * pi) / (12 - 3 * pi)


class _Station(NamedTuple):
    y: float
    z: float
    area: float
    warping: float


def warping(walls: Walls) -> tuple[complex, float]:
    """The shear centre, as y + iz in the axes of the walls, and Cw."""
    stations = list(_stations(walls))
    A = sum(station.area for station in stations)
    y0 = sum(y * area for y, _, area, _ in stations) / A
    z0 = sum(z * area for _, z, area, _ in stations) / A
    w0 = sum(w * area for _, _, area, w in stations) / A
    centred = [(y - y0, z - z0, area, w - w0) for y, z, area, w in stations]
    yy = zz = yz = wy = wz = 0.0
    for y, z, area, w in centred:
        yy += y * y * area
        zz += z * z * area
        yz += y * z * area
        wy += w * y * area
        wz += w * z * area
    determinant = yy * zz - yz * yz
    zs, ys = (wy * zz - wz * yz) / determinant, (wy * yz - wz * yy) / determinant
    return complex(ys, zs), sum((w - zs * y + ys * z) ** 2 * area for y, z, area, w in centred)


def _stations(walls: Walls) -> Iterator[_Station]:
    """Points of integration, with ω about the origin."""
    h, tw = walls.h, walls.tw
    for along, _ in GAUSS_2:
        for across, _ in GAUSS_2:
            y, z = along * h, (across - 0.5) * tw
            yield _Station(y, z, h * tw / 4, -y * z)
    for flange, face, inwards in ((walls.bottom, 0.0, 1), (walls.top, h, -1)):
        if flange:
            joint = junction(tw, flange.at_radius(walls.r), walls.r, tee=walls.both_sides)
            for depth, z, area, w in _outstand(flange, tw, walls.r, joint):
                y, moved = face + inwards * depth, inwards * w - face * z
                yield _Station(y, z, area, moved)
                if walls.both_sides:
                    yield _Station(y, -z, area, -moved)


def _outstand(flange: Flange, tw: float, r: float, joint: Junction) -> Iterator[_Station]:
    """One outstand and its radii, with the outer face at y = 0 and the web towards +y."""
    # Where the flange's midline meets that of the web.
    meeting = (flange.root + flange.slope * tw / 2) / 2

    def strip(y: float, clear: float) -> float:
        z, middle = tw / 2 + clear, (flange.root - flange.slope * clear) / 2
        return (y - middle - meeting) * z - joint.step

    length = flange.outstand / 2
    for start in (0.0, length):
        for along, _ in GAUSS_2:
            clear = start + along * length
            t = flange.root - flange.slope * clear
            for across, _ in GAUSS_2:
                yield _Station(across * t, tw / 2 + clear, length * t / 4, strip(across * t, clear))
    turn = pi / 2 - atan(flange.slope)
    fillet = tan(turn / 2) - turn / 2
    if r:
        y, z = flange.root + _FILLET_OFFSET * r, tw / 2 + _FILLET_OFFSET * r
        yield _Station(y, z, fillet * r * r, (strip(y, z - tw / 2) - y * z) / 2)
    if toe := flange.r_toe:
        y, clear = flange.tip - _FILLET_OFFSET * toe, flange.outstand - _FILLET_OFFSET * toe
        yield _Station(y, tw / 2 + clear, -fillet * toe * toe, strip(y, clear))
