"""Buckling lengths for member checks that follow a second-order analysis of the tilted frame.

That analysis covers the sway of storeys, so a member is checked over its system length. But a tilt does not
stand for every way in which nodes can move: an arch, a weak brace, a node that holds nothing. A member that
takes part in such a mode gets the length from that mode, where it is the longer.
"""

import numpy as np

from buckle.analysis.buckling.lengths import takes_part
from buckle.analysis.buckling.modes import Mode
from buckle.analysis.loaded import LoadedFrame
from buckle.arrays import BoolArray, FloatArray, IntArray, totals

# The number of modes that are looked at.
_MODES = 12
# Above this factor N is under 4% of N_cr, and buckling may be ignored: EN 1993-1-1 6.3.1.2(4).
_FAR = 25
# From this factor on, sway hardly adds to the moments: EN 1993-1-1 5.2.1(3).
_STIFF = 10
# A tilt stands for a mode in which upright members that lean one way have over this share of all the leaning.
_UPRIGHT = 0.6
# A member shares in a mode's length only if its own is within this many times the leading member's.
_LIKE_LEADER = 2


def critical_forces(loaded: LoadedFrame, EI: FloatArray, modes: list[Mode]) -> tuple[FloatArray, IntArray, BoolArray]:
    """Each member's N_cr; the mode that gave it, or 0; and whether its length is just its own."""
    layout = loaded.layout
    count, line = layout.lines
    least = np.full(count, np.inf)
    np.minimum.at(least, line, EI)
    with np.errstate(divide="ignore"):
        force = 1 / (totals(line, layout.length, count)[line] ** 2 / (np.pi**2 * least[line]) + 1 / layout.GAs)
    source = np.zeros(len(force), dtype=np.intp)
    for number, mode in enumerate(modes, 1):
        if mode.factor < _FAR and not _covered(mode):
            at_mode = np.maximum(-loaded.axial(mode.factor).least(), 1e-300)
            length = np.sqrt(np.minimum(EI, 1e100)) / np.sqrt(at_mode)
            part = takes_part(mode, length) & (length <= _LIKE_LEADER * length[np.argmax(mode.energy.driving)])
            lower = part & (at_mode < force * (1 - 1e-6))
            force, source = np.where(lower, at_mode, force), np.where(lower, number, source)
    return force, source, (np.bincount(line)[line] == 1) & (source == 0)


def modes_that_matter(loaded: LoadedFrame) -> list[Mode]:
    modes = loaded.modes(1)
    return loaded.modes(_MODES) if modes and modes[0].factor < _FAR else modes


def _covered(mode: Mode) -> bool:
    """Whether upright members lean: all one way, or either way at a high factor, where sway hardly counts."""
    if mode.kind != "sway":
        return False
    lean, weight = mode.pattern.lean[:, 0], mode.pattern.compression
    upright = weight * lean * mode.shape.mesh.layout.steep
    covered = np.abs(upright).sum() if mode.factor >= _STIFF else abs(upright.sum())
    return bool(covered > _UPRIGHT * weight @ np.abs(lean))
