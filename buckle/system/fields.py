"""Reactions, and the displacements and forces along every member, from a state of equilibrium."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

import numpy as np

from buckle.arrays import FloatArray, IntArray, largest
from buckle.system.response import State
from buckle.system.shapes import Shape

#: A value under this share of the largest of its kind is rounding.
ROUNDING = 1e-14


class Stations(NamedTuple):
    """Places along members: each one's member and distance from the `from` node, and its piece and xi there."""

    member: IntArray
    x: FloatArray
    piece: IntArray
    #: A column.
    xi: FloatArray


class SectionForces(NamedTuple):
    N: FloatArray
    #: dM/dx.
    V: FloatArray
    M: FloatArray


class Fields(ABC):
    """Moments are those that bend a member's flexible part along its local y. They are zero in bars."""

    def __init__(self, state: State) -> None:
        self.state, self.mesh, self.layout = state, state.structure.mesh, state.structure.layout

    @cached_property
    def nodes(self) -> FloatArray:
        return self.state.structure.strains.at_nodes(self.state.displacement)

    @cached_property
    def reactions(self) -> FloatArray:
        """On each node, from its support and its springs."""
        structure, state = self.state.structure, self.state
        held = state.force @ structure.rows.matrix - state.load
        held[: structure.strains.free] = 0
        reactions = structure.strains.at_nodes(held) - self.layout.springs * self.nodes
        return np.where(np.abs(reactions) > self.noise * self.layout.levers, reactions, 0.0)

    @cached_property
    def noise(self) -> float:
        """A force no larger than this is rounding."""
        return ROUNDING * largest(self.state.force * self.state.structure.elastic.row_size)

    @property
    @abstractmethod
    def shape(self) -> Shape:
        """The displaced frame."""

    @property
    @abstractmethod
    def displacements(self) -> FloatArray:
        """`nodes`, with what rounding leaves of zero set to it."""

    @property
    @abstractmethod
    def steepest(self) -> float:
        """The largest rotation anywhere, in radians."""

    @property
    @abstractmethod
    def foundation_forces(self) -> FloatArray:
        """The resultant on each member, along its local y."""

    @property
    @abstractmethod
    def end_moments(self) -> FloatArray:
        """At the two ends of each member's flexible part."""

    @property
    @abstractmethod
    def end_rotations(self) -> FloatArray:
        """Of the sections at the same places: on the member's side of any hinge."""

    @property
    @abstractmethod
    def peak_shears(self) -> FloatArray:
        """The largest size in each member."""

    @property
    @abstractmethod
    def peak_moments(self) -> tuple[FloatArray, FloatArray]:
        """Each member's moment of the largest size, and its distance from the `from` node."""

    @abstractmethod
    def along(self, piece: IntArray, xi: FloatArray) -> SectionForces:
        """For a row of xi on each piece."""

    @abstractmethod
    def diagram(self) -> Stations:
        """Along the flexible parts, at the peaks and on both sides of each step."""
