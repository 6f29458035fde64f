"""How the constants of a shape follow its depth, where that runs linearly along a member."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev, legendre

from buckle.arrays import FloatArray
from buckle.model.frame import Shape
from buckle.sections.shapes import Geometry, geometry_of

# The degree of the series in the logarithm of the depth, in which the constants are nearly powers.
_DEGREE = 20
# These are given as multiples of their values at the start, and all others as what has been added to those.
_RATIOS = ("A", "I", "I_lateral", "As", "As_lateral", "J", "Cw", "flanges")


@dataclass(frozen=True)
class Profile:
    #: The depth at the end over that at the start.
    ratio: float
    series: Mapping[str, FloatArray]

    def at(self, name: str, fraction: FloatArray, *, slope: bool = False) -> FloatArray:
        """A constant of `_constants` at these fractions of the length, against its start; or its rate with those."""
        depth, series = 1 + (self.ratio - 1) * fraction, self.series[name]
        t = 2 * np.log(depth) / np.log(self.ratio) - 1
        value = chebyshev.chebval(t, series)
        if not slope:
            return np.exp(value) if name in _RATIOS else value
        rate = chebyshev.chebval(t, chebyshev.chebder(series)) * 2 * (self.ratio - 1) / (depth * np.log(self.ratio))
        return rate * np.exp(value) if name in _RATIOS else rate

    @property
    def stretch(self) -> float:
        """The member's axial stiffness, over that which it would have with its first section all along."""
        t, weight = legendre.leggauss(_DEGREE)
        depth = self.ratio ** ((1 + t) / 2)
        return float(weight @ depth / (weight @ (depth / np.exp(chebyshev.chebval(t, self.series["A"])))))


def at_depth(shape: Shape, depth: float) -> Geometry:
    """Raises ValueError if there is no such section."""
    return geometry_of(Shape(shape.kind, {**shape.sizes, "h": depth}, shape.minor))


def _constants(shape: Shape, depth: float) -> dict[str, float]:
    found, sizes = at_depth(shape, depth), shape.sizes
    (sy, sz), (jy, jz) = found.shear_centre or (0.0, 0.0), found.monosymmetry or (0.0, 0.0)
    flanged = shape.kind in ("I", "channel")
    return {
        **{name: getattr(found, name) or 1.0 for name in ("A", "I", "I_lateral", "As_lateral", "J", "Cw")},
        "As": found.As or found.lattice or 1.0,
        # The distance between the centres of the flanges, whose bending is the section's warping.
        "flanges": depth - (sizes["tf"] + sizes.get("tf_bottom", sizes["tf"])) / 2 if flanged else 1.0,
        "skew": (found.I_product or 0.0) / (found.I * (found.I_lateral or 1.0)) ** 0.5,
        "sy": sy,
        "sz": sz,
        "jy": jy,
        "jz": jz,
        "top": found.top or 0.0,
        "bottom": found.bottom or 0.0,
    }


def profile(shape: Shape, depth: float) -> Profile:
    """From the shape's own depth to this one, which must differ from it."""
    start, t = _constants(shape, shape.sizes["h"]), chebyshev.chebpts2(_DEGREE + 1)
    ratio = depth / shape.sizes["h"]
    rows = [_constants(shape, shape.sizes["h"] * ratio ** ((1 + each) / 2)) for each in t.tolist()]
    columns = {name: np.array([row[name] for row in rows]) for name in start}
    changes = [
        np.log(values / start[name]) if name in _RATIOS else values - start[name] for name, values in columns.items()
    ]
    return Profile(ratio, dict(zip(start, chebyshev.chebfit(t, np.array(changes).T, _DEGREE).T, strict=True)))
