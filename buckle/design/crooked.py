"""The imperfections that a code gives a whole frame: the tilt of EN 1993-1-1, and the bows that go with fibres."""

from dataclasses import replace

import numpy as np

from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.equilibrium import Equilibrium
from buckle.arrays import FloatArray, IntArray, largest, totals
from buckle.design.ec3.code import Eurocode
from buckle.design.frame.imperfections import storeys
from buckle.design.frame.lines import Lines, holding
from buckle.system.imperfection import Imperfection
from buckle.system.shapes import Shape

#: A bow over its length, for an analysis that has residual stresses of its own.
BOW = 1e-3
# The places at which a line's bulge is sampled, on each member.
_SAMPLES = (np.arange(8) + 0.5) / 8


def frame_sway(loaded: LoadedFrame, millimetre: float | None) -> float:
    return Eurocode(millimetre=millimetre).tilt(*storeys(loaded.layout, -loaded.axial(1).least()))


def _sine(lines: Lines, member: IntArray, at: FloatArray) -> FloatArray:
    """Of a unit height to the line's left, along each member's own y."""
    sense = lines.sense[member]
    return sense * np.sin(np.pi * (lines.start[member] + sense * at) / lines.length[member])


def _bulge(lines: Lines, shape: Shape) -> FloatArray:
    """For each member, the height of the half-sine that its line has in a shape, beyond its chord."""
    layout = lines.layout
    member, at = np.repeat(np.arange(len(layout.length)), len(_SAMPLES)), np.outer(layout.length, _SAMPLES).ravel()
    across = (np.column_stack(shape.at(member, at)) * layout.across[member]).sum(axis=1)
    sine, share = _sine(lines, member, at), layout.length[member] / lines.length[member] / len(_SAMPLES)

    def mean(values: FloatArray) -> FloatArray:
        return lines.total(totals(member, values * share, len(layout.length)))

    sense = lines.sense[member]
    return (mean(across * sine) - mean(across * sense) * mean(sine * sense)) / (0.5 - 4 / np.pi**2)


def code_imperfection(loaded: LoadedFrame, given: Imperfection, sway: float) -> Imperfection:
    """What the file gives, with this `sway` if it has none, and a bow in each line that has none.

    A line bows the way in which the loads bend it. Where they hardly do, the first mode decides, in the sense that goes
    with the `sway`.
    """
    layout = loaded.layout
    lines = Lines(layout, layout.across, layout.joints > 0, holding(layout))
    tilted = replace(given, sway=given.sway or sway)
    size = BOW * lines.length * np.isfinite(layout.EI) * ~lines.any(layout.bow != 0)
    state = Equilibrium(loaded.statics, Imperfection(layout, tilted.sway)).first_order(loaded.scale(1))
    bent = _bulge(lines, layout.system.fields(state).shape) + 1e-9 * np.sign(sway) * size
    for mode in loaded.modes(1) if loaded.ever_stands else ():
        shape = mode.energy.shape
        bulge, leaning = _bulge(lines, shape), float(shape.nodes[:, 0] @ layout.heights)
        bent += np.copysign(1, sway * (leaning or 1)) * size * bulge / (largest(bulge) or 1)
    size *= np.where(bent < 0, -1, 1)
    return replace(tilted, other=lambda member, at: size[member] * _sine(lines, member, at))
