"""The peak load of a plane frame, with yield that spreads through its sections and along its members."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from math import inf
from typing import ClassVar

import numpy as np

from buckle.analysis.buckling.bars import bar_warning
from buckle.analysis.buckling.following import followed
from buckle.analysis.collapse.fibres import FibreAnalysis, YieldedZone, fibre_collapse
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.path.analysis import most_telling
from buckle.analysis.statics.second_order import starting
from buckle.api.frames.combinations import PreparedFrame
from buckle.api.frames.gates import struts_hold
from buckle.api.frames.path import PathPoint, Watched
from buckle.api.frames.scope import unheeded
from buckle.api.requirements import heeding, least_factor
from buckle.api.results import FRAME_KEYS, FrameResult, about
from buckle.design.crooked import code_imperfection, frame_sway
from buckle.errors import Notice
from buckle.model.frame import Frame
from buckle.reading.values import units
from buckle.system.plane.fibres import require_fibres

LEFT_OUT = "Buckling out of the frame's plane and local buckling are left out."
ASSUMED = f"{LEFT_OUT} Shear does not cause yield, and joints and supports do not fail."


@dataclass(frozen=True)
class FirstYield:
    member: str
    at: float


@dataclass(frozen=True)
class Accuracy:
    """The last two runs, the coarser first. The result is that of the finer."""

    #: In the whole frame, and in the depth of a section.
    elements: tuple[int, int]
    fibres: tuple[int, int]
    factors: tuple[float | None, float | None]
    #: As a share.
    difference: float


@dataclass(frozen=True, repr=False, kw_only=True)
class FibreCollapse(FrameResult):
    """The peak of one frame under one combination. A factor is None where no load brings it about."""

    combination: str | None
    method: str = "fibres"
    collapse_factor: float | None
    first_yield_factor: float | None
    #: That of elastic buckling.
    critical_factor: float | None
    #: 'peak', 'deformation' or 'bifurcation'.
    cause: str | None
    first_yield: FirstYield | None
    #: At the peak.
    yielded: tuple[YieldedZone, ...]
    accuracy: Accuracy
    #: The tilt that was used, and whether the code's bows were.
    sway: float
    code_imperfections: bool
    watched: Watched
    path: tuple[PathPoint, ...]
    assumptions: str = ASSUMED
    warnings: tuple[Notice, ...]
    internals: FibreAnalysis = field(compare=False)

    FACTORS: ClassVar = ("collapse_factor", "first_yield_factor", "critical_factor")
    KEYS: ClassVar = (
        *(*FRAME_KEYS, "method", *FACTORS, "cause", "first_yield", "yielded", "accuracy"),
        *("sway", "code_imperfections", "watched", "path", "assumptions"),
    )
    LEADING: ClassVar = ("collapse_factor", "cause")
    TABLES: ClassVar = ("yielded", "path")

    @property
    def rank(self) -> float:
        return self.collapse_factor or inf


def in_fibres(
    frame: PreparedFrame, name: str | None, least: float | None, code: bool, progress: Callable[[float], None] | None
) -> FibreCollapse:
    """With the `code`'s imperfections, the lower of the two senses."""
    statics = frame.plane_statics("collapse")
    with frame.for_all_combinations():
        require_fibres(statics.layout)
    millimetre = units.size("mm", frame.units)[0] if frame.units else None

    def analyse(sense: int) -> FibreCollapse:
        loaded = LoadedFrame.on_the_way(statics, name, sense / 200)
        shape, critical, warnings = starting(loaded)
        if sense:
            shape = code_imperfection(loaded, shape, sense * frame_sway(loaded, millimetre))
        result = _result(frame, fibre_collapse(loaded, shape, critical, progress), followed(loaded, critical), code)
        warnings = [
            *loaded.warnings,
            *warnings,
            *result.warnings,
            *bar_warning(loaded.first_bar, result.collapse_factor),
        ]
        scope = LEFT_OUT + " So are imperfections." * (not shape)
        gate = least_factor("collapse factor", result.collapse_factor, least, scope) + struts_hold(loaded, least)
        return replace(
            result,
            warnings=(*warnings, *unheeded(frame, "collapse")),
            requirements=heeding(gate, warnings, strength=True),
        )

    return min(map(analyse, (1, -1) if code else (0,)), key=lambda each: (each.holds, round(np.log(each.rank), 4)))


def _result(frame: Frame, found: FibreAnalysis, critical: float | None, code: bool) -> FibreCollapse:
    curve, chain, layout = found.curve, found.model.chain, found.loaded.layout
    watched, first = most_telling(chain, curve.stations[-1].state - curve.stations[0].state), curve.first_yield
    member, at = found.places()
    coarse, fine = found.runs
    return FibreCollapse(
        **about(frame),
        combination=found.loaded.combination,
        collapse_factor=found.factor,
        first_yield_factor=first and first.factor,
        critical_factor=critical,
        cause=curve.end,
        first_yield=first and FirstYield(layout.member_names[member[first.section]], float(at[first.section])),
        yielded=tuple(found.zones()),
        accuracy=Accuracy(
            (coarse.elements, fine.elements),
            (coarse.fibres, fine.fibres),
            (coarse.factor, fine.factor),
            found.difference,
        ),
        sway=found.imperfection.sway,
        code_imperfections=code,
        watched=Watched(layout.node_names[watched.node], layout.freedoms.names[watched.freedom]),
        path=tuple(PathPoint(s.factor, float(s.state[chain.index(watched)]), s.stable) for s in curve.stations),
        warnings=tuple(found.warnings()),
        internals=found,
    )
