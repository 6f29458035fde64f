"""A section as fibres for bending in one plane, each with its height, its area and its residual stress."""

from collections.abc import Iterator
from math import ceil, pi
from typing import NamedTuple

import numpy as np

from buckle.arrays import FloatArray, totals
from buckle.model.frame import Shape
from buckle.sections.shapes import geometry_of

# The intervals between points across the whole section, and the fibres in depth for each level of residual stress.
_FINE, _TO_A_LEVEL = 192, 4


class Strips(NamedTuple):
    #: Above the centroid.
    y: FloatArray
    area: FloatArray
    #: Over fy; tension is positive.
    residual: FloatArray


class _Patch(NamedTuple):
    """Points of the upright section, as y + iz. A negative area is one that a radius takes away."""

    points: FloatArray
    area: FloatArray
    #: 'flange' or 'web', for the plates of an open section.
    role: str = ""


def _line(size: float, step: float) -> tuple[FloatArray, FloatArray]:
    """Places from 0 to 1 that include the middle, and their shares by the trapezoidal rule."""
    count = 2 * max(ceil(abs(size) / step / 2), 2)
    return np.linspace(0, 1, count + 1), np.concatenate([[0.5], np.ones(count - 1), [0.5]]) / count


def _plate(corner: complex, depth: float, width: float, step: float, role: str = "", slope: float = 0.0) -> _Patch:
    """From a corner, with signed sizes. It is `depth` deep at the middle, and thins by `slope` away from the corner."""
    (down, down_share), (across, across_share) = _line(depth, step), _line(width, step)
    deep = depth + np.sign(depth) * slope * abs(width) * (0.5 - across)
    points = corner + down[:, None] * deep + 1j * width * across
    return _Patch(points.ravel(), np.abs(down_share[:, None] * across_share * deep * width).ravel(), role)


def _fillet(corner: complex, towards: complex, r: float, sign: int = 1) -> _Patch:
    """What a radius leaves of a square corner; `towards` is ±1 ± i."""
    y, z = (each.ravel() for each in np.meshgrid(*[(np.arange(16) + 0.5) / 16] * 2))
    outside = np.hypot(1 - y, 1 - z) > 1
    points = corner + r * (towards.real * y + 1j * towards.imag * z)[outside]
    return _Patch(points, np.full(len(points), sign * (1 - pi / 4) * r * r / len(points)))


def _open(shape: Shape, step: float) -> Iterator[_Patch]:
    size, kind = shape.sizes, shape.kind
    h, b, tw, tf = size["h"], size["b"], size.get("tw") or size["t"], size.get("tf") or size["t"]
    slope, sides = size.get("slope", 0.0), (-1, 1) if kind in ("I", "tee") else (1,)
    top = (h, -1, b, tf) if kind != "angle" else None
    bottom = (0.0, 1, size.get("b_bottom") or b, size.get("tf_bottom") or tf) if kind != "tee" else None
    low, high = (flange[3] if flange else 0.0 for flange in (bottom, top))
    yield _plate(complex(low, -tw / 2), h - low - high, tw, step, "web")
    for face, inwards, width, t in filter(None, (top, bottom)):
        outstand = (width - tw) / len(sides)
        yield _plate(complex(face, -tw / 2), inwards * t, tw, step, "flange")
        for side in sides:
            yield _plate(complex(face, side * tw / 2), inwards * t, side * outstand, step, "flange", slope)
            root = complex(face + inwards * (t + slope * outstand / 2), side * tw / 2)
            yield _fillet(root, complex(inwards, side), size.get("r", 0.0))


