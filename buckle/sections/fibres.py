"""The points of a section at which its normal stress can be largest."""

from typing import NamedTuple

import numpy as np

from buckle.arrays import FloatArray
from buckle.model.frame import Shape
from buckle.sections.shapes import geometry_of


class Fibres(NamedTuple):
    """The section is no larger than the hull of circles of one `radius` round these points."""

    y: FloatArray
    z: FloatArray
    #: The displacement along the member for a unit of twist′.
    warping: FloatArray
    radius: float


def _open_corners(shape: Shape) -> list[tuple[float, float, float]]:
    """From the foot of the web's midline: y, z, and the warping about that point. Walls warp as long strips do."""
    sizes = shape.sizes
    h, tw = sizes["h"], sizes.get("tw") or sizes["t"]
    b, tf = sizes["b"], sizes.get("tf") or sizes["t"]
    flanges = [(h, -1, b, tf)] * (shape.kind != "angle")
    flanges += [(0.0, 1, sizes.get("b_bottom") or b, sizes.get("tf_bottom") or tf)] * (shape.kind != "tee")
    corners = [(y, z, -y * z) for y in (0.0, h) for z in (-tw / 2, tw / 2)]
    for face, inwards, width, t in flanges:
        for z in (-width / 2, width / 2) if shape.kind in ("I", "tee") else (width - tw / 2,):
            corners += [(face + inwards * depth, z, (inwards * (depth - t) - face) * z) for depth in (0, t)]
    return corners


def fibres(shape: Shape) -> Fibres | None:
    """In the member's axes through the centroid; None for a built-up column."""
    upright = geometry_of(Shape(shape.kind, shape.sizes))
    if upright.sides is None:
        return None
    if shape.kind in ("I", "channel", "tee", "angle"):
        y, z, warping = np.array(_open_corners(shape)).T
        y, z, radius = y + upright.bottom, z + upright.sides[0] - z.min(), 0.0
        # With the pole at the shear centre, warping has no mean. That of the walls about their foot has.
        (ys, zs), foot = upright.shear_centre, (y[0], (z[0] + z[1]) / 2)
        warping = warping - (zs - foot[1]) * y + (ys - foot[0]) * z - _mean_warping(shape)
    else:
        radius = upright.top if "d" in shape.sizes else shape.sizes.get("r", 0.0)
        y, z = (upright.top - radius) * np.array([1, 1, -1, -1]), (upright.sides[1] - radius) * np.array([1, -1, 1, -1])
        warping = np.zeros(4)
    return Fibres(-z, y, warping, radius) if shape.minor else Fibres(y, z, warping, radius)


def _mean_warping(shape: Shape) -> float:
    """That of `_open_corners` over the section. Only a flange on one side of the web has any."""
    if shape.kind in ("I", "tee"):
        return 0.0
    sizes = shape.sizes
    h, tw, tf = sizes["h"], sizes.get("tw") or sizes["t"], sizes.get("tf") or sizes["t"]
    area, middle = (sizes["b"] - tw) * tf, sizes["b"] / 2
    midlines = [tf / 2, h - tf / 2][: 1 + (shape.kind == "channel")]
    return -sum(midlines) * middle * area / (h * tw + len(midlines) * area)
