"""Pieces with a taper, a foundation or a varying axial force, and cubic finite elements.

Curvature and shear strain are Legendre series. Twice the energy is the integral of

    EI theta'² + GAs gamma² + foundation v² + N v'²,   with v' = theta + gamma.

Inner freedoms are condensed at each load factor, which leaves a 4 x 4 stiffness on the strains.
On pieces cut by `resolution.parts_needed`, it is within about 1e-12 of the exact one.
"""

from functools import cached_property

import numpy as np

from buckle.arrays import FloatArray, IntArray, distinct_rows
from buckle.members.basis import EXCHANGE, bending_basis
from buckle.members.pieces import Curve, PieceLoad, Pieces, force_at, tapered
from buckle.members.series import TERMS, as_curve, gauss
from buckle.members.strains import ANTISYMMETRIC, CHORD, SHIFT, SYMMETRIC

#: The highest degree of the curvature.
DEGREE = TERMS - 3
# Among fewer pieces than this, the search for like ones costs more than it saves.
_MANY = 50


def _gram(field: FloatArray, weight: FloatArray) -> FloatArray:
    return field.swapaxes(-1, -2) @ (weight[:, :, None] * field)


class Polynomial:
    """Pieces that all have, or all lack, shear deformation, under the force `constant + factor * variable`.

    A long member on a foundation is cut into many like pieces. Matrices are kept once for each `kind` of piece.
    """

    def __init__(self, pieces: Pieces, constant: FloatArray, variable: FloatArray, *, cubic: bool) -> None:
        self.kind: IntArray | slice = slice(None)
        if len(pieces) >= _MANY:
            first, kind = distinct_rows(np.column_stack([*pieces.columns, constant, variable]))
            if 2 * len(first) < len(kind):
                pieces, constant, variable, self.kind = pieces.take(first), constant[first], variable[first], kind
        self.pieces, self.constant, self.variable = pieces, constant, variable
        shear = bool(np.isfinite(pieces.GAs).any())
        self.basis = basis = bending_basis(1 if cubic else DEGREE, shear * (1 if cubic else DEGREE + 1), TERMS)
        free = [j for j in range(basis.rotation.shape[1]) if j != EXCHANGE or (shear and not cubic)]
        xi, weight, values, slopes = gauss()
        half = pieces.length[:, None] / 2
        self.dx = half * weight

        # Each piece's freedoms as mixtures of the basis. The shift is scaled so that it deflects by 1.
        mix = np.repeat(np.eye(basis.rotation.shape[1])[None, :, free], len(pieces), axis=0)
        mix[:, SHIFT, SHIFT] = 1 / half[:, 0]
        if shear:
            phi = 12 * np.sqrt(pieces.EI * pieces.EI_end) / (pieces.GAs * pieces.length**2)
            mix[:, EXCHANGE, ANTISYMMETRIC] = -phi / (1 + phi) / 2

        EI = tapered(pieces.EI[:, None], pieces.EI_end[:, None], pieces.power[:, None], (1 + xi) / 2)
        of_EI, of_GAs = np.hsplit(pieces.profile, 2) if pieces.profile.size else (1.0, 1.0)
        self._rigidity = EI * of_EI
        energy = _gram(slopes @ basis.rotation @ mix, self._rigidity * self.dx / half**2)
        if shear:
            energy += _gram(values @ basis.shear @ mix, pieces.GAs[:, None] * of_GAs * self.dx)
        if pieces.foundation.any():
            energy += _gram(values @ basis.deflection @ mix, pieces.bed(xi) * self.dx * half**2)

        # With the strains' shapes relaxed to the unloaded solution, the force's effect is a pure addition
        # to the elastic stiffness, and never the difference of two large numbers.
        self.inner = energy[:, 4:, 4:].copy()
        relaxed = -np.linalg.solve(self.inner, energy[:, 4:, :4])
        self.stiffness = energy[:, :4, :4] + energy[:, :4, 4:] @ relaxed
        mix[:, :, :4] += mix[:, :, 4:] @ relaxed
        self.mix = mix

    def elastic(self) -> tuple[FloatArray, FloatArray]:
        """The stiffness with no axial force as Uᵀ diag(weights) U: the weights, and the unit triangle U."""
        rest = self.stiffness.copy()
        weights, triangle = np.zeros((len(rest), 4)), np.zeros_like(rest)
        for j in range(4):
            holds = (self.pieces.foundation > 0) | (j in (SYMMETRIC, ANTISYMMETRIC))
            weights[:, j] = np.where(holds, rest[:, j, j], 0.0)
            triangle[holds, j, j:] = rest[holds, j, j:] / rest[holds, j, j, None]
            rest -= weights[:, j, None, None] * triangle[:, j, :, None] * triangle[:, j, None, :]
        return weights[self.kind], triangle[self.kind]

    @cached_property
    def _geometric(self) -> tuple[FloatArray | float, FloatArray]:
        xi, _, values, _ = gauss()
        slope = values @ (self.basis.rotation + self.basis.shear) @ self.mix
        constant = _gram(slope, force_at(self.constant, xi) * self.dx) if self.constant.any() else 0.0
        return constant, _gram(slope, force_at(self.variable, xi) * self.dx)

    def _condense(self, factor: float) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The geometric stiffness, every freedom for a unit of each strain, and the condensed change."""
        constant, variable = self._geometric
        geometric = constant + factor * variable
        inner = -np.linalg.solve(self.inner + geometric[:, 4:, 4:], geometric[:, 4:, :4])
        shapes = np.concatenate([np.broadcast_to(np.eye(4), (len(inner), 4, 4)), inner], axis=1)
        return geometric, shapes, geometric[:, :4] @ shapes

    def change(self, factor: float) -> tuple[FloatArray, FloatArray]:
        """What the force adds to the stiffness, and its rate with the factor."""
        _, shapes, change = self._condense(factor)
        return change[self.kind], (shapes.swapaxes(1, 2) @ self._geometric[1] @ shapes)[self.kind]

    def work(self, factor: float, strains: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """See `Mechanics.work`."""
        geometric, shapes, change = self._condense(factor)
        whole, unit = (shapes.swapaxes(1, 2) @ matrix @ shapes for matrix in (geometric, self._geometric[1]))
        first, second, third = (
            np.einsum("pi,pij,pj->p", strains, matrix[self.kind], strains) for matrix in (change, whole, unit)
        )
        return first, second, third

    def _forces(self, load: PieceLoad) -> FloatArray:
        """The load on every freedom of each piece."""
        moments = load.across * [2, 2 / 3] * (self.pieces.length[self.kind, None] / 2) ** 2
        forces = moments @ self.basis.deflection[:2]
        if load.thrust is not None:
            forces -= (load.thrust * self.dx[self.kind]) @ gauss().values @ (self.basis.rotation + self.basis.shear)
        if load.curvature is not None:
            forces += (
                (load.curvature * self._rigidity[self.kind] * gauss().weight) @ gauss().slopes @ self.basis.rotation
            )
        return (forces[:, None] @ self.mix[self.kind])[:, 0]

    def load_terms(self, factor: float, load: PieceLoad) -> FloatArray:
        """Forces on the four strains."""
        return (self._forces(load)[:, None] @ self._condense(factor)[1][self.kind])[:, 0]

    def bulge_series(self, factor: float, strains: FloatArray, load: PieceLoad | None = None) -> FloatArray:
        """The deflection from the chord under these strains and this load."""
        geometric, shapes, _ = self._condense(factor)
        freedoms = shapes[self.kind] @ strains[:, :, None]
        if load and load.any():
            inner = (self.inner + geometric[:, 4:, 4:])[self.kind]
            freedoms[:, 4:] += np.linalg.solve(inner, self._forces(load)[:, 4:, None])
        amounts = (self.mix[self.kind] @ freedoms)[:, :, 0]
        amounts[:, [CHORD, SHIFT]] = 0
        return amounts @ self.basis.deflection.T * self.pieces.length[self.kind, None] / 2

    def bulge(self, factor: float, strains: FloatArray) -> Curve:
        return as_curve(self.bulge_series(factor, strains))
