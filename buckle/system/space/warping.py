"""Where the warping of a member's end is free, held, or passes into the next member."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.model.planes import IN_LINE
from buckle.solver.null_space import groups
from buckle.system.space.axes import Y

if TYPE_CHECKING:
    from buckle.system.space.layout import SpaceLayout


class Warping(NamedTuple):
    #: The members whose phi′ is a freedom.
    members: BoolArray
    #: For each end of each member, the number of that freedom, or -1 if it is held or has none; and its spring.
    number: IntArray
    springs: FloatArray
    size: int


def _continuations(layout: "SpaceLayout", candidates: BoolArray) -> IntArray:
    """Pairs of ends, as 2 * member + end, that meet in line and are turned alike; or that follow in an arch."""
    ends = np.flatnonzero(candidates)
    ends = ends[np.argsort(layout.nodes.ravel()[ends], kind="stable")]
    node, top = layout.nodes.ravel()[ends], layout.axes[ends // 2, Y]
    inward, least = layout.direction[ends // 2] * (1 - 2 * (ends % 2))[:, None], (1 - IN_LINE**2) ** 0.5
    pairs = [np.column_stack([2 * arch[:-1] + 1, 2 * arch[1:]]) for arch in layout.arches]
    first, step = np.arange(len(ends)), 1
    while len(first := first[first + step < len(ends)]):
        first = first[node[first] == node[first + step]]
        straight = first[(inward[first] * inward[first + step]).sum(axis=1) < -least]
        alike = straight[np.abs((top[straight] * top[straight + step]).sum(axis=1)) > least]
        pairs.append(np.column_stack([ends[alike], ends[alike + step]]))
        step += 1
    found = np.vstack([np.zeros((0, 2), dtype=np.intp), *pairs])
    return found[candidates.ravel()[found].all(axis=1)]


def warping_freedoms(layout: "SpaceLayout") -> Warping:
    count, restraints = len(layout.length), layout.restraints
    ends = layout.sections(np.arange(count), layout.length[:, None] * [0, 1])
    resists = ends.ECw[:, 0] > 0
    # A section that turns about a restrained line bends sideways as it warps, unless shear can take that up.
    pivots = restraints.held & ~restraints.untwisted & (restraints.held_y != ends.sy).any(axis=1)
    members = np.isfinite(layout.EI) & (resists | (pivots & np.isinf(ends.GAs_lateral[:, 0])))

    given = layout.per_member(lambda p: tuple(np.nan if each is None else each for each in p.lateral.warping))
    joined = np.isnan(given) & resists[:, None] & np.isinf(layout.stiffnesses).all(axis=2)
    springs = np.where(resists[:, None] & ~np.isnan(given), given, 0.0)
    held = np.isinf(springs) | (joined & layout.held_warping[layout.nodes])
    free = members[:, None] & ~held
    number = np.full((count, 2), -1)
    if free.any():
        number[free] = np.unique(
            groups(2 * count, _continuations(layout, joined & free))[1][free.ravel()], return_inverse=True
        )[1]
    return Warping(members, number, np.where(free, springs, 0.0), int(number.max()) + 1)
