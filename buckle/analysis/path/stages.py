"""The two stages in which a chain is loaded: its constant loads go on first, and then the others grow."""

from typing import NamedTuple

from buckle.analysis.loaded import LoadedFrame
from buckle.system.plane.chain import Chain, ChainLoad

# Heat or a support's movement needs some weight to seat a frame that can lift: the other loads, at this factor.
_SEAT = 1e-3


class Stages(NamedTuple):
    """Each is the load at a factor of zero, and its rate."""

    #: Up to a factor of 1; None if no load is constant.
    first: tuple[ChainLoad, ChainLoad] | None
    second: tuple[ChainLoad, ChainLoad]
    #: The factor at which the second starts.
    seat: float


def stages(loaded: LoadedFrame, chain: Chain, critical: float | None) -> Stages:
    loads, fixed = loaded.statics.loads, loaded.scale(0)
    constant, variable = chain.load(loads, fixed), chain.load(loads, loaded.scale(1) - fixed)
    if not fixed.any():
        return Stages(None, (constant, variable), 0.0)
    weightless = loaded.layout.one_way.lifts and not (constant.force.any() or constant.spread.any())
    seat = _SEAT * min(critical or 1.0, 1.0) * weightless
    return Stages((chain.load(loads, 0 * fixed), chain.load(loads, loaded.scale(seat))), (constant, variable), seat)
