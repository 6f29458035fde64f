"""The seam between plane and space: all that an analysis may ask for which depends on the freedoms of a node.

An analysis takes a `System` from `layout.system`, and never names the kind of frame that it has.
"""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

from buckle.arrays import BoolArray, FloatArray, IntArray

if TYPE_CHECKING:
    from buckle.members.mechanics import Mechanics
    from buckle.members.pieces import Pieces
    from buckle.system.axial import AxialForce
    from buckle.system.fields import Fields
    from buckle.system.layout import Layout
    from buckle.system.loads import Loads
    from buckle.system.mesh import Mesh
    from buckle.system.pencil import Pencils
    from buckle.system.response import Response, State
    from buckle.system.strains import Strains
    from buckle.system.structure import Structure


class System(ABC):
    """What statics and buckling need."""

    @abstractmethod
    def free_motion(self, layout: "Layout", present: BoolArray) -> FloatArray | None:
        """A motion, as a table of nodes, that strains none of the members `present`; None if there is none."""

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


class SecondOrderSystem(System):
    """What the analyses of the displaced frame need too. Only the plane has one."""

    @abstractmethod
    def mechanics(
        self,
        pieces: "Pieces",
        constant: FloatArray | None = None,
        variable: FloatArray | None = None,
        *,
        cubic: bool = False,
        curved: BoolArray | bool = False,
    ) -> "Mechanics":
        """The stiffness of pieces under the forces `constant + factor * variable`; as cubic elements if `cubic`.

        Pieces that are marked `curved` must be able to take an initial shape.
        """

    @abstractmethod
    def parts_needed(
        self, pieces: "Pieces", first: FloatArray, last: FloatArray, clearance: FloatArray, curved: bool
    ) -> IntArray:
        """Into how many parts to cut each piece, so that none buckles by itself under forces from `first` to `last`."""

    @abstractmethod
    def greatest_compression(self, pieces: "Pieces") -> FloatArray:
        """The force above which each piece would have to be cut."""

    @abstractmethod
    def fields(self, state: "State") -> "Fields":
        """The forces and displacements along the members, in a state of equilibrium."""
