"""A buckling mode: its shape, and the members that drive it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, NamedTuple

import numpy as np

from buckle.arrays import FloatArray, totals
from buckle.system.pencil import FramePencil
from buckle.system.shapes import Shape, stations
from buckle.system.strains import SPRING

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


class Energy:
    """How a mode's energy is spread over the members. All terms are twice the energy."""

    def __init__(self, pencil: FramePencil, factor: float, motion: FloatArray) -> None:
        self._pencil, self._motion = pencil, motion
        mesh = pencil.structure.mesh
        self.strains = pencil.piece_strains(motion)
        self._work = pencil.mechanics.work(factor, self.strains)
        #: The work that compression does in each member, and that of a unit of the variable force.
        self.driving = mesh.per_member(np.maximum(-self._work.of_force, 0))
        self.variable = mesh.per_member(self._work.of_variable)

    @cached_property
    def stored(self) -> FloatArray:
        """The strain energy of each member, with its joints and foundation."""
        structure, elastic = self._pencil.structure, self._pencil.elastic
        rows, own = structure.rows, structure.rows.kind != SPRING
        squares = elastic.weight * (elastic.matrix @ self._motion) ** 2
        beyond = structure.mesh.per_member(self._work.change - self._work.of_force)
        return totals(rows.owner[own], squares[own], len(beyond)) + beyond


@dataclass(frozen=True, eq=False, repr=False)
class Mode:
    """One critical factor with its shape, scaled so that the largest ux or uy anywhere is +1.

    `factor`, `kind`, `shares`, `nodes` and `members` are public.
    """

    factor: float
    pattern: "Pattern"
    #: The variable axial force, over that of the combination in which the pattern was found.
    scale: float = 1.0

    KEYS: ClassVar = ("factor", "kind", "shares", "nodes", "members")
    LEADING: ClassVar = ("factor", "kind")

    def __getstate__(self) -> dict[str, object]:
        """As for a result: a copy has every key worked out, and no pattern."""
        return {key: getattr(self, key) for key in self.KEYS} | {"pattern": None}

    def __repr__(self) -> str:
        return f"<Mode at a factor of {self.factor:.10g}>"

    @cached_property
    def kind(self) -> str:
        """'sway' if most of the work of compression comes from whole columns leaning over, else 'member'."""
        return self.pattern.kind

    @cached_property
    def shares(self) -> dict[str, float]:
        """Each member's share of the work that compression does in this mode, largest first, down to 0.01%."""
        return dict(self.pattern.shares)

    @cached_property
    def nodes(self) -> dict[str, tuple[float, ...]]:
        """Each node's freedoms: (ux, uy, rz). Where every member is hinged, its rotation is 0."""
        return self.pattern.layout.by_node(self.pattern.node_table)

    @cached_property
    def members(self) -> dict[str, MemberShape]:
        owner, *table = self.pattern.member_table
        columns, names = [column.tolist() for column in table], self.pattern.layout.member_names
        bounds = pairwise(np.searchsorted(owner, np.arange(len(names) + 1)).tolist())
        return {name: MemberShape(*(c[a:b] for c in columns)) for name, (a, b) in zip(names, bounds, strict=True)}

    @property
    def shape(self) -> Shape:
        return self.pattern.shape

    @property
    def energy(self) -> Energy:
        return self.pattern.energy

    @property
    def load_work(self) -> float:
        """Twice the work of the variable axial force at this factor. It is negative."""
        return float(self.factor * self.scale * self.energy.variable.sum())


class Pattern:
    """The `motion` at a `root` of a pencil, and what follows from it. Combinations may share one.

    `compression` is each member's compressive force at the root, times its length.
    """

    def __init__(self, pencil: FramePencil, root: float, motion: FloatArray, compression: FloatArray) -> None:
        self.pencil, self._root, self.motion, self.compression = pencil, root, motion, compression
        self.layout = pencil.structure.layout

    @cached_property
    def energy(self) -> Energy:
        return Energy(self.pencil, self._root, self.motion)

    @cached_property
    def shape(self) -> Shape:
        """The shape at the size of `motion`."""
        structure = self.pencil.structure
        nodes = structure.strains.at_nodes(np.pad(self.motion, (0, structure.strains.size - len(self.motion))))
        return self.layout.system.shape(
            structure.mesh, nodes, self.pencil.mechanics.deflection(self._root, self.energy.strains)
        )

    def _scaled(self, values: FloatArray, unit: FloatArray | float = 1.0) -> FloatArray:
        values = values / self.shape.peak.value
        return np.where(np.abs(values) * unit < _ROUNDING, 0.0, values)

    @cached_property
    def node_table(self) -> FloatArray:
        return self._scaled(self.shape.nodes, self.layout.levers)

    @cached_property
    def member_table(self) -> tuple[np.ndarray, ...]:
        """At stations along the members: the member, the distance, and each translation."""
        member, distance, _ = self.shape.peak
        owner, x = stations(self.shape.mesh, (np.array([member]), np.array([distance])))
        return owner, x, *map(self._scaled, self.shape.at(owner, x))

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
        return "sway" if self.compression @ (self.lean**2).sum(axis=1) > self.energy.driving.sum() / 2 else "member"

    @cached_property
    def lean(self) -> FloatArray:
        """For each member, the chord rotation of its straight line of members, as in `Strains.chord_rotations`."""
        structure, layout = self.pencil.structure, self.layout
        mesh, (count, line) = structure.mesh, layout.lines
        drifts = structure.strains.chord_rotations(self.energy.strains).T * mesh.pieces.length
        drift = np.column_stack([totals(line, mesh.per_member(part), count) for part in drifts])
        return (drift / totals(line, layout.length, count)[:, None])[line]
