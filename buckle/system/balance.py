"""One step towards equilibrium in the displaced shape: the state in which given forces act on the displacements."""

from abc import ABC, abstractmethod
from dataclasses import replace

from buckle.arrays import FloatArray
from buckle.system.axial import AxialForce
from buckle.system.imperfection import Imperfection
from buckle.system.loads import Loads
from buckle.system.response import State
from buckle.system.structure import Structure


class Balance(ABC):
    """A `scale` is as for `Loads`."""

    #: Whether the latest factorisation took long enough for `stable` to use it again.
    costly = False

    def __init__(self, loads: Loads, imperfection: Imperfection) -> None:
        self.loads, self.imperfection = loads, imperfection

    @property
    def lags(self) -> bool:
        """Whether more than the axial forces act. The others are then taken from the state before."""
        return bool(len(self.loads.layout.slid[0]))

    def acting(self, axial: AxialForce, before: State) -> AxialForce:
        """All the forces that act with these axial ones, where `lags`."""
        return replace(axial, points=before.points())

    @abstractmethod
    def linear(self, structure: Structure, scale: FloatArray, forces: AxialForce | None) -> State:
        """To first order. Any `forces` act on the imperfection, but not on the displacements."""

    @abstractmethod
    def stable(
        self, structure: Structure, scale: FloatArray, forces: AxialForce, *, rough: bool = False
    ) -> State | None:
        """On a mesh that is fine enough; None if the count finds the frame unstable under these forces.

        A `rough` state is only a correction of the last, by the last factorisation, and is not counted.
        """
