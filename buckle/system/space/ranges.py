"""The ranges of load factors that are searched in space, and the mesh for each."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from buckle.arrays import BoolArray, FloatArray
from buckle.members.space.resolution import ALPHA, SHORTEST, STATIONS
from buckle.system.axial import AxialForce
from buckle.system.pencil import (
    DIGITS_LOST,
    FIRST_REACH,
    FREE_GROWTH,
    OUTWEIGHED,
    Deformation,
    FramePencil,
    Limit,
    Pencils,
)
from buckle.system.space.axes import Y, Z
from buckle.system.space.forces import MY, MZ, TORQUE, SpaceForces
from buckle.system.space.layout import space
from buckle.system.space.modes import Wrinkle
from buckle.system.space.pencil import SpacePencil, exact_pencil, uncut_pencil, uncut_reach
from buckle.system.space.pieces import space_pieces
from buckle.system.space.refinement import Stressed
from buckle.system.structure import Structure

# How near the search goes to a limit. A count beside a root under this still lies under the limit.
_GAP = 5e-6
# Rounds in which the place of a limit is narrowed sixteenfold.
_ZOOMS = 6
# The first range is widened only where it may grow by more than this.
_WORTH = 1.2


def separable(forces: tuple[SpaceForces, SpaceForces]) -> bool:
    """Whether the modes of a plane frame are each wholly in its plane or wholly out of it."""
    mesh, layout = forces[0].mesh, space(forces[0].mesh.layout)
    sections = layout.sections(np.arange(len(layout.length)), layout.length[:, None] * [0, 1])
    upright, flat = (np.abs(layout.axes[:, axis, 2]) > 1 - 1e-14 for axis in (Z, Y))
    symmetric = (upright & ~sections.sz.any(axis=1)) | (flat & ~sections.sy.any(axis=1) & ~layout.restrained)
    across = np.where(upright, MY, MZ)[mesh.member]
    sideways = any(each.series[np.arange(len(mesh)), across].any() or each.series[:, TORQUE].any() for each in forces)
    return bool((layout.bar | (symmetric & ~sections.skew.any(axis=1))).all()) and not sideways


class SpacePencils(Pencils):
    def __init__(self, structure: Structure, constant: AxialForce, variable: AxialForce) -> None:
        super().__init__(structure, constant, variable)
        assert isinstance(constant, SpaceForces)
        assert isinstance(variable, SpaceForces)
        self._forces, layout, mesh = (constant, variable), space(structure.layout), variable.mesh
        self._sought: BoolArray = np.ones((len(layout.length), 2), dtype=bool)
        if layout.frame.planes == "out":
            self.mixed = not separable(self._forces)
            if not self.mixed:
                self._sought = np.abs(layout.axes[:, [Y, Z], 2]) > 0.5
                turning = np.abs(layout.axes[layout.slid[0], :, 2]) < 0.5
                self._forces = replace(constant, turning=turning), replace(variable, turning=turning)
        self._stressed = Stressed(self._forces, self._sought)
        self._pieces = space_pieces(mesh)
        self._bending = np.flatnonzero(~self._pieces.straight)
        self._waves = waves = self._stressed.waves(mesh, self._pieces, self._bending)
        #: The factor up to which no piece needs more than 2**level parts.
        self._reach = cache(lambda level: float(waves.reach(ALPHA * 2.0**level).min(initial=np.inf)))
        self.flexible = waves.endless()
        self.limit, self._limit_at = self._limit(waves.reach(SHORTEST)) if self.flexible else (Limit(np.inf, -1), 0.0)

    def _limit(self, factors: FloatArray) -> tuple[Limit, float]:
        """From the factors at the stations; with its distance along the member."""
        if not np.isfinite(factors).any():
            return Limit(np.inf, -1), 0.0
        mesh, near = self.variable.mesh, factors.min(axis=1) < 1.05 * factors.min()
        piece, factors = self._bending[near], factors[near]
        # Where the forces do not change along a piece, the middle is as good as any place.
        even = factors.max(axis=1) <= factors.min(axis=1) * (1 + 1e-13)
        xi, least, reach = np.where(even, 0.0, STATIONS[0, factors.argmin(axis=1)])[:, None], factors.min(axis=1), 0.4
        for _ in range(_ZOOMS * (not even.all())):
            around = np.clip(xi[~even] + reach * np.linspace(-1, 1, 33), -1, 1)
            factors = self._stressed.waves(mesh, self._pieces, piece[~even], around).reach(SHORTEST)
            xi[~even] = np.take_along_axis(around, factors.argmin(axis=1)[:, None], 1)
            least[~even], reach = factors.min(axis=1), reach / 16
        first = [int(least.argmin())]
        factor = float(least.min())
        twists = self._stressed.waves(mesh, self._pieces, piece[first], xi[first]).bends(factor * (1 + _GAP / 1000))
        limit = Limit(factor, int(mesh.member[piece[first[0]]]), bool(twists.all()))
        return limit, float(mesh.places(piece[first], xi[first])[0, 0])

    def _softening(self) -> FloatArray:
        """What the variable forces take from the stiffness against a displacement, wherever they take anything."""
        forces, layout = self._forces[1], self.structure.layout
        length = layout.length[forces.mesh.member]
        moments = np.maximum(forces.sizes().max(axis=1), np.abs(forces.point_levels).max(axis=1))
        parts = [
            forces.compression() / length,
            moments / length**2,
            np.abs(forces.joints).ravel() / layout.scale**2,
            forces.point_softening(),
            -forces.floors / layout.diagonal**2,
        ]
        return (softening := np.concatenate(parts))[softening > 0]

    @property
    def _keeps_mesh(self) -> bool:
        """Whether long pieces are cheaper than a finer mesh, which takes a factorisation of its own."""
        return not self.structure.cubic and self.structure.elastic.unloaded.costly

    @cached_property
    def _first(self) -> float:
        """The end of the first range. Waves go by a beam's peak moment, and so end it long before the beam buckles."""
        if self._keeps_mesh:
            pressed = float(self._waves.reach(ALPHA, moments=False).min(initial=np.inf))
            if pressed > _WORTH * self._reach(0):
                return max(self._reach(0), min(pressed, self._reach(1), uncut_reach(self.structure, self._stressed)))
        return self._reach(0)

    def tops(self) -> Iterator[float]:
        if not self.variable.destabilising:
            return
        elastic, softening, cubic = self.structure.elastic, self._softening(), self.structure.cubic
        top, level = min(self._first, FIRST_REACH * elastic.least / softening.max()), 0
        if self.flexible and not cubic:
            last = self.limit.factor * (1 - _GAP)
        else:
            # Tension stiffens too, and where it outweighs all else rounding is of its size.
            strongest = max(softening.max(), (self.variable.greatest() / self.structure.layout.length).max())
            outweighed = OUTWEIGHED * elastic.stiffest / softening.min()
            last = self._last_top(outweighed, DIGITS_LOST * elastic.least / strongest)
        while top < last:
            yield float(top)
            while not cubic and self._reach(level) <= top:
                level += 1
            top = FREE_GROWTH * top if cubic else min(FREE_GROWTH * top, self._reach(level))
        yield float(last)

    def up_to(self, top: float) -> SpacePencil:
        mesh = self.structure.mesh
        if self.structure.cubic:
            return SpacePencil(self.structure, np.ones(len(mesh), dtype=np.intp), self._forces, self._sought, top)
        uncut = uncut_pencil(self.structure, self._stressed, top) if self._keeps_mesh else None
        return uncut or exact_pencil(self.structure, self._stressed, top)

    def at_limit(self, pencil: FramePencil, number: int) -> list[Deformation]:
        mesh = pencil.structure.mesh
        piece = int(mesh.locate(np.array([self.limit.member]), np.array([self._limit_at]))[0][0])
        return [Wrinkle(mesh, piece, waves, self.limit.factor) for waves in range(1, number + 1)]
