"""Plastic collapse, hinge by hinge."""

from dataclasses import dataclass, field
from math import inf
from typing import ClassVar

from buckle.analysis.buckling.bars import bar_warning
from buckle.analysis.collapse import analysis
from buckle.analysis.collapse.history import PlasticHinge
from buckle.analysis.loaded import LoadedFrame
from buckle.api.arguments import positive
from buckle.api.frames.combinations import PreparedFrame, governing
from buckle.api.frames.gates import bars_hold
from buckle.api.frames.scope import IN_PLANE_ONLY, unheeded
from buckle.api.requirements import heeding, least_factor
from buckle.api.results import FRAME_KEYS, FrameResult, about
from buckle.errors import Notice
from buckle.model.frame import Frame

ASSUMED = "Mp is not lowered by axial force or shear. Hinges have no length and turn without limit. Bars do not yield."


@dataclass(frozen=True, repr=False, kw_only=True)
class Collapse(FrameResult):
    """The collapse of one frame under one combination. A factor is None where no load brings it about."""

    combination: str | None
    #: To second order; to first order; that of elastic buckling; and Merchant and Rankine's from the last two.
    collapse_factor: float | None
    plastic_factor: float | None
    critical_factor: float | None
    rankine_factor: float | None
    #: 'mechanism' or 'instability'.
    cause: str | None
    #: In the order in which they form.
    hinges: tuple[PlasticHinge, ...]
    assumptions: str = ASSUMED
    warnings: tuple[Notice, ...]
    internals: analysis.CollapseAnalysis = field(compare=False)

    FACTORS: ClassVar = ("collapse_factor", "plastic_factor", "critical_factor", "rankine_factor")
    KEYS: ClassVar = (*FRAME_KEYS, *FACTORS, "cause", "hinges", "assumptions")
    LEADING: ClassVar = ("collapse_factor", "cause")
    TABLES: ClassVar = ("hinges",)

    @property
    def rank(self) -> float:
        return self.collapse_factor or inf


def collapse(frame: Frame, *, min_factor: float | None = None, combination: str | None = None) -> Collapse:
    """Raise the loads until plastic hinges make a mechanism, or the frame loses its stability.

    With no `combination` named, a frame that has several gives the one with the lowest collapse factor.
    """
    positive(min_factor=min_factor)

    def analyse(frame: PreparedFrame, name: str | None) -> Collapse:
        statics = frame.plane_statics("collapse", strength=True)
        found = analysis.collapse(loaded := LoadedFrame.on_the_way(statics, name))
        gate = least_factor("collapse factor", found.collapse_factor, min_factor, IN_PLANE_ONLY)
        gate += bars_hold(loaded.first_bar, min_factor)
        return Collapse(
            **about(frame),
            combination=name,
            collapse_factor=found.collapse_factor and float(found.collapse_factor),
            plastic_factor=found.plastic_factor and float(found.plastic_factor),
            critical_factor=found.critical_factor,
            rankine_factor=found.rankine_factor and float(found.rankine_factor),
            cause=found.cause,
            hinges=found.hinges,
            warnings=(
                *found.warnings,
                *bar_warning(loaded.first_bar, found.collapse_factor),
                *unheeded(frame, "collapse"),
            ),
            requirements=heeding(gate, found.warnings, strength=True),
            internals=found,
        )

    return governing(frame, combination, analyse)
