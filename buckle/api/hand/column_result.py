"""The result of `column`, and the parts that its arguments add."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, ClassVar

from buckle.api.frames.check import WorkingStep
from buckle.api.hand.member_check import MemberVerdict, Verdict
from buckle.api.requirements import Requirement, heeding
from buckle.api.results import Data, Result, as_data, keys_of
from buckle.classical.beam_column import Bending, BendingFigures
from buckle.classical.column import ColumnBuckling
from buckle.classical.elastica import Elastica
from buckle.classical.refinement import Approximation, Refinement
from buckle.design.column import Resistance
from buckle.errors import Notice
from buckle.model.frame import Planes, Units

# The column curve is listed at these slendernesses.
_CURVE = [step / 5 for step in range(16)]
_OPTIONAL = (
    "elastica",
    *keys_of(BendingFigures),
    *keys_of(Resistance),
    *keys_of(Verdict),
    *("column_curve", "exact_load", "error", "matrices", "comparison"),
    *("K_lateral", "assumed"),
)


@dataclass(frozen=True)
class Parts:
    """The analyses of one column. All but the first are None unless they were asked for."""

    buckling: ColumnBuckling
    elastica: Elastica | None = None
    bending: Bending | None = None
    resistance: Resistance | None = None
    checked: MemberVerdict | None = None
    approximation: Approximation | None = None
    comparison: tuple[Refinement, ...] | None = None


@dataclass(frozen=True)
class BuckledShape:
    load: float
    half_waves: int
    #: Heights, and the deflection at each, scaled so that its largest is +1.
    x: list[float]
    deflection: list[float]
    #: Unless only the plane is looked in: 'flexural', 'torsional' or 'flexural-torsional'; and 'in' or 'out'.
    kind: str | None = None
    plane: str | None = None


@dataclass(frozen=True)
class CurvePoint:
    slenderness: float
    chi: float


@dataclass(frozen=True)
class RitzMatrices:
    K: list[list[float]]
    G: list[list[float]]


@dataclass(frozen=True, repr=False, kw_only=True)
class ColumnResult(Result):
    """The critical loads of a single column. What was not asked for is None."""

    bc: str
    units: Units | None
    method: str
    critical_load: float
    #: Over π²EI/L², with EI at the base.
    coefficient: float
    K: float
    effective_length: float
    half_waves: int
    equation: str | None
    critical_weight: float | None
    critical_stress: float | None
    modes: tuple[BuckledShape, ...]
    elastica: Elastica | None = None
    # With a `load`.
    applied_load: float | None = None
    max_deflection: float | None = None
    first_order_deflection: float | None = None
    max_moment: float | None = None
    max_moment_at: float | None = None
    first_order_moment: float | None = None
    amplification: float | None = None
    max_stress: float | None = None
    first_yield_load: float | None = None
    # With a `code`.
    code: str | None = None
    curve: str | None = None
    slenderness: float | None = None
    chi: float | None = None
    resistance: float | None = None
    perry_load: float | None = None
    column_curve: tuple[CurvePoint, ...] | None = None
    # With both.
    utilisation: float | None = None
    clause: str | None = None
    chi_LT: float | None = None
    moment_resistance: float | None = None
    working: tuple[WorkingStep, ...] | None = None
    # With an approximate `method`.
    exact_load: float | None = None
    error: float | None = None
    matrices: RitzMatrices | None = None
    comparison: tuple[Refinement, ...] | None = None
    planes: Planes = "in"
    # Unless that is "in": the K of EI_lateral, and what the ends and braces were taken to hold out of the plane.
    K_lateral: float | None = None
    assumed: dict[str, tuple[str, ...]] | None = None
    warnings: tuple[Notice, ...]
    internals: Parts = field(compare=False)

    KEYS: ClassVar = (
        *("bc", "units", "method", "critical_load", "coefficient", "K", "effective_length", "half_waves", "equation"),
        *("critical_weight", "critical_stress", "modes", "planes", *_OPTIONAL),
    )
    LEADING: ClassVar = ("bc", "critical_load", "K")
    TABLES: ClassVar = ("modes",)

    def to_dict(self) -> Data:
        """The document of `--json`, but for its `format`."""
        # Only its own keys may be absent: a refinement keeps its `error`.
        keys = (*self.KEYS, "warnings", *["requirements"] * bool(self.requirements))
        return {key: as_data(getattr(self, key)) for key in keys if key not in self.absent}


def column_result(parts: Parts, warnings: tuple[Notice, ...], gates: Sequence[Requirement]) -> ColumnResult:
    found, column = parts.buckling, parts.buckling.column
    closed, area = column.closed_form(), column.properties.section.A
    asked, checks = _asked(parts), parts.checked.requirements if parts.checked else ()
    return ColumnResult(
        bc=f"{column.base}-{column.top}",
        units=column.units,
        method=found.method,
        critical_load=float(found.load),
        coefficient=float(found.coefficient),
        K=float(found.K),
        effective_length=float(found.K * column.length),
        half_waves=found.modes[0].half_waves,
        equation=closed[0] if closed else None,
        critical_weight=found.critical_weight,
        critical_stress=area and (found.load + column.weight * column.length) / area,
        modes=tuple(
            BuckledShape(
                float(mode.load), mode.half_waves, mode.x.tolist(), mode.deflection.tolist(), mode.kind, mode.plane
            )
            for mode in found.modes
        ),
        planes=column.planes,
        **asked,
        absent=frozenset(_OPTIONAL).difference(asked),
        warnings=warnings,
        requirements=heeding([*gates, *checks], warnings, strength=bool(parts.checked)),
        internals=parts,
    )


def _asked(parts: Parts) -> dict[str, Any]:
    """The fields that the optional parts fill."""
    asked: dict[str, Any] = {}
    if (column := parts.buckling.column).planes != "in":
        asked |= {"K_lateral": parts.buckling.K_lateral, "assumed": dict(column.analysed().assumed)}
    if parts.elastica:
        asked["elastica"] = parts.elastica
    if parts.bending:
        asked |= asdict(parts.bending.figures)
    if found := parts.resistance:
        asked |= asdict(found) | {"column_curve": tuple(CurvePoint(x, found.chi_at(x)) for x in _CURVE)}
    if parts.checked:
        asked |= vars(parts.checked.figures)
    if rough := parts.approximation:
        asked |= {"exact_load": rough.exact, "error": rough.error}
        if rough.system:
            asked["matrices"] = RitzMatrices(rough.system.K.tolist(), rough.system.G.tolist())
    if parts.comparison is not None:
        asked["comparison"] = parts.comparison
    return asked