def _closed(shape: Shape, step: float) -> Iterator[_Patch]:
    size = shape.sizes
    if "d" in size:
        t = size.get("t", size["d"] / 2)
        (depth, share), (turn, arc) = _line(t, step), _line(pi * size["d"] / 2, step)
        radius = size["d"] / 2 - t * depth[:, None]
        yield _Patch((radius * np.exp(1j * pi * turn)).ravel(), (2 * pi * radius * t * share[:, None] * arc).ravel())
    elif shape.kind == "rectangle":
        yield _plate(0, size["h"], size["b"], step)
    else:
        h, b, t, r = size["h"], size["b"], size["t"], size.get("r", 0.0)
        for face, inwards in ((0.0, 1), (h, -1)):
            yield _plate(face, inwards * t, b, step)
            for edge, side in ((0.0, 1), (b, -1)):
                corner, towards = complex(face, edge), complex(inwards, side)
                yield _plate(corner + inwards * t, inwards * (h / 2 - t), side * t, step)
                yield _fillet(corner, towards, r, -1)
                yield _fillet(corner + t * towards, towards, size.get("r_inner", max(r - t, 0)))


def _residual(shape: Shape, pattern: str, patch: _Patch) -> FloatArray:
    """Each is in balance by itself, but for flanges that differ."""
    y, z, size = patch.points.real, patch.points.imag, shape.sizes
    if pattern == "none" or not patch.role:
        return 0 * y
    h, b, tf = size["h"], size["b"], size["tf"]
    if patch.role == "flange":
        outwards = 2 * np.abs(z) / np.where(y > h / 2, b, size.get("b_bottom") or b)
    else:
        outwards = 1 - np.abs(2 * (y - y.min()) / np.ptp(y) - 1)
    if pattern == "european":
        return (0.5 if h <= 1.2 * b * (1 + 1e-9) else 0.3) * (1 - 2 * outwards)
    tension = 0.3 * b * tf / (b * tf + size["tw"] * (h - 2 * tf))
    return tension - (0.3 + tension) * outwards * (patch.role == "flange")


def strips(shape: Shape, pattern: str, count: int) -> tuple[Strips, Strips]:
    """About `count` fibres in depth, with the shape's own A and I; and points with no area where it may first yield."""
    geometry, size = geometry_of(shape), shape.sizes
    step = max(size.get(key, 0.0) for key in "bhd") / _FINE
    patches = list((_open if shape.kind in ("I", "channel", "tee", "angle") else _closed)(shape, step))
    points, area = np.concatenate([each.points for each in patches]), np.concatenate([each.area for each in patches])
    residual = np.concatenate([_residual(shape, pattern, patch) for patch in patches])
    y = -points.imag if shape.minor else points.real
    y = y - area @ y / area.sum()
    residual -= area @ residual / area.sum() + y * (area @ (residual * y)) / (area @ y**2)

    def bins(values: FloatArray, number: int) -> FloatArray:
        """Outwards from the middle, so that symmetry survives and no fibre straddles its axis."""
        place = np.round((values - (values.min() + values.max()) / 2) / (np.ptp(values) or 1) * number, 9)
        return np.sign(place) * np.ceil(np.abs(place))

    level = bins(residual, count // _TO_A_LEVEL) if pattern != "none" else 0
    fibre = np.unique(bins(y, count) + 1j * level, return_inverse=True)[1]
    own, moment, force = (totals(fibre, area * each, fibre.max() + 1) for each in (1, y, residual))
    own, at, stress = own[own > 0], moment[own > 0] / own[own > 0], force[own > 0] / own[own > 0]
    own = own * geometry.A / own.sum()

    # Stress is linear in y and the residual one, so its extremes lie at the ends of each level of that.
    levels, which = np.unique(residual.round(3), return_inverse=True)
    lowest, highest = np.full(len(levels), np.inf), np.full(len(levels), -np.inf)
    np.minimum.at(lowest, which, y)
    np.maximum.at(highest, which, y)
    edges = Strips(np.append(lowest, highest), np.zeros(2 * len(levels)), np.tile(levels, 2))
    return Strips(at * np.sqrt(geometry.I / (own @ at**2)), own, stress), edges


def plastic_moments(shape: Shape, shares: FloatArray) -> FloatArray:
    """Over fy, with the top in compression, under tensions that are these shares of A fy."""
    y, area, _ = strips(shape, "none", _FINE)[0]
    order = np.argsort(y)
    below, moment = (np.append(0, np.cumsum(each[order])) for each in (area, area * y))
    return np.interp(shares, 2 * below / below[-1] - 1, -2 * moment)
