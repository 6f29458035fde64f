"""The plane's answers to what the analyses ask of a system."""

from typing import TYPE_CHECKING

from buckle.system.axial import AxialForce
from buckle.system.plane.loading import PlaneLoads
from buckle.system.plane.mechanism import free_motion
from buckle.system.plane.ranges import PlanePencils
from buckle.system.plane.refinement import resolved
from buckle.system.plane.strains import PlaneStrains
from buckle.system.system import System

if TYPE_CHECKING:
    from buckle.system.balance import Balance
    from buckle.system.fields import Fields
    from buckle.system.imperfection import Imperfection
    from buckle.system.loads import Loads
    from buckle.system.response import Response, State


class PlaneSystem(System):
    """`solve` needs neither `balance` nor `fields`, and does not wait for their import."""

    free_motion = staticmethod(free_motion)
    loads = staticmethod(PlaneLoads)
    strains = staticmethod(PlaneStrains)
    no_forces = staticmethod(AxialForce.zero)
    pencils = staticmethod(PlanePencils)
    resolved = staticmethod(resolved)

    def forces(self, response: "Response") -> AxialForce:
        return response.axial

    def balance(self, loads: "Loads", imperfection: "Imperfection") -> "Balance":
        from buckle.system.plane.balance import PlaneBalance

        return PlaneBalance(loads, imperfection)

    def fields(self, state: "State") -> "Fields":
        from buckle.system.plane.fields import PlaneFields

        return PlaneFields(state)
