"""The displacements and forces of a structure under one loading, and how far rounding lets them be trusted."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from buckle.arrays import EPSILON, FloatArray, largest
from buckle.errors import AnalysisError, Notice
from buckle.members.pieces import PieceLoad
from buckle.solver.elastic import ill_conditioned
from buckle.system.axial import AxialForce
from buckle.system.loading import Loading
from buckle.system.mechanism import require_resisted
from buckle.system.strains import JOINT, STRETCH
from buckle.system.structure import Structure

# A force under this fraction of the frame's largest is always taken for rounding.
_FLOOR = 1e-13
#: A force within this many times a sample of rounding is taken for rounding.
MARGIN = 10
# Past this fraction, rounding has swamped the forces.
_SWAMPED = 1e-4
# A rigid member is torn if it misses by this share of the imposed movement, beyond the rounding of the displacements.
_TORN, _ROUNDING = 1e-6, 1e-12


@dataclass(frozen=True, eq=False)
class Response:
    """Displacements of all freedoms, and forces in all elastic rows, under one loading."""

    structure: Structure
    loading: Loading
    #: The loads on all freedoms.
    load: FloatArray
    displacement: FloatArray
    force: FloatArray

    @cached_property
    def axial(self) -> AxialForce:
        mesh = self.structure.mesh
        force = self.loading.axial.copy()
        force[:, 0] += self.force[mesh.member]
        noise = self._noise()
        force[mesh.per_member(np.abs(force).sum(axis=1) > noise[mesh.member]).take(mesh.member) == 0] = 0
        return AxialForce(mesh, force, noise)

    @property
    def elongation(self) -> FloatArray:
        """Of each member, beyond its free expansion."""
        expansion = self.loading.expansion
        return self.structure.rows.matrix[: len(expansion)] @ self.displacement - expansion

    @cached_property
    def rounding(self) -> list[FloatArray]:
        """Samples of what random errors in the last digit of each coordinate and each term do to the rows' forces."""
        structure, elastic = self.structure, self.structure.elastic
        layout, free = structure.layout, structure.strains.free
        size = abs(structure.rows.matrix)
        # Far from the origin, a member's direction is known to fewer digits than its coordinates.
        error = EPSILON * (1 + np.abs(layout.coordinates[layout.nodes]).max(axis=(1, 2)) / layout.length)
        row_error = np.full(len(self.force), EPSILON)
        row_error[: len(error)] = np.where(np.count_nonzero(layout.direction, axis=1) == 1, EPSILON, error)
        unbalanced = (size.T @ (row_error * np.abs(self.force)) + EPSILON * np.abs(self.load))[:free]
        misfit = row_error * (size @ np.abs(self.displacement))
        random = np.random.default_rng(0)
        errors = [[part * random.standard_normal(len(part)) for part in (unbalanced, misfit)] for _ in range(2)]
        return [elastic.solve(load, rest, steps=1)[1] for load, rest in errors]

    @cached_property
    def floor(self) -> float:
        """A force under this is always taken for rounding."""
        rows, stretches = self.force * self.structure.elastic.row_size, self.force[: len(self.structure.EA)]
        return _FLOOR * max(largest(rows), largest(stretches), largest(self.loading.axial))

    def _noise(self) -> FloatArray:
        noise = MARGIN * np.abs(self.rounding)[:, : len(self.structure.EA)].max(axis=0)
        if self.load[: self.structure.strains.free].any() and noise.max() > _SWAMPED / _FLOOR * self.floor:
            raise ill_conditioned()
        return np.maximum(noise, self.floor)


@dataclass(frozen=True, eq=False)
class State(Response):
    """A response with all that its moments follow from."""

    #: The axial force that acts on the deflections: none in a first-order state.
    acting: FloatArray
    piece_load: PieceLoad
    #: Forces on each piece's strains, from `acting` less those from `piece_load`.
    extra: FloatArray
    #: The force in each member's stretch, in each round of the iteration so far.
    rounds: tuple[FloatArray, ...] = ()

    @property
    def stretch(self) -> FloatArray:
        return self.force[: len(self.structure.EA)]


def load_vector(structure: Structure, loading: Loading, terms: FloatArray) -> FloatArray:
    """The loads on all freedoms, given the forces on each piece's strains from loads spread across it."""
    layout, strains = structure.layout, structure.strains
    require_resisted(layout, loading.node_forces)
    load = strains.from_nodes(layout.to_node_axes(loading.node_forces))
    load += strains.point_loads(loading)
    # A plastic hinge lies inside its piece, past any point load at the cut.
    load[strains.plastic] = [-hinge.moment for hinge in structure.mesh.hinges]
    return load + terms.ravel() @ strains.pieces


def imposed(structure: Structure, loading: Loading) -> tuple[FloatArray, FloatArray]:
    """The movement of the held freedoms, and the strain that the free ones must give a row to relax it."""
    displacement = structure.strains.from_nodes(loading.movements)
    displacement[structure.strains.plastic] = [hinge.kink or 0.0 for hinge in structure.mesh.hinges]
    rest = -(structure.rows.matrix @ displacement)
    rest[: len(loading.expansion)] += loading.expansion
    return displacement, rest


def require_fit(structure: Structure, displacement: FloatArray, rest: FloatArray) -> None:
    """Refuse an imposed movement that rigid members cannot follow."""
    elastic = structure.elastic
    rigid = elastic.rigid
    if not rest[rigid].any():
        return
    length = np.where(structure.rows.kind[rigid] == STRETCH, 1.0, structure.layout.scale)
    gap = np.abs(elastic.matrix[rigid] @ displacement - rest[rigid]) * length
    torn = gap > _TORN * largest(rest[rigid] * length) + _ROUNDING * largest(displacement * elastic.lever)
    if torn.any():
        owner, own = structure.rows.owner[rigid[torn]], structure.rows.kind[rigid[torn]] <= JOINT
        names = structure.layout.named(owner[own]) if own.any() else "a rigid restraint, support or coupling"
        message = (
            f"the support movement or temperature would have to stretch or bend {names}, "
            "which cannot: the force would be infinite. Give the members there a finite EA and EI."
        )
        raise AnalysisError(Notice("rigid-restraint", message))
