"""The seam between plane and space: all that an analysis may ask for which depends on the freedoms of a node.

An analysis takes a `System` from `layout.system`, and never names the kind of frame that it has.
"""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

from buckle.arrays import FloatArray

if TYPE_CHECKING:
    from buckle.system.axial import AxialForce
    from buckle.system.balance import Balance
    from buckle.system.fields import Fields
    from buckle.system.imperfection import Imperfection
    from buckle.system.layout import Layout
    from buckle.system.loads import Loads
    from buckle.system.mesh import Mesh
    from buckle.system.pencil import Pencils
    from buckle.system.response import Response, State
    from buckle.system.strains import Strains
    from buckle.system.structure import Structure


class System(ABC):
    @abstractmethod
    def free_motion(self, layout: "Layout", *, mixed: bool = False) -> FloatArray | None:
        """A motion, as a table of nodes, that strains nothing; None if there is none. See `null_vector`."""

    @abstractmethod
    def loads(self, layout: "Layout") -> "Loads":
        """The frame's loads, ready for any mesh and combination."""

    @abstractmethod
    def resolved(self, mesh: "Mesh") -> "Mesh":
        """A mesh, cut until it is exact for first-order statics."""

    @abstractmethod
    def strains(self, mesh: "Mesh", cubic: bool) -> "Strains":
        """The freedoms of a mesh, and the strains that they cause; in cubic elements if `cubic`."""

    @abstractmethod
    def forces(self, response: "Response") -> "AxialForce":
        """Those of a first-order response that do second-order work."""

    @abstractmethod
    def no_forces(self, mesh: "Mesh") -> "AxialForce":
        """As `forces`, under no load."""

    @abstractmethod
    def pencils(self, structure: "Structure", constant: "AxialForce", variable: "AxialForce") -> "Pencils":
        """The stiffness under the forces `constant + factor * variable`."""

    @abstractmethod
    def balance(self, loads: "Loads", imperfection: "Imperfection") -> "Balance":
        """What finds equilibrium in the displaced shape."""

    @abstractmethod
    def fields(self, state: "State") -> "Fields":
        """The forces and displacements along the members, in a state that its `balance` gave."""
