"""First-order analysis: the axial forces that the loads cause."""

import numpy as np

from buckle.analysis.buckling.reuse import Solutions
from buckle.arrays import FloatArray
from buckle.model.frame import Frame
from buckle.system.axial import AxialForce
from buckle.system.choice import lay_out
from buckle.system.mechanism import require_resisted, require_stable
from buckle.system.mesh import Mesh
from buckle.system.response import Response, imposed, load_vector, require_fit
from buckle.system.structure import Structure


class Statics:
    """A frame that is no mechanism, ready for any of its combinations."""

    def __init__(self, frame: Frame) -> None:
        self.layout = layout = lay_out(frame)
        require_stable(layout, np.ones(len(layout.length), dtype=bool))
        self.loads = layout.system.loads(layout)
        self.mesh = layout.system.resolved(Mesh.cut_at(layout, *self.loads.steps()))
        self._structures: dict[bytes, Structure] = {}
        self.solutions = Solutions() if len(frame.combinations) > 1 else None

    def require_loads_resisted(self) -> None:
        """Refuse a load in any combination on a freedom that nothing takes. Only what can spin needs a solution."""
        for factors in self.layout.frame.combinations.values() or [None]:
            scale = self.loads.scale(factors)
            require_resisted(self.layout, self.loads.on(self.mesh, scale).node_forces)
            if self.layout.spins:
                self.state(self.layout.EA, scale)

    def state(self, EA: FloatArray, scale: FloatArray) -> tuple[AxialForce, FloatArray]:
        """The forces of the response that do second-order work, and its displacements."""
        if not scale.any():
            return self.layout.system.no_forces(self.mesh), np.zeros(self.structure(EA).strains.size)
        response = self.respond(EA, scale)
        return self.layout.system.forces(response), response.displacement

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
        load = load_vector(structure, loading, structure.strains.spread_terms(loading))
        displacement, rest = imposed(structure, loading)
        free = structure.strains.free
        displacement[:free], force = structure.elastic.solve(load[:free], rest)
        require_fit(structure, displacement[:free], rest)
        return Response(structure, loading, load, displacement, force)
