"""What a system needs to know of its pieces, whatever theory gives it."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from buckle.arrays import FloatArray, IntArray
from buckle.members.pieces import Curve, PieceLoad
from buckle.solver.weights import Weights


class Work(NamedTuple):
    """For each piece in its exact shape. All are twice the energy."""

    #: The quadratic form of `Mechanics.change`. Less `of_force`, it is the strain energy beyond that with no force.
    change: FloatArray
    #: The second-order work of the whole force, which in the plane is the integral of N v'².
    of_force: FloatArray
    #: The same for a unit of the variable force.
    of_variable: FloatArray


class Mechanics(ABC):
    """Pieces under the forces `constant + factor * variable`. Strains have a row for each piece."""

    #: The strains on which those forces act, numbered through all the rows.
    loaded: IntArray

    @abstractmethod
    def elastic(self) -> tuple[FloatArray, IntArray, FloatArray]:
        """A weight for each strain; and, for the pieces listed, the mixtures of strains that are weighed instead."""

    @abstractmethod
    def change(self, factor: float) -> tuple[Weights, Weights]:
        """What the forces add to the stiffness on the `loaded` strains, and its rate with the factor."""

    @abstractmethod
    def work(self, factor: float, strains: FloatArray) -> Work:
        """Under these strains."""

    @abstractmethod
    def load_terms(self, factor: float, load: PieceLoad) -> FloatArray:
        """Forces on each piece's strains from the loads between its ends."""

    @abstractmethod
    def deflection(self, factor: float, strains: FloatArray) -> Curve:
        """The deflection of pieces with these strains and no load across them."""
