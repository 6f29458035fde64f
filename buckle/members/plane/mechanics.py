"""All pieces of a plane frame behind one interface, each treated by the theory that suits it."""

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.members.mechanics import Mechanics, Work
from buckle.members.pieces import Curve, PieceLoad, Pieces
from buckle.members.plane.polynomial import Polynomial
from buckle.members.plane.prismatic import Prismatic
from buckle.members.series import TERMS
from buckle.members.strains import CHORD, SHIFT
from buckle.solver.weights import Weights


class PlaneMechanics(Mechanics):
    """Pieces under the axial force `constant + factor * variable`; as cubic elements if `cubic`.

    Pieces marked `curved` are polynomials even where they have a closed form.
    """

    def __init__(
        self,
        pieces: Pieces,
        constant: FloatArray | None = None,
        variable: FloatArray | None = None,
        *,
        cubic: bool = False,
        curved: BoolArray | bool = False,
    ) -> None:
        self.pieces = pieces
        none = np.zeros((len(pieces), 3))
        constant = none if constant is None else constant
        variable = none if variable is None else variable
        forces = (constant != 0) | (variable != 0)
        series = pieces.irregular | (~pieces.straight & (cubic | curved | forces[:, 1:].any(axis=1)))
        sheared = np.isfinite(pieces.GAs)

        def prismatic(index: IntArray) -> tuple[IntArray, Prismatic]:
            return index, Prismatic(pieces.take(index), constant[index], variable[index])

        self._forced = prismatic(np.flatnonzero(~series & forces[:, 0]))
        self._closed = [self._forced, prismatic(np.flatnonzero(~series & ~forces[:, 0]))]
        self._series = [
            (index, Polynomial(pieces.take(index), constant[index], variable[index], cubic=cubic))
            for index in (np.flatnonzero(series & sheared), np.flatnonzero(series & ~sheared))
            if len(index)
        ]
        families: list[tuple[IntArray, Prismatic | Polynomial]] = [*self._closed, *self._series]
        self._families = [family for family in families if len(family[0])]
        #: The strains on which the axial forces act, numbered 4 * piece + strain.
        self.loaded: IntArray = np.concatenate(
            [(4 * self._forced[0][:, None] + np.arange(3)).ravel()]
            + [(4 * index[:, None] + np.arange(4)).ravel() for index, _ in self._series]
        )

    def elastic(self) -> tuple[FloatArray, IntArray, FloatArray]:
        weights = np.zeros((len(self.pieces), 4))
        mixed = [np.zeros(0, dtype=np.intp)]
        mixtures: list[FloatArray] = [np.zeros((0, 4, 4))]
        for index, closed in self._closed:
            weights[index], share = closed.elastic()
            mixed.append(index[share != 0])
            mixtures.append(np.tile(np.eye(4), (len(mixed[-1]), 1, 1)))
            mixtures[-1][:, SHIFT, CHORD] = share[share != 0]
        for index, series in self._series:
            weights[index], triangle = series.elastic()
            mixed.append(index)
            mixtures.append(triangle)
        return weights, np.concatenate(mixed), np.concatenate(mixtures)

    def change(self, factor: float) -> tuple[Weights, Weights]:
        diagonals = self._forced[1].change(factor)
        blocks = [series.change(factor) for _, series in self._series]
        change, rate = (Weights(diagonals[j].ravel(), [b[j] for b in blocks]) for j in (0, 1))
        return change, rate

    def work(self, factor: float, strains: FloatArray) -> Work:
        work = np.zeros((3, len(self.pieces)))
        for index, family in self._families:
            work[:, index] = family.work(factor, strains[index])
        return Work(*work)

    def load_terms(self, factor: float, load: PieceLoad) -> FloatArray:
        terms = np.zeros((len(self.pieces), 4))
        for index, family in self._families:
            if (own := load.take(index)).any():
                terms[index] = family.load_terms(factor, own)
        return terms

    def series(self, factor: float, strains: FloatArray, load: PieceLoad) -> FloatArray:
        """The deflection along local y as a series. Every piece that bends must be `curved`."""
        series = np.zeros((len(self.pieces), TERMS))
        series[:, 0], series[:, 1] = strains[:, SHIFT], strains[:, CHORD] * self.pieces.length / 2
        for index, family in self._series:
            series[index] += family.bulge_series(factor, strains[index], load.take(index))
        return series

    def deflection(self, factor: float, strains: FloatArray) -> Curve:
        """Along local y."""
        bulges = [family.bulge(factor, strains[index]) for index, family in self._families]
        family_of, rank = np.empty((2, len(self.pieces)), dtype=np.intp)
        for number, (index, _) in enumerate(self._families):
            family_of[index], rank[index] = number, np.arange(len(index))
        rise = strains[:, CHORD] * self.pieces.length / 2

        def curve(which: IntArray, xi: FloatArray) -> FloatArray:
            values = strains[which, SHIFT, None] + rise[which, None] * xi
            for number, bulge in enumerate(bulges):
                if (own := family_of[which] == number).any():
                    values[own] += bulge(rank[which[own]], xi[own])
            return values

        return curve
