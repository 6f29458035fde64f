"""The stiffness of a frame in space under its forces, as a function of the load factor."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from buckle import limits
from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.members.space.elastic import Family, families
from buckle.members.space.functions import LOWEST
from buckle.members.space.geometric import Condensed, PoleError
from buckle.members.space.pieces import STRAINS
from buckle.solver.elastic import ill_conditioned
from buckle.solver.weights import Weights
from buckle.system.pencil import Deformation, FramePencil
from buckle.system.space.forces import SpaceForces
from buckle.system.space.freedoms import TURN_X, WARP
from buckle.system.space.modes import SpaceDeformation
from buckle.system.space.refinement import Stressed
from buckle.system.space.strains import SpaceStrains
from buckle.system.structure import Structure
from buckle.threads import mapped

# Rounds in which pieces that have a pole are halved.
_HALVINGS = 8
# With so many pieces, their families are condensed side by side.
_MANY = 500
# A long piece has no critical load of its own under this many times the top of the range.
_CLEAR = 1.2


class Concentrated(NamedTuple):
    """The work of forces at points, on all freedoms. Each array has a first axis for the sets of forces."""

    #: Twists under loads at a level and then the turns of floors, each with what its square is multiplied by.
    turns: sparse.csr_array
    weights: FloatArray
    #: The member of each that is no floor.
    members: IntArray
    #: For each joint, the rotations on its two sides in the order of x, with a block on those.
    sides: sparse.csr_array
    blocks: FloatArray
    jointed: IntArray

    def times(self, displacement: FloatArray) -> FloatArray:
        """The forces on all freedoms, from the last set."""
        on_sides = self.blocks[-1] @ (self.sides @ displacement).reshape(-1, 6, 1)
        return (self.weights[-1] * (self.turns @ displacement)) @ self.turns + on_sides.ravel() @ self.sides


def concentrated(strains: SpaceStrains, forces: Sequence[SpaceForces]) -> Concentrated:
    freedoms, base = strains.freedoms, forces[0].mesh
    levels = np.array([each.point_levels for each in forces])
    piece, column = np.nonzero(levels.any(axis=0))
    # A couple's 2ab is ((a + b)² − (a − b)²) / 2, for a = phi and b = phi′ times the member's length.
    couple = column >= 2
    sign = np.append(1.0 * couple, -np.ones(couple.sum()))
    piece, column = (np.append(part, part[couple]) for part in (piece, column))
    members = base.member[piece]
    there = strains.mesh.end_near(members, np.where(column % 2, base.end[piece], base.start[piece]))
    shares = np.column_stack([np.ones(len(sign)), sign * strains.layout.length[members]])
    twists = freedoms.rows(freedoms.ends[there][:, [TURN_X, WARP]], shares)
    turns = sparse.vstack([twists, freedoms.rows(freedoms.floors[:, 2:])], format="csr")
    weights = np.hstack([levels[:, piece, column] * np.where(sign, sign / 2, 1), [each.floors for each in forces]])

    moments = np.array([each.joints for each in forces])
    loaded = moments.any(axis=(0, 2))
    member, at = (part[loaded] for part in strains.layout.jointed)
    sides = np.stack([freedoms.outer[member, at], freedoms.inner[member, at]], axis=1)
    sides[at == 1] = sides[at == 1, ::-1]
    # −m·(theta1×theta2) is theta1·(m×theta2).
    cross = np.cross(moments[:, loaded, None, :], np.eye(3)).swapaxes(2, 3) / 2
    blocks = np.block([[0 * cross, cross], [-cross, 0 * cross]])
    return Concentrated(turns, weights, members, freedoms.rows(sides.reshape(-1, 1)), blocks, member)


class SpacePencil(FramePencil):
    """With curvatures of these `degrees` on the pieces. `sought` is as for `geometric.terms`, for each member."""

    def __init__(
        self,
        structure: Structure,
        degrees: IntArray,
        forces: tuple[SpaceForces, SpaceForces],
        sought: BoolArray,
        top: float,
    ) -> None:
        mesh, strains = structure.mesh, structure.strains
        assert isinstance(strains, SpaceStrains)

        def condensed(family: Family) -> Condensed:
            constant, variable = (each.at(mesh, family.index, family.points.xi[None]) for each in forces)
            return Condensed(family, constant, variable, sought[mesh.member[family.index]], cubic=structure.cubic)

        # The costliest go first, so that no core is left to finish alone.
        large = len(mesh) > _MANY
        self.parts = mapped(condensed, list(families(strains.space_pieces, degrees))[::-1], large=large)[::-1]
        self.points = points = concentrated(strains, forces)
        loaded = np.concatenate([(STRAINS * part.family.index[:, None] + part.loaded).ravel() for part in self.parts])
        rows = sparse.vstack([points.turns, strains.pieces[loaded], points.sides], format="csr")[:, : strains.free]
        parts = self.parts

        # The iteration often asks for one factor several times.
        @lru_cache(1)
        def change(factor: float) -> tuple[Weights, Weights]:
            changes, rates = map(list, zip(*(part.change(factor) for part in parts), strict=True))
            if len(points.jointed):
                changes.append(points.blocks[0] + factor * points.blocks[1])
                rates.append(points.blocks[1])
            return Weights(points.weights[0] + factor * points.weights[1], changes), Weights(points.weights[1], rates)

        super().__init__(structure, rows, change, forces, top)

    def _poles(self, factor: float) -> IntArray:
        """The critical loads under this factor of each piece with its ends held."""
        poles = np.zeros(len(self.structure.mesh), dtype=np.intp)
        for part in self.parts:
            poles[part.family.index] = (1 + factor * part.softening <= 0).sum(axis=1)
        return poles

    def poles(self, factor: float) -> int:
        return int(self._poles(factor).sum())

    def too_long(self) -> BoolArray:
        """The pieces that have a pole in the range after all."""
        return self._poles(self.top) > 0

    def deformation(self, factor: float, motion: FloatArray) -> Deformation:
        return SpaceDeformation(self, factor, motion)


def uncut_reach(structure: Structure, stressed: Stressed) -> float:
    """A factor that lies clear under the pieces' own critical loads, by a rough estimate of those."""
    assert stressed.forces is not None and stressed.sought is not None
    try:
        rough = SpacePencil(structure, np.full(len(structure.mesh), LOWEST), stressed.forces, stressed.sought, 0.0)
    except PoleError:
        return 0.0
    softening = min(float(part.softening.min(initial=0)) for part in rough.parts)
    return -1 / (_CLEAR**2 * softening) if softening else np.inf


