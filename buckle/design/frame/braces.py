"""The force in what braces a compressed member or flange: a hundredth of the force that it holds."""

from dataclasses import replace

import numpy as np

from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.first_order import Statics
from buckle.arrays import FloatArray, largest
from buckle.design.frame.imperfections import zigzags
from buckle.design.frame.spans import TIPS, Spans
from buckle.design.frame.ties import seating
from buckle.model.loads import NodeLoad

# On each side of a kink.
_SLOPE = 1 / 200
# A force under this share of the largest load that stands for a kink is left out.
_SLIGHT = 1e-3


def brace_forces(loaded: LoadedFrame, spans: Spans, flange_factor: float) -> FloatArray:
    """The compression and the tension that kinks alone give each member, less any opposite force that it has."""
    layout, places, frame = spans.layout, spans.places, spans.layout.frame
    pressed = np.maximum(places.greatest(spans.perfect.N), 0)
    depth = places.of_sections(lambda s: s.reach[0].sum() if s.shape else 2 * (s.I[0] / s.A) ** 0.5)[places.section]
    tips = spans.twists & places.of_sections(lambda s: not s.closed)[places.kind] & ~places.rigid
    flange = spans.lines[TIPS].greatest(
        places.greatest(np.nan_to_num(np.abs(spans.major(spans.perfect.M)) / depth)) * tips
    )
    given = (
        frame.combinations[loaded.combination]
        if loaded.combination
        else {load.case: 1.0 for load in frame.loads if load.case}
    )
    loads, combinations, size = list(frame.loads), dict[str, dict[str, float]](), 0.0
    for number, each in enumerate(zigzags(spans, spans.lines)):
        thrust = pressed + flange_factor * flange * each.kinked * (each.way != places.flipped)
        pushes = np.zeros((len(layout.node_names), 6))
        np.add.at(
            pushes[:, layout.translations], layout.nodes, (_SLOPE * thrust[:, None] * each.leans)[:, None] * [[-1], [1]]
        )
        # No file can have this name.
        case, size = f"\0{number}", max(size, largest(pushes))
        loads += [NodeLoad(node, own, case=case) for node, own in layout.by_node(pushes).items() if any(own)]
        combinations |= {f"{case}{sign}": {**given, case: sign} for sign in (1.0, -1.0) if pushes.any()}
    found = np.zeros((2, len(pressed)))
    if not combinations:
        return found
    statics = Statics(replace(frame, loads=tuple(loads), combinations=combinations))
    for name in combinations:
        after, before = (
            -each.axial(1).force[each.statics.mesh.tips[:, 0], 0]
            for each in (LoadedFrame(statics, name, tilt=seating(statics.layout)), loaded)
        )
        found = np.maximum(found, [np.minimum(after - before, after), np.minimum(before - after, -after)])
    senses = layout.per_member(lambda p: (not p.tension_only, not (p.bar and p.compression_only))).T
    return found * senses * (found > _SLIGHT * size)
