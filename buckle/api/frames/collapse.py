"""Plastic collapse, hinge by hinge or in fibres."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf
from typing import TYPE_CHECKING, ClassVar, Literal, overload

from buckle.analysis.buckling.bars import bar_warning
from buckle.analysis.collapse import analysis
from buckle.analysis.collapse.record import PlasticHinge
from buckle.analysis.loaded import LoadedFrame
from buckle.api.arguments import one_of, positive, require
from buckle.api.frames.combinations import PreparedFrame, governing
from buckle.api.frames.gates import struts_hold
from buckle.api.frames.scope import IN_PLANE_ONLY, unheeded
from buckle.api.requirements import Requirement, heeding, least_factor
from buckle.api.results import FRAME_KEYS, FrameResult, about
from buckle.errors import BuckleError, Notice
from buckle.model.frame import Frame
from buckle.wording import apart

if TYPE_CHECKING:
    from buckle.api.frames.fibres import FibreCollapse

# The share of their factor that hinges can vouch for, where they are on the unsafe side.
_SURE = 0.6
ASSUMED = (
    "Members are elastic between hinges, with no residual stress. Hinges have no length and turn without limit. "
    "Shear does not lower Mp, and local buckling is left out."
)


@dataclass(frozen=True, repr=False, kw_only=True)
class Collapse(FrameResult):
    """The collapse of one frame under one combination. A factor is None where no load brings it about."""

    combination: str | None
    method: str = "hinges"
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
    KEYS: ClassVar = (*FRAME_KEYS, "method", *FACTORS, "cause", "hinges", "assumptions")
    LEADING: ClassVar = ("collapse_factor", "cause")
    TABLES: ClassVar = ("hinges",)

    @property
    def rank(self) -> float:
        return self.collapse_factor or inf


def _confirmed(
    frame: PreparedFrame, name: str | None, found: analysis.CollapseAnalysis, least: float | None
) -> list[Requirement]:
    """Where hinges are on the unsafe side and pass with little to spare, fibres decide."""
    factor, unsafe = found.collapse_factor, any(notice.code == analysis.UNSAFE for notice in found.warnings)
    if not (unsafe and least and factor and _SURE * factor < least <= factor):
        return []
    from buckle.api.frames.fibres import in_fibres

    title, lead = "confirmed by fibres", "hinges are on the unsafe side here, so fibres must agree"
    try:
        peak = in_fibres(PreparedFrame(frame.frame), name, None, False, None).rank
    except BuckleError as error:
        return [Requirement(title, False, f"{lead}, but {error.errors[0].message}")]
    return [Requirement(title, peak >= least, f"{lead}. They give {apart(peak, least, 4)}.")]


@overload
def collapse(
    frame: Frame,
    *,
    method: Literal["hinges"] = "hinges",
    min_factor: float | None = None,
    combination: str | None = None,
) -> Collapse: ...


@overload
def collapse(
    frame: Frame,
    *,
    method: Literal["fibres"],
    code_imperfections: bool = False,
    min_factor: float | None = None,
    combination: str | None = None,
    progress: Callable[[float], None] | None = None,
) -> "FibreCollapse": ...


def collapse(
    frame: Frame,
    *,
    method: str = "hinges",
    code_imperfections: bool = False,
    min_factor: float | None = None,
    combination: str | None = None,
    progress: Callable[[float], None] | None = None,
) -> "Collapse | FibreCollapse":
    """Raise the loads until plastic hinges make a mechanism or the frame loses its stability; or find their peak, with
    yield that spreads through 'fibres'. Those can be given `code_imperfections`, and call `progress` with each factor.

    With no `combination` named, a frame that has several gives the one with the lowest collapse factor.
    """
    positive(min_factor=min_factor)
    one_of("hinges", "fibres", method=method)
    require(method == "fibres" or not code_imperfections, "`code_imperfections` needs `method` fibres.")
    if method == "fibres":
        from buckle.api.frames.fibres import in_fibres

        return governing(
            frame, combination, lambda own, name: in_fibres(own, name, min_factor, code_imperfections, progress)
        )

    def analyse(frame: PreparedFrame, name: str | None) -> Collapse:
        statics = frame.plane_statics("collapse", strength=True)
        found = analysis.collapse(loaded := LoadedFrame.on_the_way(statics, name))
        whole = any(notice.code == "no-interaction" for notice in found.warnings)
        scope = "Axial force has not lowered every Mp. " * whole + IN_PLANE_ONLY
        gate = least_factor("collapse factor", found.collapse_factor, min_factor, scope)
        gate += struts_hold(loaded, min_factor) + _confirmed(frame, name, found, min_factor)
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