def uncut_pencil(structure: Structure, stressed: Stressed, top: float) -> SpacePencil | None:
    """As `exact_pencil`, if higher degrees can take the place of a finer mesh."""
    assert isinstance(structure.strains, SpaceStrains) and stressed.forces is not None and stressed.sought is not None
    if (degrees := stressed.degrees(structure.mesh, structure.strains.space_pieces, top, long=True)).all():
        with suppress(PoleError):
            pencil = SpacePencil(structure, degrees, stressed.forces, stressed.sought, top)
            return None if pencil.poles(_CLEAR * top) else pencil
    return None


def exact_pencil(structure: Structure, stressed: Stressed, top: float) -> SpacePencil:
    """On a mesh that is exact for all factors up to `top`."""
    mesh = structure.mesh
    assert stressed.forces is not None and stressed.sought is not None
    # Waves bound a piece's own critical loads only as far as the stations show its forces. Its modes settle it.
    for _ in range(_HALVINGS):
        mesh, degrees = stressed.resolved(mesh, top)
        try:
            pencil = SpacePencil(structure.on(mesh), degrees, stressed.forces, stressed.sought, top)
            too_long = pencil.too_long()
        except PoleError:
            too_long = ~mesh.pieces.straight
        if not too_long.any():
            return pencil
        if len(mesh := mesh.split(1 + too_long)) > 10 * len(structure.mesh) + limits.ADDED_IN_SPACE:
            break
    raise ill_conditioned()
