"""The buckling of bars between their ends. The frame's own modes leave it out, but a bar's I may be known."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from buckle.errors import Notice
from buckle.members.pieces import force_at
from buckle.system.axial import AxialForce
from buckle.wording import number

BAR_BUCKLES = "bar-buckles"
# Where the force in a piece is looked at.
_STATIONS = np.linspace(-1, 1, 9)[None]


class BarBuckling(NamedTuple):
    #: Zero if the constant loads are enough.
    factor: float
    member: str


def first_bar(constant: AxialForce, variable: AxialForce, *, yields: bool = False) -> BarBuckling | None:
    """The first whose greatest compression reaches Euler's load: in the plane, or in space about its weakest axis.

    If it `yields` too, that is Rankine's load, which is close to the lower column curves of the codes.
    """
    mesh, layout = variable.mesh, variable.mesh.layout
    if not layout.bar.any():
        return None
    EI = layout.per_member(lambda p: p.strut[layout.frame.in_space] if p.strut else np.inf)
    load = np.pi**2 * EI / layout.length**2
    if yields:
        known = np.isfinite(load)
        load[known] /= 1 + load[known] / layout.squash[known]
    room = load[mesh.member, None] + force_at(constant.force, _STATIONS)
    demand = -force_at(variable.force, _STATIONS)
    pressed = demand > variable.noise[mesh.member, None]
    factors = np.where(room <= 0, 0.0, np.where(pressed, room / np.where(pressed, demand, 1), np.inf)).min(axis=1)
    piece = int(factors.argmin())
    return (
        BarBuckling(float(factors[piece]), layout.member_names[mesh.member[piece]]) if factors[piece] < np.inf else None
    )


def bar_warning(bar: BarBuckling | None, factor: float | None) -> Iterator[Notice]:
    """If it buckles before this factor is reached."""
    if bar and bar.factor < (factor or np.inf):
        message = (
            f"the bar '{bar.member}' buckles between its ends at a factor of {number(bar.factor, 6)}, by its own I. "
            "The analysis keeps bars straight. For one that can buckle, write 'ends: pinned' in place of 'type: bar'."
        )
        yield Notice(BAR_BUCKLES, message)
