"""What slack ties can do for a frame that buckles without them: its mode may stretch them until they tighten."""

from math import inf

import numpy as np

from buckle.analysis.buckling.modes import Mode
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.stays import stayed
from buckle.arrays import BoolArray
from buckle.errors import AnalysisError

# A mode stretches a tie by more than this share of its largest displacement, or by rounding.
_STRETCHES = 1e-6


def _stretched(loaded: LoadedFrame, mode: Mode) -> list[BoolArray]:
    """For each of its two senses, the open parts that are bars which a mode makes bear."""
    layout, parts = loaded.layout, loaded.layout.one_way
    first, last = mode.shape.nodes[:, layout.translations][layout.nodes[parts.bars].T] / mode.shape.peak.value
    longer = np.pad(((last - first) * layout.direction[parts.bars]).sum(axis=1), (0, parts.parts - len(parts.bars)))
    return [
        loaded.contact.open & (sense * longer * np.resize(parts.sense, len(longer)) > _STRETCHES) for sense in (1, -1)
    ]


def taut_factor(loaded: LoadedFrame, mode: Mode) -> float | None:
    """The lowest factor once those ties are taut, in the worse sense; None if there are none, or it has none."""
    ways, contact = _stretched(loaded, mode) if loaded.contact.open.any() else [], loaded.contact
    if not any(ties.any() for ties in ways):
        return None

    def taut(ties: BoolArray) -> float:
        response = loaded.statics.respond(loaded.scale(loaded.working))
        return (
            loaded.under(stayed(loaded.statics, contact.bare(ties), response).layout.contact).critical_factor() or inf
        )

    try:
        lowest = min(taut(ties) if ties.any() else mode.factor for ties in ways)
    except AnalysisError:
        return None
    return float(lowest) if lowest < inf else None
