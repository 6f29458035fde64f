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
    columns = [
        working.least().tolist(),
        *(
            np.where(known, values.astype(object), None).tolist()  # type: ignore[call-overload]
            for known, values in ((pressed, force), (bends, length), (bends, length / layout.length), (pressed, part))
        ),
    ]
    return dict(zip(layout.member_names, map(MemberBuckling, *columns), strict=True))


def takes_part(mode: Mode, length: FloatArray) -> BoolArray:
    """A member takes part if it drives the mode, or bends in it under a force much like the leader's."""
    driving, stored = mode.energy.driving, mode.energy.stored
    leader = length[np.argmax(driving)]
    return (driving >= _PART * driving.max()) | ((stored >= _PART * stored.max()) & (length <= 2 * leader))
