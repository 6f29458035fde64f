"""The forces in a frame's members, supports and restraints, as the records of a result."""

from dataclasses import dataclass, fields
from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from buckle.arrays import FloatArray, largest
from buckle.members.series import as_curve
from buckle.system.fields import Fields

if TYPE_CHECKING:
    from buckle.system.space.fields import SpaceFields

Record = TypeVar("Record")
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
class _InSpace:
    #: As `moments` and `rotations`, for bending along the section's z; and the twists at the same places.
    moments_lateral: tuple[float, float]
    rotations_lateral: tuple[float, float]
    twists: tuple[float, float]
    #: The largest sizes. The torque is about the shear centre.
    max_moment_lateral: float
    max_shear_lateral: float
    max_torque: float
    max_bimoment: float
    max_twist: float
    #: The normal stress; None if the section is not known well enough.
    max_stress: float | None


@dataclass(frozen=True)
class SpaceMemberForces(_InSpace, MemberForces):
    """Of a member in space, or of one of a plane frame that may leave its plane."""


@dataclass(frozen=True)
class SpaceMemberDiagram(_InSpace, MemberDiagram):
    """With the torque `T` and the bimoment `B`."""

    V_lateral: list[float]
    M_lateral: list[float]
    T: list[float]
    B: list[float]
    uz: list[float]
    twist: list[float]


@dataclass(frozen=True)
class RestraintForce:
    """What a restraint puts on its member: along the section's z, and about its x."""

    member: str
    #: None for one all along.
    at: float | None
    #: Over the centroid.
    height: float
    force: float
    moment: float
    #: The largest sizes for one all along, and that of the shear in a shear panel; else None.
    force_per_length: float | None = None
    moment_per_length: float | None = None
    shear: float | None = None


@dataclass(frozen=True)
class Forces:
    nodes: dict[str, tuple[float, ...]]
    reactions: dict[str, tuple[float, ...]]
    members: dict[str, MemberForces]
    restraints: tuple[RestraintForce, ...] = ()


def in_space(found: Fields) -> "SpaceFields | None":
    return cast("SpaceFields", found) if found.layout.frame.in_space else None


def amplification(second: FloatArray, first: FloatArray) -> list[float | None]:
    """Second-order sizes over first-order ones, where there is something to amplify."""
    known = np.abs(first) > _NOTHING * largest(second)
    ratios = (second / np.where(known, first, 1)).tolist()
    return [ratio if is_known else None for ratio, is_known in zip(ratios, known.tolist(), strict=True)]


def forces(found: Fields) -> Forces:
    members = _records(SpaceMemberForces if in_space(found) else MemberForces, found, _summaries(found))
    return Forces(nodes(found), reactions(found), members, restraints(found))


def nodes(found: Fields) -> dict[str, tuple[float, ...]]:
    return found.layout.by_node(found.displacements)


def reactions(found: Fields) -> dict[str, tuple[float, ...]]:
    return {found.layout.node_names[i]: tuple(found.reactions[i].tolist()) for i in found.layout.supported}


def restraints(found: Fields) -> tuple[RestraintForce, ...]:
    if not (space := in_space(found)) or not (given := found.layout.frame.restraints):
        return ()
    return tuple(
        RestraintForce(each.member, each.at, *(row if each.at is None else row[:3]))
        for each, row in zip(given, (np.array(space.restraints).T + 0.0).tolist(), strict=True)
    )


def diagrams(second: Fields, first: Fields) -> dict[str, MemberDiagram]:
    member, x, piece, xi = second.diagram()
    along = {"x": x[:, None], **second.along(piece, xi)._asdict()}
    along |= zip(("ux", "uy", "uz"), second.shape.on_pieces(piece, xi), strict=False)
    if space := in_space(second):
        along |= zip(("V_lateral", "M_lateral"), space.along(piece, xi, space.moment_lateral)[1:], strict=True)
        along |= {"T": space.clean(as_curve(space.torque)(piece, xi)), "B": as_curve(space.bimoment)(piece, xi)}
        along["twist"] = space.shape.twist(piece, xi)
    bounds = list(pairwise(np.searchsorted(member, np.arange(len(second.layout.length) + 1)).tolist()))
    columns = _summaries(second)
    columns["amplification"] = amplification(np.abs(second.peak_moments[0]), np.abs(first.peak_moments[0]))
    for key, values in along.items():
        whole = (values[:, 0] + 0.0).tolist()
        columns[key] = [whole[a:b] for a, b in bounds]
    return _records(SpaceMemberDiagram if space else MemberDiagram, second, columns)


def _summaries(found: Fields) -> dict[str, list[Any]]:
    """The fields of `MemberForces`, or of its kind in space, for every member."""
    (moments, places), axial = found.peak_moments, found.state.axial
    columns = {
        "axial_force": axial.least(),
        "moments": found.end_moments,
        "max_moment": np.abs(moments),
        "max_moment_at": places,
        "foundation_force": found.foundation_forces,
        "rotations": found.end_rotations,
        "max_tension": axial.tension(),
        "max_shear": found.peak_shears,
    }
    if space := in_space(found):
        columns |= {"moments_lateral": space.clean(space.at_tips(space.moment_lateral)), **space.sizes}
        columns |= {"twists": space.end_turns[0], "rotations_lateral": space.end_turns[1]}
    return {
        key: np.where(np.isnan(own), None, own).tolist() if own.ndim == 1 else list(map(tuple, own.tolist()))  # type: ignore[call-overload]
        for key, own in columns.items()
    }


def _records(kind: type[Record], found: Fields, columns: dict[str, list[Any]]) -> dict[str, Record]:
    ordered = (columns[each.name] for each in fields(kind))  # type: ignore[arg-type]
    return dict(zip(found.layout.member_names, map(kind, *ordered), strict=True))
