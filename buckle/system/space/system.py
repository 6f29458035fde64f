"""The answers of space to what the analyses ask of a system."""

from buckle.system.mesh import Mesh
from buckle.system.space.forces import SpaceForces
from buckle.system.space.loading import SpaceLoads
from buckle.system.space.mechanism import free_motion
from buckle.system.space.ranges import SpacePencils
from buckle.system.space.refinement import Stressed
from buckle.system.space.statics import space_forces
from buckle.system.space.strains import SpaceStrains
from buckle.system.system import System


class SpaceSystem(System):
    free_motion = staticmethod(free_motion)
    loads = staticmethod(SpaceLoads)
    strains = staticmethod(SpaceStrains)
    forces = staticmethod(space_forces)
    no_forces = staticmethod(SpaceForces.zero)
    pencils = staticmethod(SpacePencils)

    def resolved(self, mesh: Mesh) -> Mesh:
        return Stressed().resolved(mesh, 0.0)[0]
