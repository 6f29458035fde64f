"""What a buckling analysis gives."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from buckle.errors import Notice
from buckle.solver.roots import Certificate

if TYPE_CHECKING:
    from buckle.analysis.buckling.modes import Mode


@dataclass(frozen=True, slots=True)
class MemberBuckling:
    """A member in the first mode. What follows from a compression, or from a moment, is None without one."""

    #: At a factor of 1, the most compressive value along the member. Tension is positive.
    axial_force: float
    critical_force: float | None
    #: None also for a bar or a rigid member.
    effective_length: float | None
    K: float | None
    #: False where the member hardly takes part in the mode, so that its K means little.
    takes_part: bool | None
    #: The K of an alignment chart, and d ln(factor) / d ln(EI), if they were asked for.
    chart_K: float | None = None
    sensitivity: float | None = None
    #: In space: the size of its largest bending moment, and the K of its EI_lateral.
    critical_moment: float | None = None
    K_lateral: float | None = None
    #: As `sensitivity`, for EI_lateral, and for GJ with ECw.
    sensitivity_lateral: float | None = None
    sensitivity_torsion: float | None = None


@dataclass(frozen=True)
class CriticalLoads:
    """The critical factors of one frame under one combination of loads."""

    combination: str | None
    method: str
    #: Elements a member, for the method 'fe'.
    elements: int | None
    #: The lowest factor; None if no mode is found.
    critical_factor: float | None
    modes: "tuple[Mode, ...]"
    certificate: Certificate | None
    members: dict[str, MemberBuckling]
    #: How many digits of the factors hold, up to 10.
    digits: int
    warnings: tuple[Notice, ...]
