"""Displacements, reactions and moments in the displaced shape."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any, ClassVar, Literal

import numpy as np

from buckle.analysis.buckling.bars import bar_warning
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics import second_order as analysis
from buckle.api.arguments import positive, require
from buckle.api.frames.combinations import PreparedFrame, governing
from buckle.api.frames.scope import require_planes
from buckle.api.results import FRAME_KEYS, FrameResult, about
from buckle.arrays import FloatArray, largest
from buckle.errors import Notice
from buckle.model.frame import Frame, Planes
from buckle.system.fields import Fields

# A first-order value under this share of the largest second-order one is none, and so is not amplified.
_NOTHING = 1e-9


@dataclass(frozen=True, slots=True)
class MemberForces:
    #: The most compressive value along the member.
    axial_force: float
    #: At the `from` and the `to` end of its flexible part.
    moments: tuple[float, float]
    #: The largest size, and its distance from the `from` node.
    max_moment: float
    max_moment_at: float
    foundation_force: float
    #: Of the sections at the ends of its flexible part, and so on the member's side of any hinge.
    rotations: tuple[float, float]
    #: The largest sizes. The first is zero if the member is nowhere in tension.
    max_tension: float
    max_shear: float


@dataclass(frozen=True, slots=True)
class MemberDiagram(MemberForces):
    """With the forces and the displacements at the distances `x` from the `from` node."""

    #: `max_moment` over that of first order.
    amplification: float | None
    x: list[float]
    N: list[float]
    V: list[float]
    M: list[float]
    ux: list[float]
    uy: list[float]


@dataclass(frozen=True)
class Forces:
    nodes: dict[str, tuple[float, ...]]
    reactions: dict[str, tuple[float, ...]]
    members: dict[str, MemberForces]


@dataclass(frozen=True, repr=False, kw_only=True)
class SecondOrder(FrameResult):
    """The equilibrium of one frame under one combination, with its imperfections."""

    combination: str | None
    order: Literal[1, 2]
    #: On the loads that are not constant.
    factor: float
    critical_factor: float | None
    #: The largest in any member. It is no key of the JSON.
    max_moment: float
    slack_ties: tuple[str, ...]
    warnings: tuple[Notice, ...]
    internals: analysis.Equilibria = field(compare=False)

    KEYS: ClassVar = (
        *FRAME_KEYS,
        *("order", "factor", "critical_factor", "nodes", "reactions", "members", "first_order", "slack_ties"),
    )
    LEADING: ClassVar = ("order", "max_moment", "critical_factor")
    TABLES: ClassVar = ("members",)

    @property
    def rank(self) -> float:
        return -self.max_moment

    @cached_property
    def nodes(self) -> dict[str, tuple[float, ...]]:
        """Each node's (ux, uy, rz)."""
        return _nodes(self.internals.second)

    @cached_property
    def reactions(self) -> dict[str, tuple[float, ...]]:
        """(fx, fy, mz) on each node that has a support or a spring."""
        return _reactions(self.internals.second)

    @cached_property
    def members(self) -> dict[str, MemberDiagram]:
        fields = self.internals.second
        member, x, piece, xi = fields.diagram()
        along = [values[:, 0] for values in (*fields.along(piece, xi), *fields.shape.on_pieces(piece, xi))]
        columns = [(values + 0.0).tolist() for values in (x, *along)]
        bounds = pairwise(np.searchsorted(member, np.arange(len(fields.layout.length) + 1)).tolist())
        gains = amplification(np.abs(fields.peak_moments[0]), np.abs(self.internals.first.peak_moments[0]))
        rows: Iterator[list[Any]] = (
            [gain, *(column[a:b] for column in columns)] for gain, (a, b) in zip(gains, bounds, strict=True)
        )
        return {
            name: MemberDiagram(*summary, *own) for (name, summary), own in zip(_summaries(fields), rows, strict=True)
        }

    @cached_property
    def first_order(self) -> Forces:
        return forces(self.internals.first)


def second_order(
    frame: Frame,
    *,
    factor: float = 1.0,
    first_order: bool = False,
    combination: str | None = None,
    planes: Planes | None = None,
) -> SecondOrder:
    """Equilibrium with P-Delta and P-delta, at this `factor` on the loads that are not constant.

    At or above the critical load there is none, and an AnalysisError is raised, unless only `first_order` is asked for.
    With no `combination` named, a frame that has several gives the one with the largest moment. A file that speaks of
    lateral support needs `planes` 'in'.
    """
    require(factor is not None, "`factor` must be a positive number.")
    positive(factor=factor)
    require_planes(planes)

    def analyse(frame: PreparedFrame, name: str | None) -> SecondOrder:
        loaded = LoadedFrame(frame.plane_statics("second-order", planes), name, factor, frame.imperfections.sway)
        found = analysis.second_order(loaded, factor, first_order=first_order)
        return SecondOrder(
            **about(frame),
            combination=name,
            order=1 if first_order else 2,
            factor=float(factor),
            critical_factor=found.critical_factor,
            max_moment=largest(found.second.peak_moments[0]),
            slack_ties=found.loaded.slack_names,
            warnings=(*found.warnings, *bar_warning(found.loaded.first_bar, factor)),
            internals=found,
        )

    return governing(frame, combination, analyse)


def amplification(second: FloatArray, first: FloatArray) -> list[float | None]:
    """Second-order sizes over first-order ones, where there is something to amplify."""
    known = np.abs(first) > _NOTHING * largest(second)
    ratios = (second / np.where(known, first, 1)).tolist()
    return [ratio if is_known else None for ratio, is_known in zip(ratios, known.tolist(), strict=True)]


def forces(fields: Fields) -> Forces:
    members = {name: MemberForces(*summary) for name, summary in _summaries(fields)}
    return Forces(_nodes(fields), _reactions(fields), members)


def _nodes(fields: Fields) -> dict[str, tuple[float, ...]]:
    return fields.layout.by_node(fields.displacements)


def _reactions(fields: Fields) -> dict[str, tuple[float, ...]]:
    return {fields.layout.node_names[i]: tuple(fields.reactions[i].tolist()) for i in fields.layout.supported}


def _summaries(fields: Fields) -> Iterator[tuple[str, tuple[Any, ...]]]:
    """Each member's name, with the fields of its `MemberForces`."""
    (moments, places), axial = fields.peak_moments, fields.state.axial
    columns = (
        *(axial.least(), fields.end_moments, np.abs(moments), places, fields.foundation_forces, fields.end_rotations),
        *(axial.tension(), fields.peak_shears),
    )
    lists = (column.tolist() if column.ndim == 1 else map(tuple, column.tolist()) for column in columns)
    return zip(fields.layout.member_names, zip(*lists, strict=True), strict=True)
