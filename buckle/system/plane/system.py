"""The plane's answers to what the analyses ask of a system."""

from typing import TYPE_CHECKING

from buckle.members.plane.mechanics import PlaneMechanics
from buckle.members.plane.resolution import greatest_compression, parts_needed
from buckle.system.axial import AxialForce
from buckle.system.mesh import Mesh
from buckle.system.plane.loading import PlaneLoads
from buckle.system.plane.mechanism import free_motion
from buckle.system.plane.ranges import PlanePencils
from buckle.system.plane.strains import PlaneStrains
from buckle.system.system import SecondOrderSystem

if TYPE_CHECKING:
    from buckle.system.fields import Fields
    from buckle.system.response import Response, State


class PlaneSystem(SecondOrderSystem):
    free_motion = staticmethod(free_motion)
    loads = staticmethod(PlaneLoads)
    strains = staticmethod(PlaneStrains)
    no_forces = staticmethod(AxialForce.zero)
    pencils = staticmethod(PlanePencils)
    mechanics = staticmethod(PlaneMechanics)
    parts_needed = staticmethod(parts_needed)
    greatest_compression = staticmethod(greatest_compression)

    def resolved(self, mesh: Mesh) -> Mesh:
        return mesh.resolved()

    def forces(self, response: "Response") -> AxialForce:
        return response.axial

    def fields(self, state: "State") -> "Fields":
        # `solve` does not need them, and does not wait for their import.
        from buckle.system.plane.fields import PlaneFields

        return PlaneFields(state)
