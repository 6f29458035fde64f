"""Solid and hollow sections, which are taken not to warp. `h` is the depth.

Shear areas of solid and round sections are Cowper's for a Poisson's ratio of zero; those of a box are
the walls along the shear, between the centres of the walls across it.
"""

from math import pi
from typing import NamedTuple

from buckle.sections import torsion
from buckle.sections.geometry import Geometry, require


class _Bending(NamedTuple):
    """In one plane."""

    depth: float
    A: float
    I: float
    As: float
    Wpl: float


#: A part of the upper half of a section: its area, its centroid's height and its own second moment.
_Part = tuple[float, float, float]


def _block(width: float, bottom: float, top: float) -> _Part:
    return width * (top - bottom), (top + bottom) / 2, width * (top - bottom) ** 3 / 12


def _fillets(r: float, corner: float, direction: int, number: int) -> _Part:
    """What a radius leaves of square corners at this height, reaching up (+1) or down (-1) from it."""
    area, offset = (1 - pi / 4) * r**2, (10 - 3 * pi) / (12 - 3 * pi) * r
    return number * area, corner + direction * offset, number * ((1 - 5 * pi / 16) * r**4 - area * offset**2)


def _symmetric(depth: float, shear_area: float, *parts: _Part) -> _Bending:
    I = 2 * sum(own + area * height**2 for area, height, own in parts)
    plastic = 2 * sum(area * height for area, height, _ in parts)
    return _Bending(depth, 2 * sum(part[0] for part in parts), I, shear_area, plastic)


def _geometry(upright: _Bending, lateral: _Bending, J: float) -> Geometry:
    return Geometry(
        A=upright.A,
        I=upright.I,
        I_lateral=lateral.I,
        J=J,
        Cw=0.0,
        As=upright.As,
        As_lateral=lateral.As,
        Wel=2 * upright.I / upright.depth,
        Wpl=upright.Wpl,
        Wel_lateral=2 * lateral.I / lateral.depth,
        Wpl_lateral=lateral.Wpl,
        top=upright.depth / 2,
        bottom=-upright.depth / 2,
        sides=(-lateral.depth / 2, lateral.depth / 2),
    )


def rectangle(b: float, h: float) -> Geometry:
    def bending(b: float, h: float) -> _Bending:
        return _symmetric(h, 5 / 6 * b * h, _block(b, 0, h / 2))

    return _geometry(bending(b, h), bending(h, b), torsion.solid_rectangle(b, h))


def circle(d: float) -> Geometry:
    return tube(d, d / 2)


def tube(d: float, t: float) -> Geometry:
    require(2 * t <= d, "the wall 't' is thicker than half of 'd'")
    bore = d - 2 * t
    A, m2 = pi * t * (d - t), (bore / d) ** 2
    I = A * (d**2 + bore**2) / 16
    As = A * 6 * (1 + m2) ** 2 / (7 * (1 + m2) ** 2 + 20 * m2)
    bending = _Bending(d, A, I, As, t * (d**2 + d * bore + bore**2) / 3)
    return _geometry(bending, bending, 2 * I)


def box(b: float, h: float, t: float, r: float = 0.0, *, r_inner: float | None = None) -> Geometry:
    """`r` is the outer radius of the corners. The inner one is `r - t`, or none, unless it is given."""
    inner = max(r - t, 0) if r_inner is None else r_inner
    require(2 * t < min(b, h), "the walls 't' leave no hollow")
    require(2 * r <= min(b, h), "the radius 'r' is more than half a side")
    require(r_inner is None or 2 * (t + r_inner) <= min(b, h), "the inner radius does not fit")

    def bending(b: float, h: float) -> _Bending:
        corners = _fillets(r, h / 2, -1, -2), _fillets(inner, h / 2 - t, -1, 2)
        return _symmetric(h, 2 * t * (h - t), _block(b, h / 2 - t, h / 2), _block(2 * t, 0, h / 2 - t), *corners)

    return _geometry(bending(b, h), bending(h, b), torsion.hollow_rectangle(b, h, t, r, inner))
