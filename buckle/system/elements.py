"""A mesh of equal elements, for the methods that approximate."""

import numpy as np

from buckle import limits
from buckle.arrays import FloatArray, IntArray, expand
from buckle.errors import InputError, Notice
from buckle.system.layout import Layout
from buckle.system.mesh import Mesh


def equal_elements(layout: Layout, number: int | IntArray, steps: tuple[IntArray, FloatArray]) -> Mesh:
    """Equal elements on each flexible part, cut again at these members and places."""
    # Even a rigid member has elements, if it may lift off its foundation.
    cuts = np.where(np.isfinite(layout.EI) | np.isin(np.arange(len(layout.EI)), layout.one_way.beds), number - 1, 0)
    if cuts.sum() + len(cuts) > limits.PIECES:
        message = f"{cuts.sum() + len(cuts):,} elements are more than the limit of {limits.PIECES:,}. Use fewer."
        raise InputError(Notice("limit", message))
    member, rank = expand(cuts)
    at = layout.zones[member, 0] + layout.flexible_length[member] * (rank + 1) / (cuts[member] + 1)
    loaded, step = steps
    return Mesh.cut_at(layout, np.append(member, loaded), np.append(at, step))
