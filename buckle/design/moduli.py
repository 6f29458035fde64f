"""The reduced modulus of a section, as a share of E."""

from functools import cache

import numpy as np

from buckle.arrays import FloatArray
from buckle.model.frame import Shape
from buckle.sections.symmetry import lopsided


def reduced(shape: Shape | None, tau: float) -> float:
    """One side loads at the tangent modulus while the other unloads at E, with no change of the axial force."""
    if shape is None or shape.kind == "rectangle":
        return 4 * tau / (1 + tau**0.5) ** 2
    if shape.kind in ("laced", "battened"):
        return 2 * tau / (1 + tau)
    y, area = _strips(shape.kind, shape.minor, tuple(shape.sizes.items()))
    # A column bends whichever way is the softer.
    return min(_bent(side * y, area, tau) for side in ((1, -1) if lopsided(shape) else (1,)))


def _bent(y: FloatArray, area: FloatArray, tau: float) -> float:
    """With the top unloading, and y measured from the centroid."""
    axis = 0.0
    for _ in range(30):
        weight = area * np.where(y > axis, 1, tau)
        axis = weight @ y / weight.sum()
    return float(weight @ (y - axis) ** 2 / (area @ y**2))


@cache
def _strips(kind: str, minor: bool, sizes: tuple[tuple[str, float], ...]) -> tuple[FloatArray, FloatArray]:
    """Heights above the centroid, and areas, with no fillets."""
    size = dict(sizes)
    depth = size["d"] if "d" in size else max(size["b"], size.get("b_bottom", 0)) if minor else size["h"]
    half = depth / 2
    y = (np.arange(4000) + 0.5) / 2000 * half - half
    if "d" in size:
        return y, np.sqrt(half**2 - y**2) - np.sqrt(np.maximum((half - size.get("t", half)) ** 2 - y**2, 0))
    area = _across_the_web(kind, size, y) if minor else _along_the_web(kind, size, y)
    return y - area @ y / area.sum(), area


def _along_the_web(kind: str, size: dict[str, float], y: FloatArray) -> FloatArray:
    """The widths at these heights above the middle. An angle is, for this, a tee."""
    half, b = size["h"] / 2, size["b"]
    web, flange = (size["tw"], size["tf"]) if "tw" in size else (size["t"] * (2 if kind == "box" else 1), size["t"])
    lower = 0.0 if kind in ("tee", "angle") else size.get("tf_bottom", flange)
    return np.select([y >= half - flange, y <= lower - half], [b, size.get("b_bottom", b)], web)


def _across_the_web(kind: str, size: dict[str, float], y: FloatArray) -> FloatArray:
    b, tw, tf = size["b"], size["tw"], size["tf"]
    web = y > b / 2 - tw if kind == "channel" else np.abs(y) < tw / 2
    lower = 0.0 if kind == "tee" else size.get("tf_bottom", tf)
    return np.where(web, size["h"], tf * (np.abs(y) < b / 2) + lower * (np.abs(y) < size.get("b_bottom", b) / 2))
