"""Reactions, and the displacements and forces along every member, from a state of equilibrium."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

import numpy as np

from buckle.arrays import FloatArray, IntArray, expand, largest
from buckle.members.pieces import force_at
from buckle.members.series import as_curve, derivative
from buckle.system.mesh import FLEXIBLE
from buckle.system.response import MARGIN, State
from buckle.system.shapes import SAME_STATION, Shape, peaks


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
    """Moments are those that bend a member's flexible part along its local y. They are zero in bars.

    Series have a row for each piece.
    """

    #: A value under this share of the largest of its kind is rounding.
    rounding = 1e-14

    def __init__(self, state: State) -> None:
        self.state, self.mesh, self.layout = state, state.structure.mesh, state.structure.layout
        self.flexible: IntArray = np.flatnonzero(self.mesh.part == FLEXIBLE)

    @property
    @abstractmethod
    def deflection(self) -> FloatArray:
        """Along local y, as a series."""

    @property
    @abstractmethod
    def moment(self) -> FloatArray:
        """As a series."""

    @property
    def out_of_plane(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The lateral moment, the torque and the bimoment, as series."""
        none = np.zeros((len(self.mesh), 1))
        return none, none, none

    @property
    @abstractmethod
    def shape(self) -> Shape:
        """The displaced frame."""

    @property
    @abstractmethod
    def steepest(self) -> float:
        """The largest rotation anywhere, in radians."""

    @property
    @abstractmethod
    def end_rotations(self) -> FloatArray:
        """Of the sections at the two ends of each member's flexible part: on the member's side of any hinge."""

    @cached_property
    def nodes(self) -> FloatArray:
        return self.state.structure.strains.at_nodes(self.state.displacement)

    @cached_property
    def displacements(self) -> FloatArray:
        """`nodes`, with what rounding leaves of zero set to it."""
        size = np.abs(self.nodes) * self.layout.levers
        return np.where(size > self.rounding * max(size.max(), largest(self.deflection)), self.nodes, 0.0)

    def sprung(self) -> FloatArray:
        """The forces on the nodes from what holds them through a row."""
        return -self.layout.springs * self.nodes

    @cached_property
    def reactions(self) -> FloatArray:
        """On each node, from its support and its springs."""
        structure, state = self.state.structure, self.state
        held = state.force @ structure.rows.matrix - state.load
        held[: structure.strains.free] = 0
        reactions = structure.strains.at_nodes(held) + self.sprung()
        return np.where(np.abs(reactions) > self.noise * self.layout.levers, reactions, 0.0)

    @cached_property
    def noise(self) -> float:
        """A force no larger than this is rounding."""
        state = self.state
        # A frame that is only moved may have no forces at all, and then the largest is rounding too.
        unforced = state.loading.only_moves and (abs(state.force) <= MARGIN**2 * np.abs(state.rounding).max(0)).all()
        return (MARGIN if unforced else self.rounding) * largest(state.force * state.structure.elastic.row_size)

    @property
    def moment_noise(self) -> float:
        return self.noise * self.layout.scale

    def clean(self, moments: FloatArray) -> FloatArray:
        return np.where(np.abs(moments) > self.moment_noise, moments, 0.0)

    @cached_property
    def foundation_forces(self) -> FloatArray:
        """The resultant on each member, along its local y."""
        pieces, (mean, slope) = self.mesh.pieces, self.deflection[:, :2].T
        return (
            self.mesh.per_member(-pieces.length * (pieces.foundation * mean + pieces.foundation_slope * slope / 3))
            + 0.0
        )

    def at_tips(self, series: FloatArray) -> FloatArray:
        """The values at the two ends of each member's flexible part."""
        first, last = series[self.mesh.tips.T]
        return np.column_stack([first @ (-1.0) ** np.arange(first.shape[1]), last.sum(axis=1)])

    def peaks_of(self, series: FloatArray) -> tuple[FloatArray, FloatArray]:
        """In each member's flexible part: the value of the largest size, and its distance from the `from` node."""
        own = series[self.flexible]
        own = own[:, : 1 + np.flatnonzero(own.any(axis=0)).max(initial=0)]
        piece, xi, value = peaks(as_curve(own), self.mesh.member[self.flexible])
        return value, self.mesh.places(self.flexible[piece], xi[:, None])[:, 0]

    def shears_of(self, moment: FloatArray) -> FloatArray:
        """The largest size in each member."""
        size = np.abs(self.peaks_of(derivative(self.clean(moment), self.mesh.pieces.length))[0])
        return np.where(size > self.noise, size, 0.0)

    @cached_property
    def end_moments(self) -> FloatArray:
        return self.clean(self.at_tips(self.moment))

    @cached_property
    def peak_shears(self) -> FloatArray:
        return self.shears_of(self.moment)

    @cached_property
    def peak_moments(self) -> tuple[FloatArray, FloatArray]:
        value, at = self.peaks_of(self.clean(self.moment))
        return self.clean(value), at

    def along(self, piece: IntArray, xi: FloatArray, moment: FloatArray | None = None) -> SectionForces:
        """For a row of xi on each piece; with the shear of another `moment`, if one is given."""
        moment = self.moment if moment is None else moment
        shear = as_curve(derivative(moment, self.mesh.pieces.length))(piece, xi)
        axial, shear = force_at(self.state.axial.force[piece], xi), np.where(np.abs(shear) > self.noise, shear, 0.0)
        return SectionForces(axial, shear, self.clean(as_curve(moment)(piece, xi)))

    def diagram(self) -> Stations:
        """Along the flexible parts, at the peaks and on both sides of each step."""
        mesh, layout = self.mesh, self.layout
        share = mesh.pieces.length[self.flexible] / layout.flexible_length[mesh.member[self.flexible]]
        parts = np.maximum(np.ceil(10 * share - 1e-9), 4).astype(np.intp)
        parent, rank = expand(parts + 1)
        piece, xi = self.flexible[parent], 2 * rank / parts[parent] - 1
        top, top_xi = mesh.locate(np.arange(len(layout.length)), self.peak_moments[1])
        steps = (top_xi + 1) / 2 * parts[np.minimum(np.searchsorted(self.flexible, top), len(parts) - 1)]
        new = (np.abs(steps - steps.round()) > SAME_STATION) & (mesh.part[top] == FLEXIBLE)
        piece, xi = np.append(piece, top[new]), np.append(xi, top_xi[new])
        order = np.lexsort((xi, piece))
        piece, xi = piece[order], xi[order, None]
        # A cut of the solver's own is no step.
        keep = (xi[:, 0] > -1) | (mesh.start[piece] == mesh.stretch[piece, 0])
        return Stations(mesh.member[piece[keep]], mesh.places(piece, xi)[keep, 0], piece[keep], xi[keep])
