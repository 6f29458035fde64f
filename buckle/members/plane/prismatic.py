"""Closed forms for uniform pieces under a uniform axial force, with Engesser's shear.

The stiffness is diagonal in the strains. With phi = 4 EI / (GAs L²) its weights are

    (EI/L) (1 - z g),   (EI/L) / (g + phi),   N L,   where  z = -N L² / (4 EI (1 + N/GAs)).

Straight pieces keep only the last, and feel only the mean of the force.
"""

import numpy as np

from buckle.arrays import FloatArray, IntArray
from buckle.members.pieces import Curve, PieceLoad, Pieces
from buckle.members.plane.stability import flexibility, waves
from buckle.members.series import gauss
from buckle.members.strains import ANTISYMMETRIC, SYMMETRIC


class Prismatic:
    """Pieces under the axial force `constant + factor * variable`."""

    def __init__(self, pieces: Pieces, constant: FloatArray, variable: FloatArray) -> None:
        self.pieces = pieces
        self.constant, self.variable = constant[:, 0], variable[:, 0]
        self.bends = ~pieces.straight
        self.stiffness = np.where(self.bends, pieces.EI, 0.0) / pieces.length
        self.phi = 4 * self.stiffness / (pieces.GAs * pieces.length)

    def elastic(self) -> tuple[FloatArray, FloatArray]:
        """Weights of the four strains with no axial force. That of the shift is on it plus a share of the chord."""
        length, bed, slope = self.pieces.length, self.pieces.foundation, self.pieces.foundation_slope
        ratio = np.divide(slope, bed, out=np.zeros_like(bed), where=bed > 0)
        rocking = bed * length**3 / 12 * (1 - ratio**2 / 3)
        weights = np.column_stack([self.stiffness, self.stiffness / (1 / 3 + self.phi), rocking, bed * length])
        return weights, ratio * length / 6

    def _state(self, factor: float) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The force, the magnifier 1 / (1 + N/GAs) (zero where nothing bends), and z."""
        force = self.constant + factor * self.variable
        magnifier = self.bends / (1 + force / self.pieces.GAs)
        return force, magnifier, -force * magnifier * self.pieces.length**2 / (4 * self.pieces.EI)

    def _change(self, factor: float) -> tuple[FloatArray, FloatArray, FloatArray]:
        force, magnifier, z = self._state(factor)
        g, excess = flexibility(z)
        length, softness = self.pieces.length, g + self.phi
        quarter = magnifier * length / 4
        per_force = np.column_stack([quarter * g, quarter * excess / (softness * (1 / 3 + self.phi)), length])
        half = quarter * magnifier / 2
        slope = np.column_stack([half * (1 - g + z * g * g), half * (g * g - 3 * excess) / softness**2, length])
        return force, force[:, None] * per_force, slope

    def change(self, factor: float) -> tuple[FloatArray, FloatArray]:
        """What the force adds to the first three weights, and its rate with the factor."""
        _, change, slope = self._change(factor)
        return change, self.variable[:, None] * slope

    def work(self, factor: float, strains: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """See `Mechanics.work`."""
        force, change, slope = self._change(factor)
        squares = strains[:, :3] ** 2
        shortening = (slope * squares).sum(axis=1)
        return (change * squares).sum(axis=1), force * shortening, self.variable * shortening

    def load_terms(self, factor: float, load: PieceLoad) -> FloatArray:
        """Forces on the four strains. On a piece that bends, the thrust and the curvature must be uniform."""
        _, magnifier, z = self._state(factor)
        g, excess = flexibility(z)
        (mean, slope), length = load.across.T, self.pieces.length
        quarter = magnifier * length**2 / 4
        chord = slope * length**2 / 6 - (0 if load.thrust is None else load.thrust @ gauss().weight * length / 2)
        heat = 0 if load.curvature is None else self.stiffness * length * load.curvature[:, 0]
        return np.column_stack(
            [mean * quarter * g - heat, -slope * quarter * excess / (g + self.phi), chord, mean * length]
        )

    def bulge(self, factor: float, strains: FloatArray) -> Curve:
        """The deflection from the chord under these strains."""
        _, magnifier, z = self._state(factor)
        quarter = magnifier * self.pieces.length / 4
        symmetric = quarter * strains[:, SYMMETRIC]
        antisymmetric = quarter * strains[:, ANTISYMMETRIC] / (flexibility(z)[0] + self.phi)

        def curve(which: IntArray, xi: FloatArray) -> FloatArray:
            even, odd = waves(z[which, None], xi)
            return symmetric[which, None] * even - antisymmetric[which, None] * odd

        return curve
