"""The least stiffness of springs that brace a frame, and a diagonal that has it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

import numpy as np

from buckle.analysis.buckling.following import at_buckling
from buckle.analysis.buckling.modes import Mode
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.first_order import Statics
from buckle.arrays import norms
from buckle.errors import AnalysisError, InputError, Notice
from buckle.model.frame import SPACE, Frame
from buckle.system.choice import lay_out
from buckle.system.layout import Layout

#: A node and one of its freedoms.
Place = tuple[str, str]
# Bracing is full if the factor is within this share of that with rigid braces, which a count can just tell apart.
_FULL = 1e-8
# The search for a stiffness spans this many times the frame's softest each way, and ends within this share.
_RANGE, _PRECISION = 1e25, 1e-9


@dataclass(frozen=True)
class Diagonal:
    """A bar from a braced node to an anchor, which is as stiff along the braced freedom as the spring."""

    node: str
    anchor: str
    EA: float
    #: Where all the frame's members have one E.
    area: float | None


@dataclass(frozen=True)
class Braces:
    loaded: LoadedFrame
    places: Sequence[Place]
    target: float | None
    #: None if no finite spring will do. `critical_factor` is then that of rigid braces.
    stiffness: float | None
    critical_factor: float | None
    rigid_factor: float | None
    #: 0 if the frame cannot stand without the braces.
    unbraced_factor: float | None
    diagonals: tuple[Diagonal, ...]
    #: With the same braces as the `critical_factor`.
    braced: LoadedFrame

    @cached_property
    def limiting(self) -> Mode | None:
        """The first mode with rigid braces."""
        return next(iter(self.loaded.modes(1)), None)


def braced(frame: Frame, places: Sequence[Place], stiffness: float) -> Frame:
    layout, springs = lay_out(frame), dict(frame.springs)
    for node, freedom in places:
        which = frame.freedoms.columns[layout.freedom(node, freedom).freedom]
        own = springs.get(node, (0.0,) * len(SPACE.names))
        springs[node] = tuple(k + stiffness if j == which else k for j, k in enumerate(own))
    return replace(frame, springs=springs)


def brace(
    frame: Frame, combination: str | None, places: Sequence[Place], target: float | None, anchor: str | None
) -> Braces:
    def case(stiffness: float) -> LoadedFrame:
        return at_buckling(LoadedFrame(Statics(braced(frame, places, stiffness)), combination))

    def holds(stiffness: float, goal: float) -> bool:
        try:
            loaded = case(stiffness)
            return loaded.loss.factor >= goal if loaded.loss else loaded.spectrum().stable_at(goal)
        except AnalysisError:
            return False

    held = case(inf)
    rigid = held.critical_factor()
    try:
        unbraced = case(0.0).critical_factor()
    except AnalysisError:
        unbraced = 0.0
    goal = target or (rigid or inf) * (1 - _FULL)
    stiffness: float | None = None
    if unbraced is None or unbraced >= goal:
        stiffness = 0.0
    elif goal < (rigid or inf):
        low = high = held.structure.elastic.softest * (
            held.layout.scale**2 if frame.freedoms.turns(places[0][1]) else 1
        )
        while not holds(high, goal) and high < _RANGE * low:
            high *= 10
        low = high / 10
        while holds(low, goal) and low > high / _RANGE:
            low /= 10
        while high > low * (1 + _PRECISION):
            middle = (low * high) ** 0.5
            low, high = (low, middle) if holds(middle, goal) else (middle, high)
        # Where the factor only tends to the rigid one, a far softer spring comes almost as near.
        endless = target is None and holds(high / 3, goal * (1 - 100 * _FULL))
        stiffness = high if holds(high, goal) and not endless else None
    diagonals = tuple(_diagonal(held.layout, place, stiffness, anchor) for place in places) if stiffness else ()
    final = held if stiffness is None else case(stiffness)
    reached = rigid if stiffness is None else final.critical_factor()
    return Braces(held, places, target, stiffness, reached, rigid, unbraced, tuple(filter(None, diagonals)), final)


def _diagonal(layout: Layout, place: Place, stiffness: float, anchor: str | None) -> Diagonal | None:
    """To the anchor; or else to the support that needs the least EA."""
    node, which = place[0], layout.freedoms.names.index(place[1])
    if anchor is not None and anchor not in layout.node_index:
        raise InputError(Notice("unknown-name", f"the frame has no node '{anchor}' to anchor a diagonal."))
    if layout.freedoms.turns(place[1]):
        return None
    ends = (
        np.flatnonzero(layout.held[:, layout.translations].all(axis=1))
        if anchor is None
        else np.array([layout.node_index[anchor]])
    )
    span = layout.coordinates[ends] - layout.coordinates[layout.node_index[node]]
    usable = np.abs(span[:, which]) > 1e-6 * layout.scale
    if not usable.any():
        return None
    EA = stiffness * norms(span[usable]) ** 3 / span[usable, which] ** 2
    moduli = {member.properties.section.E for member in layout.frame.members.values()}
    E = moduli.pop() if len(moduli) == 1 else None
    return Diagonal(node, layout.node_names[ends[usable][EA.argmin()]], float(EA.min()), E and float(EA.min()) / E)
