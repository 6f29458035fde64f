"""Effective lengths: each member as the pinned column that buckles under its force in the first mode."""

import numpy as np

from buckle.analysis.buckling.modes import Mode
from buckle.analysis.buckling.results import MemberBuckling
from buckle.arrays import BoolArray, FloatArray
from buckle.system.axial import AxialForce

# A member with less than this share of the leading member's energy hardly takes part.
_PART = 0.05


def member_results(working: AxialForce, critical: AxialForce | None, modes: list[Mode]) -> dict[str, MemberBuckling]:
    """From the forces at a factor of 1 and at the first root, and the modes of that root."""
    layout = working.mesh.layout
    force = np.maximum(-critical.least(), 0) if critical else np.zeros(len(layout.length))
    pressed = force > 0
    bends = pressed & np.isfinite(layout.EI)
    length = np.pi * np.sqrt(np.where(bends, layout.EI, 0) / np.where(bends, force, 1))
    part = np.zeros(len(force), dtype=bool)
    for mode in modes:
        part |= takes_part(mode, length)
    moment = critical.moments() if critical else None
    bent = np.zeros(len(force), dtype=bool) if moment is None else moment > 0
    known = [(pressed, force), (bends, length), (bends, length / layout.length), (pressed | bent, part)]
    if moment is not None:
        lateral = layout.per_member(lambda p: p.lateral.EI or 0.0) / np.where(bends, force, 1)
        unasked = np.zeros(len(force), dtype=bool), force
        known += [unasked, unasked, (bent, moment), (bends, np.pi * np.sqrt(lateral) / layout.length)]
    columns = [
        working.least().tolist(),
        *(np.where(has, values.astype(object), None).tolist() for has, values in known),  # type: ignore[call-overload]
    ]
    return dict(zip(layout.member_names, map(MemberBuckling, *columns), strict=True))


def takes_part(mode: Mode, length: FloatArray) -> BoolArray:
    """A member takes part if it drives the mode, or bends in it under a force much like the leader's."""
    driving, stored = mode.energy.driving, mode.energy.stored
    leader = length[np.argmax(driving)]
    return (driving >= _PART * driving.max()) | ((stored >= _PART * stored.max()) & (length <= 2 * leader))
