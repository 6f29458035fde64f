"""What a system needs to know of its pieces, whatever theory gives it."""

from abc import ABC, abstractmethod

from buckle.arrays import FloatArray, IntArray
from buckle.members.pieces import Curve, PieceLoad
from buckle.solver.weights import Weights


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
    def work(self, factor: float, strains: FloatArray) -> FloatArray:
        """Three rows, for each piece's exact shape under these strains.

        They are the quadratic form of `change`, and twice the second-order work (in the plane, the integral of N v'²)
        of the whole force and of a unit of its variable part. The first less the second is the strain energy, doubled,
        that the piece holds beyond that of the shape with no force.
        """

    @abstractmethod
    def load_terms(self, factor: float, load: PieceLoad) -> FloatArray:
        """Forces on each piece's strains from the loads between its ends."""

    @abstractmethod
    def deflection(self, factor: float, strains: FloatArray) -> Curve:
        """The deflection of pieces with these strains and no load across them."""
