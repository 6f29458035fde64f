"""Member checks to a design code."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar, Literal

from buckle.api.arguments import require
from buckle.api.codes import design_code, require_code_arguments
from buckle.api.frames.combinations import PreparedFrame, governing
from buckle.api.frames.scope import require_planes
from buckle.api.requirements import Requirement, heeding
from buckle.api.results import FRAME_KEYS, FrameResult, about
from buckle.design import check as design
from buckle.design.route import route
from buckle.errors import Notice
from buckle.model.frame import Frame, Planes
from buckle.model.keys import COMPRESSION_ONLY, FOLLOWER, SLIDES
from buckle.wording import apart

# A frame with no stable equilibrium ranks below any utilisation.
_UNSTABLE = 1e9


@dataclass(frozen=True, slots=True)
class WorkingStep:
    symbol: str
    value: float | str
    #: The clause, or how it was found.
    source: str


@dataclass(frozen=True, slots=True)
class CheckedMember:
    """In the worse direction of tilt. What only buckling has is None for a member that is not compressed."""

    axial_force: float
    max_moment: float
    buckling_length: float | None
    slenderness: float | None
    chi: float | None
    resistance: float
    utilisation: float
    clause: str
    working: tuple[WorkingStep, ...]


@dataclass(frozen=True, repr=False, kw_only=True)
class Check(FrameResult):
    """The check of one frame under one combination. It passes if it `holds`; its warnings say what it left out."""

    combination: str | None
    code: str
    route: str
    critical_factor: float | None
    sway: float
    #: False if the second-order analysis has no answer. The utilisations are then first-order, and too low.
    stable: bool
    #: The highest of any member.
    utilisation: float
    members: dict[str, CheckedMember]
    warnings: tuple[Notice, ...]
    internals: design.FrameCheck = field(compare=False)

    KEYS: ClassVar = (*FRAME_KEYS, "code", "route", "critical_factor", "sway", "stable", "utilisation", "members")
    LEADING: ClassVar = ("code", "utilisation")
    TABLES: ClassVar = ("members",)

    @property
    def rank(self) -> float:
        return -self.utilisation - _UNSTABLE * (not self.stable)


def check(
    frame: Frame,
    code: Literal["ec3", "aisc"],
    *,
    gamma_m0: float | None = None,
    gamma_m1: float | None = None,
    asd: bool = False,
    combination: str | None = None,
    planes: Planes | None = None,
) -> Check:
    """Check every member in the plane of the frame, to EN 1993-1-1:2005 or AISC 360-16.

    Eurocode's partial factors are 1 unless given. `asd` is allowable strength design, in place of LRFD. With no
    `combination` named, a frame that has several gives the one with the highest utilisation. A file that speaks of
    lateral support needs `planes` 'in'.
    """
    require(code is not None, "`code` is 'ec3' or 'aisc'.")
    require_planes(planes)
    require_code_arguments(code, gamma_m0, gamma_m1, asd)

    def analyse(frame: PreparedFrame, name: str | None) -> Check:
        found = design.check(
            frame.plane_statics("check", planes, strength=True, refused=(*SLIDES, FOLLOWER, COMPRESSION_ONLY)),
            name,
            design_code(code, frame.units, gamma_m0, gamma_m1, asd),
        )
        members = {key: _member(member) for key, member in found.members.items()}
        return Check(
            **about(frame),
            combination=name,
            code=code,
            route=route(found),
            critical_factor=found.critical_factor,
            sway=found.sway,
            stable=found.stable,
            utilisation=max((member.utilisation for member in members.values()), default=0.0),
            members=members,
            warnings=found.warnings,
            requirements=heeding(_requirements(members, found.stable), found.warnings, strength=True),
            internals=found,
        )

    return governing(frame, combination, analyse)


def _member(found: design.MemberCheck) -> CheckedMember:
    demand, rating = found.demand, found.rating
    return CheckedMember(
        axial_force=-demand.compression or demand.tension,
        max_moment=demand.moment,
        buckling_length=found.length,
        slenderness=rating.slenderness,
        chi=rating.chi,
        resistance=rating.resistance,
        utilisation=float(rating.utilisation),
        clause=rating.clause,
        working=tuple(WorkingStep(step.symbol, step.value, step.source) for step in (*found.steps, *rating.steps)),
    )


def _requirements(members: dict[str, CheckedMember], stable: bool) -> Iterator[Requirement]:
    for name, member in members.items():
        message = f"member '{name}' has a utilisation of {apart(member.utilisation, 1, 3)} by {member.clause}."
        yield Requirement(f"member {name}", member.utilisation <= 1, message)
    if not stable:
        message = (
            "with its imperfections and design stiffness the frame has no stable equilibrium. The utilisations "
            "are first-order, and too low."
        )
        yield Requirement("frame stable", False, message)
