"""A buckling mode: its shape, and the members that drive it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, NamedTuple

import numpy as np

from buckle.arrays import FloatArray, totals
from buckle.system.pencil import Deformation
from buckle.system.shapes import Shape, stations

#: Factors within this share of each other count as one repeated factor, whose modes may mix.
REPEATED = 1e-6
# Of a mode's largest displacement or of its whole work, a share that is rounding.
_ROUNDING = 1e-12
# `shares` lists the members with at least this share, and the first few in any case.
_LEAST_SHARE, _LEADERS = 1e-4, 3


class MemberShape(NamedTuple):
    """Displacements in the frame's axes at the distances `x` from a member's `from` node."""

    x: list[float]
    ux: list[float]
    uy: list[float]


class SpaceMemberShape(NamedTuple):
    """As `MemberShape`, for the centroids; with the `twist` about the member, in radians."""

    x: list[float]
    ux: list[float]
    uy: list[float]
    uz: list[float]
    twist: list[float]


@dataclass(frozen=True, eq=False, repr=False)
class Mode:
    """One critical factor with its shape, scaled so that the largest translation is +1; or, with none, the twist.

    `factor`, `kind`, `plane`, `shares`, `nodes` and `members` are public.
    """

    factor: float
    pattern: "Pattern"
    #: The variable forces, over those of the combination in which the pattern was found.
    scale: float = 1.0

    KEYS: ClassVar = ("factor", "kind", "plane", "shares", "nodes", "members")
    LEADING: ClassVar = ("factor", "kind")

    def __getstate__(self) -> dict[str, object]:
        """As for a result: a copy has every key worked out, and no pattern."""
        return {key: getattr(self, key) for key in self.KEYS} | {"pattern": None}

    def __repr__(self) -> str:
        return f"<Mode at a factor of {self.factor:.10g}>"

    @cached_property
    def kind(self) -> str:
        """'torsional', 'flexural-torsional' or 'lateral-torsional' where members twist. Else 'sway' if most of the
        work of compression comes from whole columns leaning over, and 'member' if not.
        """
        return self.pattern.kind

    @cached_property
    def plane(self) -> str | None:
        """Whether the mode of a plane frame is 'in' its plane or 'out' of it; None in a space frame."""
        return self.energy.plane

    @cached_property
    def shares(self) -> dict[str, float]:
        """Each member's share of the work that the forces do in this mode, largest first, down to 0.01%."""
        return dict(self.pattern.shares)

    @cached_property
    def nodes(self) -> dict[str, tuple[float, ...]]:
        """Each node's freedoms: (ux, uy, rz), or all six in space. A node that no member turns has no rotation."""
        return self.pattern.layout.by_node(self.pattern.node_table)

    @cached_property
    def members(self) -> dict[str, MemberShape | SpaceMemberShape]:
        owner, *table = self.pattern.member_table
        columns, names = [column.tolist() for column in table], self.pattern.layout.member_names
        bounds = pairwise(np.searchsorted(owner, np.arange(len(names) + 1)).tolist())
        record = SpaceMemberShape if self.pattern.layout.frame.in_space else MemberShape
        return {name: record(*(c[a:b] for c in columns)) for name, (a, b) in zip(names, bounds, strict=True)}

    @property
    def shape(self) -> Shape:
        return self.pattern.shape

    @property
    def energy(self) -> Deformation:
        return self.pattern.energy

    @property
    def load_work(self) -> float:
        """Twice the work of the variable forces at this factor. It is negative."""
        return float(self.factor * self.scale * self.energy.variable.sum())


class Pattern:
    """A mode apart from its factor, which combinations may share.

    `compression` is each member's compressive force at the root, times its length.
    """

    def __init__(self, energy: Deformation, compression: FloatArray) -> None:
        self.energy, self.layout, self.compression = energy, energy.layout, compression

    @property
    def shape(self) -> Shape:
        return self.energy.shape

    def _scaled(self, values: FloatArray, unit: FloatArray | float = 1.0) -> FloatArray:
        values = values / self.shape.peak.value
        return np.where(np.abs(values) * unit < _ROUNDING, 0.0, values)

    @cached_property
    def node_table(self) -> FloatArray:
        return self._scaled(self.shape.nodes, self.layout.levers)

    @cached_property
    def member_table(self) -> tuple[np.ndarray, ...]:
        """At stations along the members: the member, the distance, each translation, and any twist."""
        member, distance, *_ = self.shape.peak
        owner, x = stations(self.shape.mesh, (np.array([member]), np.array([distance])))
        twists = (self._scaled(twist, self.layout.scale) for twist in self.shape.twists(owner, x))
        return owner, x, *map(self._scaled, self.shape.at(owner, x)), *twists

    @cached_property
    def share_table(self) -> FloatArray:
        return self.energy.driving / self.energy.driving.sum()

    @cached_property
    def shares(self) -> dict[str, float]:
        shares = self.share_table
        order = np.argsort(-shares.round(9), kind="stable")[: max(int((shares >= _LEAST_SHARE).sum()), _LEADERS)]
        return {self.layout.member_names[i]: float(shares[i]) for i in order.tolist() if shares[i] > _ROUNDING}

    @cached_property
    def kind(self) -> str:
        leaning = self.compression @ (self.lean**2).sum(axis=1)
        return self.energy.kind or ("sway" if leaning > self.energy.driving.sum() / 2 else "member")

    @cached_property
    def lean(self) -> FloatArray:
        """For each member, the chord rotation of its straight line of members, as in `Deformation.drifts`."""
        count, line = self.layout.lines
        drift = np.column_stack([totals(line, part, count) for part in self.energy.drifts.T])
        return (drift / totals(line, self.layout.length, count)[:, None])[line]
