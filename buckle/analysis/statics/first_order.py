"""First-order analysis: the axial forces that the loads cause, and how far rounding lets them be trusted."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from buckle.analysis.buckling.reuse import Solutions
from buckle.arrays import EPSILON, FloatArray, largest
from buckle.errors import AnalysisError, Notice
from buckle.members.pieces import PieceLoad
from buckle.model.frame import Frame
from buckle.solver.elastic import ill_conditioned
from buckle.system.axial import AxialForce
from buckle.system.layout import Layout
from buckle.system.mesh import Mesh
from buckle.system.plane.loading import Loading, Loads
from buckle.system.plane.mechanism import require_resisted, require_stable
from buckle.system.plane.strains import STRETCH
from buckle.system.structure import Structure

# A force under this fraction of the frame's largest is always taken for rounding.
_FLOOR = 1e-13
# Past this fraction, rounding has swamped the forces.
_SWAMPED = 1e-4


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

    def _noise(self) -> FloatArray:
        """What random errors in the last digit of each coordinate and each term do to the axial forces."""
        structure, elastic = self.structure, self.structure.elastic
        layout, free = structure.layout, structure.strains.free
        size = abs(structure.rows.matrix)
        # Far from the origin, a member's direction is known to fewer digits than its coordinates.
        error = EPSILON * (1 + np.abs(layout.xy[layout.nodes]).max(axis=(1, 2)) / layout.length)
        row_error = np.full(len(self.force), EPSILON)
        row_error[: len(error)] = np.where(layout.cos * layout.sin == 0, EPSILON, error)
        unbalanced = (size.T @ (row_error * np.abs(self.force)) + EPSILON * np.abs(self.load))[:free]
        misfit = row_error * (size @ np.abs(self.displacement))
        random, noise = np.random.default_rng(0), np.zeros(len(error))
        for _ in range(2):
            load, rest = (part * random.standard_normal(len(part)) for part in (unbalanced, misfit))
            noise = np.maximum(noise, 10 * np.abs(elastic.solve(load, rest, steps=1)[1][: len(noise)]))
        scale = max(largest(self.force * elastic.row_size), largest(self.force[: len(noise)]))
        scale = max(scale, largest(self.loading.axial))
        if self.load[:free].any() and noise.max() > _SWAMPED * scale:
            raise ill_conditioned()
        return np.maximum(noise, _FLOOR * scale)


class Statics:
    """A frame that is no mechanism, ready for any of its combinations."""

    def __init__(self, frame: Frame) -> None:
        self.layout = layout = Layout(frame)
        require_stable(layout, np.ones(len(layout.length), dtype=bool))
        self.loads = Loads(layout)
        self.mesh = Mesh.cut_at(layout, *self.loads.steps()).resolved()
        self._structures: dict[bytes, Structure] = {}
        self.solutions = Solutions() if len(frame.combinations) > 1 else None

    def require_loads_resisted(self) -> None:
        """Refuse, without solving, a load in any combination on a freedom that nothing takes."""
        for factors in self.layout.frame.combinations.values() or [None]:
            require_resisted(self.layout, self.loads.on(self.mesh, self.loads.scale(factors)).node_forces)

    def structure(self, EA: FloatArray) -> Structure:
        """The factorised stiffness with these axial stiffnesses. The last few are kept for other combinations."""
        key = EA.tobytes()
        structure = self._structures.pop(key, None) or Structure(self.mesh, EA)
        self._structures[key] = structure
        if len(self._structures) > 3:
            del self._structures[next(iter(self._structures))]
        return structure

    def respond(self, EA: FloatArray, scale: FloatArray) -> Response:
        """The first-order response to the loads, each times its `scale`."""
        structure, loading = self.structure(EA), self.loads.on(self.mesh, scale)
        load = load_vector(structure, loading, structure.unloaded.load_terms(0, PieceLoad(loading.across)))
        displacement, rest = imposed(structure, loading)
        free = structure.strains.free
        displacement[:free], force = structure.elastic.solve(load[:free], rest)
        require_fit(structure, displacement[:free], rest)
        return Response(structure, loading, load, displacement, force)


def load_vector(structure: Structure, loading: Loading, terms: FloatArray) -> FloatArray:
    """The loads on all freedoms, given the forces on each piece's strains from loads spread across it."""
    layout, strains = structure.layout, structure.strains
    require_resisted(layout, loading.node_forces)
    load = strains.from_nodes(layout.to_node_axes(loading.node_forces))
    load += loading.point_terms(structure.mesh.pieces.length).ravel() @ strains.pieces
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
    torn = gap > 1e-6 * largest(rest[rigid] * length) + 1e-12 * largest(displacement * elastic.lever)
    if torn.any():
        names = structure.layout.named(structure.rows.owner[rigid[torn]])
        message = (
            f"the support movement or temperature would have to stretch or bend {names}, "
            "which cannot: the force would be infinite. Give the members there a finite EA and EI."
        )
        raise AnalysisError(Notice("rigid-restraint", message))
