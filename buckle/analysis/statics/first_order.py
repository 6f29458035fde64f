"""First-order analysis: the axial forces that the loads cause."""

from copy import copy
from dataclasses import replace
from functools import cached_property

import numpy as np

from buckle.analysis.buckling.reuse import Solutions
from buckle.arrays import FloatArray, IntArray
from buckle.model.frame import Frame
from buckle.system.axial import AxialForce
from buckle.system.choice import lay_out
from buckle.system.contact import Contact
from buckle.system.elements import equal_elements
from buckle.system.mechanism import mechanism, require_resisted
from buckle.system.mesh import Mesh
from buckle.system.response import Response, imposed, load_vector, require_fit
from buckle.system.structure import Structure

# The states of contact that are kept, with their factorisations, for other combinations.
_KEPT = 3


class Statics:
    """A frame that is ready for any of its combinations. It is no mechanism, or one that tension might hold."""

    def __init__(self, frame: Frame) -> None:
        self.layout = layout = lay_out(frame)
        if self.free_motion is not None:
            every = np.arange(len(layout.length))
            taut = layout.under(replace(layout.contact, strings=every, tensions=layout.length))
            if layout.system.free_motion(taut) is not None:
                self.require_firm()
        self.loads = layout.system.loads(layout)
        self.mesh = layout.system.resolved(Mesh.cut_at(layout, *self.steps()))
        self.solutions = Solutions() if len(frame.combinations) > 1 else None
        self._whole: Statics | None = None
        self._others: dict[object, Statics] = {}

    @cached_property
    def free_motion(self) -> FloatArray | None:
        return self.layout.system.free_motion(self.layout)

    def require_firm(self) -> None:
        if self.free_motion is not None:
            raise mechanism(self.layout, self.free_motion)

    @property
    def whole(self) -> "Statics":
        """With nothing slack or lifted."""
        return self._whole or self

    def under(self, contact: Contact) -> "Statics":
        """The same frame in another state, which may be a mechanism."""
        whole = self.whole
        for known in (self, whole):
            if contact.key == known.layout.contact.key:
                return known
        if (other := whole._others.pop(contact.key, None)) is None:
            other = copy(whole)
            other._whole, other.layout = whole, whole.layout.under(contact)
            for name in ("free_motion", "structure"):
                other.__dict__.pop(name, None)
            other.mesh = replace(whole.mesh, layout=other.layout)
            if len(contact.gaps):
                other.mesh = other.layout.system.resolved(Mesh.cut_at(other.layout, *other.steps()))
        whole._others[contact.key] = other
        if len(whole._others) > _KEPT:
            del whole._others[next(iter(whole._others))]
        return other

    def steps(self, *, driving: bool = False) -> tuple[IntArray, FloatArray]:
        """Those of the loads, or only their `driving` ones; and the places where a foundation lifts."""
        (member, at), gaps = self.loads.driving_steps() if driving else self.loads.steps(), self.layout.contact.gaps
        return np.append(member, np.repeat(gaps[:, 0].astype(np.intp), 2)), np.append(at, gaps[:, 1:])

    def require_loads_resisted(self) -> None:
        """Refuse a load in any combination on a freedom that nothing takes. Only what can spin needs a solution."""
        for factors in self.layout.frame.combinations.values() or [None]:
            scale = self.loads.scale(factors)
            require_resisted(self.layout, self.loads.on(self.mesh, scale).node_forces)
            if self.layout.spins and self.free_motion is None:
                self.state(scale)

    def state(self, scale: FloatArray) -> tuple[AxialForce, FloatArray]:
        """The forces of the response that do second-order work, and its displacements."""
        if not scale.any():
            return self.layout.system.no_forces(self.mesh), np.zeros(self.structure.strains.size)
        response = self.respond(scale)
        return self.layout.system.forces(response), response.displacement

    @cached_property
    def structure(self) -> Structure:
        self.require_firm()
        return Structure(self.mesh)

    def elements(self, number: int | IntArray) -> Mesh:
        """So many equal ones on each member, cut again where the loads step."""
        return equal_elements(self.layout, number, self.loads.steps())

    def respond(self, scale: FloatArray) -> Response:
        """The first-order response to the loads, each times its `scale`."""
        structure, loading = self.structure, self.loads.on(self.mesh, scale)
        load = load_vector(structure, loading, structure.strains.spread_terms(loading))
        displacement, rest = imposed(structure, loading)
        free = structure.strains.free
        displacement[:free], force = structure.elastic.solve(load[:free], rest)
        require_fit(structure, displacement[:free], rest)
        return Response(structure, loading, load, displacement, force)
