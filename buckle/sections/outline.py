"""Integrals over a polygon with rounded corners, by Green's theorem. A point is the complex number y + iz."""

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from math import asin, copysign, sqrt, tan
from typing import NamedTuple

from buckle.sections.geometry import require

#: Gauss's points on (0, 1), each with its weight.
GAUSS_2 = tuple((0.5 + side / sqrt(12), 0.5) for side in (-1, 1))
_GAUSS_5 = (
    (0.5, 64 / 225),
    *(
        (0.5 + side * sqrt(5 + ring * 2 * sqrt(10 / 7)) / 6, (322 - ring * 13 * sqrt(70)) / 1800)
        for ring in (-1, 1)
        for side in (-1, 1)
    ),
)
# Two points are exact along a straight edge. Five on each half of an arc leave under 1e-10 of the arc's own share.
_ALONG_ARC = tuple(((half + at) / 2, weight / 2) for half in (0, 1) for at, weight in _GAUSS_5)
# Radii may overlap by this share of an edge, which is rounding.
_ROUNDING = 1e-9
# The plastic modulus is stationary at the neutral axis, so this share of the area on the wrong side costs its square.
_BALANCED, _ROUNDS = 1e-8, 60


class Corner(NamedTuple):
    y: float
    z: float
    radius: float = 0.0


class _Edge(NamedTuple):
    """Straight; or an arc about `centre`, within one quadrant, that turns through `sweep` from y towards z."""

    start: complex
    end: complex
    centre: complex = 0j
    sweep: float = 0.0


class Moments(NamedTuple):
    """Of the area, about its `centroid`."""

    A: float
    centroid: complex
    yy: float
    zz: float
    yz: float
    #: ∫p |p|² dA.
    third: complex


class Outline:
    def __init__(self, corners: Sequence[Corner]) -> None:
        """The corners go round from y towards z."""
        points = [complex(corner.y, corner.z) for corner in corners]
        count = len(points)
        arcs = [_rounded(points[i - 1], points[i], points[(i + 1) % count], corners[i].radius) for i in range(count)]
        self._edges = [arc for arc in arcs if arc.sweep]
        for i, arc in enumerate(arcs):
            left = (arc.start - arcs[i - 1].end) / (points[i] - points[i - 1])
            require(left.real > -_ROUNDING, "the radii do not fit")
            self._edges.append(_Edge(arcs[i - 1].end, arc.start))

    def moments(self) -> Moments:
        """For f of degree k, ∫f dA is ∮f p×dp / (k + 2)."""
        stations = list(self._stations())
        A = sum((p.conjugate() * step).imag for p, step in stations) / 2
        centroid = sum(p * (p.conjugate() * step).imag for p, step in stations) / (3 * A)
        yy = zz = yz = 0.0
        third = 0j
        for point, step in stations:
            p = point - centroid
            y, z, swept = p.real, p.imag, (p.conjugate() * step).imag
            yy += y * y * swept
            zz += z * z * swept
            yz += y * z * swept
            third += p * (y * y + z * z) * swept
        return Moments(A, centroid, yy / 4, zz / 4, yz / 4, third / 5)

    def _stations(self) -> Iterator[tuple[complex, complex]]:
        """Points on the outline, each with the step along it that it stands for."""
        for start, end, centre, sweep in self._edges:
            if sweep:
                for at, weight in _ALONG_ARC:
                    arm = (start - centre) * rect(1, sweep * at)
                    yield centre + arm, 1j * arm * sweep * weight
            else:
                for at, weight in GAUSS_2:
                    yield start + (end - start) * at, (end - start) * weight

    def plastic_modulus(self, moments: Moments, *, lateral: bool = False) -> float:
        """∫|y − c| dA, about the level c that halves the area; or the same in z."""
        turn = -1j if lateral else 1
        edges = [
            _Edge((start - moments.centroid) * turn, (end - moments.centroid) * turn, (c - moments.centroid) * turn, s)
            for start, end, c, s in self._edges
        ]
        low, high = min(edge.start.real for edge in edges), max(edge.start.real for edge in edges)
        level = 0.0
        for _ in range(_ROUNDS):
            area, moment, width = _above(edges, level)
            excess = area - moments.A / 2
            if abs(excess) < _BALANCED * moments.A:
                break
            low, high = (level, high) if excess > 0 else (low, level)
            newton = level + excess / width if width > 0 else low
            level = newton if low < newton < high else (low + high) / 2
        return 2 * moment - 2 * level * excess


def _rounded(before: complex, corner: complex, after: complex, radius: float) -> _Edge:
    if not radius:
        return _Edge(corner, corner)
    inward, outward = (corner - before) / abs(corner - before), (after - corner) / abs(after - corner)
    sweep = phase(outward / inward)
    reach = radius * tan(abs(sweep) / 2)
    start = corner - reach * inward
    return _Edge(start, corner + reach * outward, start + 1j * inward * copysign(radius, sweep), sweep)


def _above(edges: Sequence[_Edge], level: float) -> tuple[float, float, float]:
    """The area with y above a level, −∮z dy; its first moment, −∮yz dy; and the width at that level."""
    area = moment = width = 0.0
    for edge in edges:
        y0, y1 = max(edge.start.real, level), max(edge.end.real, level)
        if y0 != y1:
            under, turning, z0, z1 = (_under_arc if edge.sweep else _under_line)(edge, y0, y1)
            area -= under
            moment -= turning
            width += z1 * (y1 == level) - z0 * (y0 == level)
    return area, moment, width


def _under_line(edge: _Edge, y0: float, y1: float) -> tuple[float, float, float, float]:
    """∫z dy and ∫yz dy from y0 to y1, and z at both."""
    step = edge.end - edge.start
    z0 = edge.start.imag + step.imag * (y0 - edge.start.real) / step.real
    z1 = edge.start.imag + step.imag * (y1 - edge.start.real) / step.real
    return (y1 - y0) * (z0 + z1) / 2, (y1 - y0) * (y0 * (2 * z0 + z1) + y1 * (z0 + 2 * z1)) / 6, z0, z1


def _under_arc(edge: _Edge, y0: float, y1: float) -> tuple[float, float, float, float]:
    """The same along z = zc ± √(r² − (y − yc)²)."""
    yc, zc, r = edge.centre.real, edge.centre.imag, abs(edge.start - edge.centre)
    if not r:
        return _under_line(edge, y0, y1)
    side = copysign(r, edge.start.imag + edge.end.imag - 2 * zc)
    s0, s1 = (min(max((y - yc) / r, -1.0), 1.0) for y in (y0, y1))
    c0, c1 = sqrt(1 - s0 * s0), sqrt(1 - s1 * s1)
    bulge = side * r * (asin(s1) + s1 * c1 - asin(s0) - s0 * c0) / 2
    turning = zc * (y1 * y1 - y0 * y0) / 2 + yc * bulge - side * r * r * (c1**3 - c0**3) / 3
    return zc * (y1 - y0) + bulge, turning, zc + side * c0, zc + side * c1
