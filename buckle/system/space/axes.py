"""The axes of sections in space."""

import numpy as np

from buckle.arrays import EPSILON, FloatArray, norms
from buckle.model.planes import VERTICAL

#: The rows of a member's axes.
X, Y, Z = range(3)


def cos_and_sin(degrees: FloatArray) -> tuple[FloatArray, FloatArray]:
    """What rounding leaves of cos 90° is zero."""
    angle = np.radians(degrees % 360)
    cos, sin = (np.where(np.abs(value) < 4 * EPSILON, 0.0, value) for value in (np.cos(angle), np.sin(angle)))
    return cos, sin


def tops(direction: FloatArray, roll: FloatArray, up: int) -> FloatArray:
    """The y of each section: across the member and nearest to up, or global -x if it is vertical; then rolled."""
    vertical = norms(np.delete(direction, up, axis=1)) < VERTICAL
    side = np.cross(direction, np.where(vertical[:, None], -np.eye(3)[0], np.eye(3)[up]))
    side /= norms(side)[:, None]
    cos, sin = cos_and_sin(roll)
    return cos[:, None] * np.cross(side, direction) + sin[:, None] * side


def carried(vector: FloatArray, start: FloatArray, directions: FloatArray) -> FloatArray:
    """A vector across the unit vector `start`, turned with it by the shortest way into each of these."""
    return vector - (directions @ vector / (1 + directions @ start))[:, None] * (start + directions)
