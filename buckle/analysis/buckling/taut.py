"""What slack ties can do for a frame that buckles without them: its mode may stretch them until they tighten."""

from math import inf

import numpy as np

from buckle.analysis.buckling.modes import Mode
from buckle.analysis.loaded import LoadedFrame
from buckle.arrays import BoolArray
from buckle.errors import AnalysisError

# A mode stretches a tie by more than this share of its largest displacement, or by rounding.
_STRETCHES = 1e-6


def stretched(loaded: LoadedFrame, mode: Mode, factor: float) -> tuple[BoolArray, BoolArray]:
    """The slack ties that a mode stretches: first in the sense in which the loads at this factor move the frame."""
    layout = loaded.layout
    table = mode.shape.nodes[:, layout.translations] / mode.shape.peak.value
    moved = loaded.structure.strains.at_nodes(loaded.displacement(factor))[:, layout.translations]
    first, last = table[layout.nodes.T] * np.copysign(1, (table * moved).sum())
    longer = ((last - first) * layout.direction).sum(axis=1)
    return loaded.slack & (longer > _STRETCHES), loaded.slack & (longer < -_STRETCHES)


def taut_factor(loaded: LoadedFrame, mode: Mode) -> float | None:
    """The lowest factor once those ties are taut, in the worse sense; None if there are none, or it has none."""
    ways = stretched(loaded, mode, mode.factor) if loaded.slack.any() else ()
    if not any(ties.any() for ties in ways):
        return None
    try:
        lowest = min(
            (loaded.with_slack(loaded.slack & ~ties).critical_factor() or inf) if ties.any() else mode.factor
            for ties in ways
        )
    except AnalysisError:
        return None
    return float(lowest) if lowest < inf else None
