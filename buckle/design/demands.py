"""Each member's forces, in the form that the codes' formulas take."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from buckle.analysis.statics.second_order import Equilibria
from buckle.arrays import FloatArray, largest
from buckle.design.member import Demand

# A moment under this share of N L is what rounding leaves of none.
_NO_MOMENT = 1e-10
# A diagram that leaves the line between its ends by less than this share of its largest moment is straight.
_STRAIGHT = 1e-6


def demands(result: Equilibria, alpha: float) -> Iterator[Demand]:
    """From an analysis at `alpha` times the loads, for the loads themselves. No buckling length is known yet.

    The interaction formulas amplify the moment between a member's ends themselves. So the diagram that they get runs
    between the second-order end moments, with only the first-order bulge from that line.
    """
    first, second, layout = result.first, result.second, result.first.layout
    member, x, piece, xi = first.diagram()
    share = (x - layout.zones[member, 0]) / layout.flexible_length[member]

    def line(ends: FloatArray) -> FloatArray:
        return ends[member, 0] + share * (ends[member, 1] - ends[member, 0])

    bulge = first.along(piece, xi).M[:, 0] - line(first.end_moments)
    diagram = (bulge + line(second.end_moments)) / alpha
    compression = np.maximum(-second.state.axial.least(), 0) / alpha
    tension = second.state.axial.tension() / alpha
    peaks = np.abs(second.peak_moments[0]) / alpha
    peaks[peaks < _NO_MOMENT * np.maximum(compression, tension) * layout.length] = 0
    for i, (start, stop) in enumerate(pairwise(np.searchsorted(member, np.arange(len(peaks) + 1)).tolist())):
        own = diagram[start:stop] * bool(peaks[i])
        yield Demand(
            compression=float(compression[i]),
            tension=float(tension[i]),
            moment=float(peaks[i]),
            ends=(float(own[0]), float(own[-1])),
            spans=_span_moments(share[start:stop], own, bulge[start:stop] / alpha),
            unamplified=largest(own),
        )


def _span_moments(share: FloatArray, diagram: FloatArray, bulge: FloatArray) -> tuple[float, float]:
    """The moment at the middle; and that at the peak between the ends, or else where the diagram bulges most."""
    middle, peak = float(np.interp(0.5, share, diagram)), int(np.argmax(np.abs(diagram)))
    if largest(bulge) <= _STRAIGHT * largest(diagram):
        return middle, middle
    return middle, float(diagram[peak if 0 < peak < len(diagram) - 1 else np.argmax(np.abs(bulge))])
