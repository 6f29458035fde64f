"""The warnings on a frame under one combination: where its analysis may be far from the real frame."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from buckle.analysis.statics.margins import margins
from buckle.errors import Notice
from buckle.wording import named

if TYPE_CHECKING:
    from buckle.analysis.loaded import LoadedFrame

# N L²/EI at which a member that is fixed at one end and pinned at the other buckles: a usual one in a frame.
_FIXED_PINNED = 20


def held_by_tension(loaded: "LoadedFrame") -> Iterator[Notice]:
    if len(strings := loaded.contact.strings):
        message = (
            f"only the tension in {loaded.layout.named(strings)} holds the frame in its shape. Its first-order "
            "forces include the stiffness of that tension."
        )
        yield Notice("held-by-tension", message)


def nearly_dependent(loaded: "LoadedFrame") -> Iterator[Notice]:
    if len(members := loaded.structure.nearly_dependent()):
        names = loaded.layout.named(members)
        message = (
            f"near {names}, members that cannot stretch are almost in line, and so hold a node that real "
            "ones would not. Put the nodes exactly in line, or give the members an EA."
        )
        yield Notice("nearly-in-line", message)


def skew(loaded: "LoadedFrame") -> Iterator[Notice]:
    layout = loaded.layout
    if not layout.frame.in_space and (skew := layout.per_member(lambda p: p.lateral.skew) != 0).any():
        first = layout.frame.members[layout.member_names[int(np.argmax(skew))]].properties
        ratio = (first.lateral.EI or first.EI) / first.EI
        least = (1 + ratio) / 2 - np.hypot((1 - ratio) / 2, first.lateral.skew * ratio**0.5)
        message = (
            f"an angle is weakest about a skew axis: {layout.named(skew)} may have only {least:.0%} of its I "
            "there. An analysis in the plane holds only if it is held sideways all along. See --planes both."
        )
        yield Notice("skew-axes", message)


def above_yield(loaded: "LoadedFrame", factor: float) -> Iterator[Notice]:
    if (over := -loaded.axial(factor).least() > loaded.layout.squash).any():
        names = loaded.layout.named(over)
        message = (
            f"at the elastic critical load the stress in {names} is above fy, so yielding comes first. See "
            f"{'' if loaded.layout.frame.in_space else '--inelastic, and '}--code or 'buckle check'."
        )
        yield Notice("above-yield", message)
    elif (moments := loaded.axial(factor).moments()) is not None and (over := moments > loaded.layout.Mp).any():
        message = (
            f"at the elastic critical load the moment in {loaded.layout.named(over)} is above Mp, so yielding comes "
            "first. That is usual in steel: 'buckle check' gives the strength."
        )
        yield Notice("above-yield", message)


def hidden_compression(loaded: "LoadedFrame", factor: float) -> Iterator[Notice]:
    """A force that is lost in rounding is taken as none. Say where one so small could matter."""
    axial, layout = loaded.axial(factor), loaded.layout
    hidden = (axial.least() == 0) & (
        axial.noise * layout.length**2 > _FIXED_PINNED * np.minimum(layout.EI, layout.EI_end)
    )
    if hidden.any():
        names = layout.named(hidden)
        message = (
            f"the axial force in {names} is lost in rounding and taken as zero, but a force that small "
            "could buckle so slender a member. Check its EI, or make it a bar."
        )
        yield Notice("rounding", message)


def tie_warnings(loaded: "LoadedFrame", factor: float) -> Iterator[Notice]:
    """For an analysis that keeps this state up to another factor."""
    one_way = loaded.layout.one_way
    if one_way.parts and loaded.scale(0).any() and not loaded.loss:
        bars, *nodes = one_way.split(margins(loaded.statics.respond(loaded.scale(factor))).wrong)
        places = [loaded.layout.named(bars, "tie")] if len(bars) else []
        places += [named("node", (loaded.layout.node_names[i] for i in own)) for own in nodes if len(own)]
        if places:
            message = (
                f"{' and '.join(places)} would let go or bear before the critical factor is reached, but this "
                f"analysis keeps them as they are at a factor of {loaded.working:g}. The true factor may be lower."
            )
            yield Notice("ties-change", message)
