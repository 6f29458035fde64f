"""The answers of space to what the analyses ask of a system."""

from typing import TYPE_CHECKING

from buckle.system.mesh import Mesh
from buckle.system.space.forces import SpaceForces
from buckle.system.space.loading import SpaceLoads
from buckle.system.space.mechanism import free_motion
from buckle.system.space.ranges import SpacePencils
from buckle.system.space.refinement import Stressed
from buckle.system.space.statics import space_forces
from buckle.system.space.strains import SpaceStrains
from buckle.system.system import System

if TYPE_CHECKING:
    from buckle.system.balance import Balance
    from buckle.system.fields import Fields
    from buckle.system.imperfection import Imperfection
    from buckle.system.loads import Loads
    from buckle.system.response import State


class SpaceSystem(System):
    free_motion = staticmethod(free_motion)
    loads = staticmethod(SpaceLoads)
    strains = staticmethod(SpaceStrains)
    forces = staticmethod(space_forces)
    no_forces = staticmethod(SpaceForces.zero)
    pencils = staticmethod(SpacePencils)

    def resolved(self, mesh: Mesh) -> Mesh:
        return Stressed().resolved(mesh, 0.0)[0]

    def balance(self, loads: "Loads", imperfection: "Imperfection") -> "Balance":
        from buckle.system.space.balance import SpaceBalance

        return SpaceBalance(loads, imperfection)

    def fields(self, state: "State") -> "Fields":
        from buckle.system.space.fields import SpaceFields

        return SpaceFields(state)
