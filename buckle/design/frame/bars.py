"""The bending of bars, which the analysis keeps straight."""

from dataclasses import replace

import numpy as np

from buckle.analysis.loaded import LoadedFrame
from buckle.arrays import FloatArray
from buckle.design.code import Code
from buckle.design.frame.criticals import Criticals
from buckle.design.frame.places import Forces, Places
from buckle.design.frame.ratings import Findings
from buckle.design.member import UnsupportedError
from buckle.model.loads import SelfWeight

# A bar at its critical load fails anyway, and its sag is amplified no more than this.
_MOST = 100


def loaded_bars(loaded: LoadedFrame, places: Places, errors: Findings, assumptions: Findings) -> FloatArray:
    """The weight per length that bends each bar in compression. Any other load across a bar is refused."""
    layout, scale, mesh = loaded.layout, loaded.scale(1), loaded.statics.mesh
    weighs = np.array([isinstance(load, SelfWeight) for load in layout.frame.loads], dtype=bool)
    if not layout.bar.any():
        return 0 * layout.weight
    for i in np.flatnonzero(
        layout.bar & (mesh.per_member(1.0 * loaded.statics.loads.on(mesh, scale * ~weighs).bends) > 0)
    ):
        lack = UnsupportedError("no moments for a bar with a load across it. Use 'ends: pinned' in its place")
        errors.lack(lack, layout.member_names[i])
    weight = layout.weight * scale[weighs].sum() * layout.bar * (loaded.axial(1).least() < 0)
    if layout.frame.in_space:
        one_I = layout.per_member(lambda p: bool(p.strut and not p.lateral.EI)) * (loaded.axial(1).least() < 0)
        for i in np.flatnonzero(one_I):
            text = "with no 'I_lateral', the 'I' of {} is taken to be its least about any axis."
            assumptions.add("check-assumption", text, layout.member_names[i])
    known = places.of_sections(lambda s: s.shape is not None)[places.kind]
    for i in np.flatnonzero(weight * ~known * (np.abs(layout.direction[:, layout.freedoms.up]) < 1)):
        text = "with no 'shape', the bar of {} is taken not to bend under its own weight."
        assumptions.add("check-assumption", text, layout.member_names[i])
    return weight * known


def sagging(
    first: Forces, second: Forces, weight: FloatArray, criticals: Criticals, code: Code
) -> tuple[Forces, Forces]:
    """With the moments of that weight."""
    if not weight.any():
        return first, second
    places = criticals.spans.places
    M = places.sag(weight, second.at)
    return replace(first, M=first.M + M), replace(second, M=second.M + M * amplification(second.N, criticals, code))


def amplification(N: FloatArray, criticals: Criticals, code: Code) -> FloatArray:
    """Of the two moments between a line's joints, under this compression at each place."""
    euler = criticals.alone.formula[:2, criticals.spans.places.member] * code.stiffness_share / code.load_factor
    return 1 / np.fmax(1 - np.maximum(N, 0) / euler, 1 / _MOST)
