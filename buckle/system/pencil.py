"""The stiffness of a frame as a function of the load factor, and what a motion at one of its roots consists of."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from math import inf
from typing import NamedTuple

from scipy import sparse

from buckle.arrays import FloatArray
from buckle.solver.pencil import Pencil
from buckle.solver.weights import Weights
from buckle.system.axial import AxialForce
from buckle.system.layout import Layout
from buckle.system.shapes import Shape
from buckle.system.structure import Structure

#: How near the search goes to the factor at which a member's compression reaches its GAs.
SHEAR_GAP = 1e-5
#: The first range ends where the forces outweigh the softest stiffness by this much. A rigid link on a spring has
#: buckled long before, and the count still has digits to spare.
FIRST_REACH = 1e5
#: With no member that bends, no root lies beyond where the least force outweighs the stiffest row by the first of
#: these. Beyond where the greatest does by the second, rounding would decide the count. In space, where tension and
#: moments share a piece's freedoms, the second is over the least stiffness.
OUTWEIGHED, DIGITS_LOST = 1e4, 1e10
#: A range grows by this where the mesh need not grow with it.
FREE_GROWTH = 100


class Bending(NamedTuple):
    """Twice the energy in each member. The last two are None in the plane."""

    #: In the x-y plane of its section, and in the x-z plane.
    main: FloatArray
    lateral: FloatArray | None = None
    #: St Venant's and that of warping.
    torsion: FloatArray | None = None


class Deformation(ABC):
    """A mode's shape, and how its energy is spread over the members. All terms are twice the energy."""

    layout: Layout
    #: The work that the forces do in each member where they drive the mode, and that of a unit of the variable forces.
    driving: FloatArray
    variable: FloatArray
    #: An estimate of the share by which the factor is off, for want of finer pieces.
    error: float = 0.0
    #: The name for a mode in which members twist; None if they mostly bend.
    kind: str | None = None
    #: Whether the mode of a plane frame is "in" its plane or "out" of it; None in a space frame.
    plane: str | None = None
    #: `PointWork.slides`. None for one of countless modes, which has no definite shape.
    slides: FloatArray | None = None

    @property
    @abstractmethod
    def stored(self) -> FloatArray:
        """The strain energy of each member, with its joints and foundation."""

    @property
    @abstractmethod
    def bending(self) -> Bending: ...

    @property
    @abstractmethod
    def shape(self) -> Shape: ...

    @property
    @abstractmethod
    def drifts(self) -> FloatArray:
        """The rotation of each member's chord, times its length: a column for each axis of rotation."""


class FramePencil(Pencil, ABC):
    """On one mesh, for factors up to `top`.

    No piece has a critical load of its own in that range, so the Wittrick-Williams count is the number of
    negative pivots alone.
    """

    def __init__(
        self,
        structure: Structure,
        strains: sparse.csr_array,
        change: Callable[[float], tuple[Weights, Weights]],
        forces: tuple[AxialForce, AxialForce],
        top: float,
    ) -> None:
        """`strains` and `change` are those of the pieces, to which the structure's `points` are added."""
        self.structure, self._points, points = structure, (forces[0].points, forces[1].points), structure.points
        (constant, variable), turning = self._points, forces[1].turning

        def with_points(factor: float) -> tuple[Weights, Weights]:
            (own, rate), more = change(factor), points.blocks(constant + factor * variable, turning)
            return own.then(more), rate.then(points.blocks(variable, turning, rate=True))

        if points:
            strains = sparse.vstack([strains, points.rows[:, : structure.strains.free]], format="csr")
        super().__init__(structure.elastic, strains, with_points if points else change, top)

    def point_work(self, factor: float, motion: FloatArray) -> tuple[FloatArray, FloatArray]:
        """In each member: that of all the forces at this factor, and that of a unit of the variable ones."""
        constant, variable = (self.structure.points.work(each, motion) for each in self._points)
        return constant + factor * variable, variable

    @abstractmethod
    def deformation(self, factor: float, motion: FloatArray) -> Deformation: ...


class Limit(NamedTuple):
    """The factor at which a section has no stiffness left against the shortest waves. Modes crowd below it."""

    factor: float
    member: int
    #: Whether that is in twist, and not in shear.
    twists: bool = False


class Pencils(ABC):
    """The pencils of a structure under the forces `constant + factor * variable`, for ever wider ranges."""

    #: Whether the forces bend some member in ever shorter waves. It then has modes without end.
    flexible: bool
    limit: Limit
    #: Whether only modes out of a plane frame's plane were asked for, but cannot be told from those in it.
    mixed = False
    #: Where rounding ends the `tops`, though a root might lie beyond. It is known once they have ended.
    horizon = inf

    def __init__(self, structure: Structure, constant: AxialForce, variable: AxialForce) -> None:
        self.structure, self.constant, self.variable = structure, constant, variable

    def _last_top(self, outweighed: float, lost: float) -> float:
        """With no end of modes to come, from the factors that `OUTWEIGHED` and `DIGITS_LOST` give."""
        self.horizon = lost if lost < outweighed else inf
        return min(outweighed, lost)

    @abstractmethod
    def tops(self) -> Iterator[float]:
        """Rising ranges. They end where no root can lie beyond, just under the `limit`, or at the `horizon`."""

    @abstractmethod
    def up_to(self, top: float) -> FramePencil:
        """On a mesh that is exact for all factors up to this one."""

    def at_limit(self, pencil: FramePencil, number: int) -> list[Deformation]:
        """So many of the countless modes at the `limit`, given the last pencil; none if they have no shape."""
        return []
