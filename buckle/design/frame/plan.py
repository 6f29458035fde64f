"""A frame's own axes in plan, so that its imperfections turn with it."""

from typing import NamedTuple

import numpy as np

from buckle.arrays import FloatArray, totals
from buckle.system.layout import Layout

# Directions in plan that agree to so many decimals of a degree are one.
_DECIMALS = 1


class Plan(NamedTuple):
    #: A row for each: the frame's axes, turned about the upward one.
    axes: FloatArray
    names: tuple[str, ...]

    def of(self, vectors: FloatArray) -> FloatArray:
        """Their components along these axes."""
        return vectors @ self.axes.T


def plan(layout: Layout) -> Plan:
    """Along and square to most of the length of its beams; or else of its bars; or else to its columns' webs."""
    names, axes = tuple(layout.freedoms.axes), np.eye(len(layout.freedoms.axes))
    if layout.frame.planes is not None or not layout.frame.in_space:
        return Plan(axes, names)
    first, second = (layout.freedoms.up + np.array([1, 2])) % 3
    level = ~layout.steep & ~layout.hanging
    chosen = next(each for each in (level & ~layout.bar, level, layout.length > 0) if each.any())
    along = np.where(layout.steep[:, None], layout.section_axes[0], layout.direction)[chosen]
    angles = (np.degrees(np.arctan2(along[:, second], along[:, first])) + 44) % 90 - 44
    _, member, kind = np.unique(angles.round(_DECIMALS), return_index=True, return_inverse=True)
    lengths = totals(kind, layout.length[chosen], len(member))
    angle = min(angles[member[lengths >= (1 - 1e-6) * lengths.max()]], key=abs)
    if not round(angle, _DECIMALS):
        return Plan(axes, names)
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    axes[np.ix_([first, second], [first, second])] = [[cos, sin], [-sin, cos]]
    turned = f" (turned by {angle:.{_DECIMALS}f}°)"
    return Plan(axes, tuple(name + turned * (axis != layout.freedoms.up) for axis, name in enumerate(names)))
