"""The depths of members, over which a gradient of temperature acts."""

import numpy as np

from buckle.arrays import FloatArray, IntArray
from buckle.system.layout import Layout


def depths(layout: Layout, member: IntArray, at: FloatArray) -> FloatArray:
    """From top to bottom, at a row of distances on each of these members; infinite where that is not known."""
    given = layout.per_member(lambda p: p.depth or 0.0)[member]
    shaped = layout.per_member(lambda p: p.lateral.faces or (np.inf, 0.0))[member] @ [1, -1]
    found = np.where(given > 0, given, shaped)[:, None] + 0 * at
    if (deep := (layout.profile[member] >= 0) & (given == 0)).any():
        found[deep] += layout.following("top", member[deep], at[deep]) - layout.following(
            "bottom", member[deep], at[deep]
        )
    return found


def centroid_drift(layout: Layout) -> FloatArray:
    """By what share of the depth a taper lifts each member's centroid from where it starts, on average."""
    found = np.zeros(len(layout.length))
    own = np.flatnonzero((layout.profile >= 0) & (layout.per_member(lambda p: p.depth or 0.0) == 0))
    if len(own):
        xi, weight = np.polynomial.legendre.leggauss(24)
        at = layout.zones[own, :1] + layout.flexible_length[own, None] * np.append(0, (1 + xi) / 2)
        bottom = layout.per_member(lambda p: p.lateral.faces or (0.0, 0.0))[own, 1:]
        share = -(bottom + layout.following("bottom", own, at)) / depths(layout, own, at)
        found[own] = (share[:, 1:] - share[:, :1]) @ weight / 2
    return found
