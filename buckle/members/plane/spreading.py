"""Elements through which yield spreads. Their sections' forces follow by statics, and their strains are unknowns.

A beam has the strain and the curvature at five of Lobatto's points. Its moment there is −Qs + Qa xi, for the forces on
the s and a of `corotational`, with that of its load and that of the axial force on its deflection from its chord.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from buckle.arrays import FloatArray, IntArray, largest
from buckle.members.steel import Steel, Stressed
from buckle.sections.strips import Strips

XI = np.array([-1, -((3 / 7) ** 0.5), 0, (3 / 7) ** 0.5, 1])
SHARE = np.array([9, 49, 64, 49, 9]) / 180
# A slack bar keeps this share of its stiffness; and one that wakes is put at this share of its yield strain.
_SLACK, _AWAKE = 1e-8, 1e-9


class Local(NamedTuple):
    """Elements linearised. A last axis of five is for: each of the three forces, no change at all, and the factor."""

    stiffness: FloatArray
    #: Those of the element's rows once its sections are in balance, and their rate with the factor.
    strains: FloatArray
    rate: FloatArray
    #: The change of the unknowns.
    inner: FloatArray
    #: The largest force that is out of balance on a section, over its strength.
    error: float
    #: What `guarded` needs.
    kept: tuple[FloatArray, ...]


def between(xi: FloatArray) -> FloatArray:
    """What each of Lobatto's points counts for at these places."""
    return legendre.legvander(xi, len(XI) - 1) @ np.linalg.inv(legendre.legvander(XI, len(XI) - 1))


@cache
def _bowing() -> FloatArray:
    """The integral of slope² over an element of unit length, as a form in its curvatures."""
    slopes = legendre.legint(np.linalg.inv(legendre.legvander(XI, len(XI) - 1)))[1:] / 2
    return slopes.T @ (slopes / (2 * np.arange(1, len(XI) + 1)[:, None] + 1))


class Beams:
    """`fibres` and `edges` have a row for each section of each element, and `camber` is the s of its first shape."""

    def __init__(
        self,
        index: IntArray,
        steel: Steel,
        fibres: Strips,
        edges: Strips,
        length: FloatArray,
        camber: FloatArray,
        GAs: FloatArray,
    ) -> None:
        self.index, self.steel, self._fibres, self._edges = index, steel, fibres, edges
        self.length, self._crooked, self._shear = length[:, None], -(camber / length)[:, None], 4 / (GAs * length)
        self._weight, self._bow = SHARE * self.length, _bowing() * length[:, None, None] ** 3
        self._moments = np.stack([fibres.area, -fibres.area * fibres.y, fibres.area * fibres.y**2], axis=3)
        self._elastic = steel.E * self._moments.sum(axis=2)[..., ::2]
        self._strength = steel.fy * np.abs(self._moments).sum(axis=2)[..., :2]
        #: The unknowns as they were last committed, and the sections' forces then.
        self.settled: FloatArray = np.zeros((len(index), len(XI), 2))
        self._forces: FloatArray = 0 * self.settled
        #: Turns the unknowns into multiples of the yield strain.
        self.unit = self._elastic / self._strength

    def _at(self, d: FloatArray) -> tuple[Stressed, FloatArray]:
        found = self.steel.at(d[..., :1] - d[..., 1:] * self._fibres.y)
        return found, (found.stress[:, :, None] @ self._moments)[:, :, 0, :2]

    def linearised(self, d: FloatArray, q: FloatArray, load: FloatArray, rate: FloatArray) -> Local:
        """Under a `load` per length that is along + i across, and grows at this `rate`."""
        (found, forces), w, kappa = self._at(d), self._weight, d[..., 1]
        axial, coupled, bending = np.moveaxis((found.modulus[:, :, None] @ self._moments)[:, :, 0], 2, 0)
        drawn = (self._bow @ (kappa + self._crooked)[..., None])[..., 0]

        def spread(load: FloatArray) -> FloatArray:
            own = load[:, None] * self.length
            return np.stack([-own.real * XI / 2, -own.imag * self.length * (1 - XI**2) / 8], axis=2)

        right = np.zeros((*d.shape, 5))
        right[:, :, 0, 0], right[:, :, 1, 0], right[:, :, 1, 1], right[:, :, 1, 2] = 1, -drawn / w, -1, XI
        right[..., 3] = (right[..., :3] @ q[:, None, :, None])[..., 0] + spread(load) - forces
        right[..., 4] = spread(rate)
        shift = (coupled / axial)[..., None]
        matrix = q[:, :1, None] * self._bow + (w * (bending - coupled**2 / axial))[..., None] * np.eye(len(XI))
        bent = np.linalg.solve(matrix, w[..., None] * (right[:, :, 1] - shift * right[:, :, 0]))
        inner = np.stack([right[:, :, 0] / axial[..., None] - shift * bent, bent], axis=2)

        flat = len(q), -1, 5
        change = (right * w[..., None, None]).reshape(flat)[..., :3].swapaxes(1, 2) @ inner.reshape(flat)
        change[:, 2, 2] += self._shear
        lost = kappa * (drawn + self._bow.sum(axis=2) * self._crooked) / 2
        strains = np.stack([w * d[..., 0] - lost, -w * kappa, w * kappa * XI], axis=1).sum(axis=2)
        strains[:, 2] += self._shear * q[:, 2]
        tangent = np.stack([axial, coupled, coupled, bending], axis=2).reshape(*d.shape, 2)
        error = largest(right[..., 3] / self._strength)
        return Local(
            np.linalg.inv(change[..., :3]), strains + change[..., 3], change[..., 4], inner, error, (forces, tangent)
        )

    def guarded(self, d: FloatArray, change: FloatArray, local: Local) -> FloatArray:
        """After Newton's step. A section that it takes back past its committed state unloads, and so is elastic."""
        forces, tangent = local.kept
        before = d - self.settled
        back = ((before + change) * before * self._elastic).sum(axis=2) < 0
        wanted = forces + (tangent @ change[..., None])[..., 0]
        return np.where(back[..., None], self.settled + (wanted - self._forces) / self._elastic, d + change)

    def elastic_stress(self, d: FloatArray) -> FloatArray:
        """The largest on each section over fy, had nothing yielded."""
        strain = d[..., :1] - d[..., 1:] * self._edges.y
        return np.abs(self.steel.E / self.steel.fy * strain + self._edges.residual).max(axis=2)

    def commit(self, d: FloatArray) -> FloatArray:
        """Returns the share of each section's area that has yielded."""
        found, self._forces = self._at(d)
        self.settled, area = d, self._fibres.area
        self.steel.commit(found)
        return (area * self.steel.yielded).sum(axis=2) / area.sum(axis=2)


class Bars:
    """Each has one strain. `sense` is +1 for one that only pulls, −1 for one that only pushes, and else 0."""

    def __init__(self, index: IntArray, steel: Steel, area: FloatArray, length: FloatArray, sense: FloatArray) -> None:
        self.index, self.steel, self._area, self._length, self._sense = index, steel, area, length, sense
        self.settled: FloatArray = np.zeros(len(index))
        self.unit = steel.E / steel.fy

    def _at(self, d: FloatArray) -> Stressed:
        found = self.steel.at(d)
        slack = self._sense * found.trial < 0
        stress, modulus = _SLACK * found.trial, _SLACK * self.steel.E
        return Stressed(*np.where(slack, [stress, modulus, found.trial, found.trial], found))

    def linearised(self, d: FloatArray, q: FloatArray, _load: FloatArray, _rate: FloatArray) -> Local:
        found, stiffness, strains, inner = self._at(d), np.zeros((len(d), 3, 3)), 0 * q, np.zeros((len(d), 5))
        left = q[:, 0] / self._area - found.stress
        inner[:, 0], inner[:, 3] = 1 / (found.modulus * self._area), left / found.modulus
        stiffness[:, 0, 0], strains[:, 0] = found.modulus * self._area / self._length, (d + inner[:, 3]) * self._length
        return Local(stiffness, strains, 0 * q, inner, largest(left / self.steel.fy), (found.trial, found.modulus))

    def guarded(self, d: FloatArray, change: FloatArray, local: Local) -> FloatArray:
        """A bar that was slack or yielding stops where its stress has changed sign, and is stiff there."""
        (trial, modulus), E = local.kept, self.steel.E
        wakes = (trial * (trial + E * change) < 0) & (modulus < E / 2)
        sense = np.where(self._sense == 0, -np.sign(trial), self._sense)
        return np.where(wakes, d - (trial - sense * _AWAKE * self.steel.fy) / E, d + change)

    def elastic_stress(self, d: FloatArray) -> FloatArray:
        return (np.abs(d) * self.unit * (self._sense * d >= 0))[:, None].repeat(len(XI), axis=1)

    def commit(self, d: FloatArray) -> FloatArray:
        self.settled = d
        self.steel.commit(self._at(d))
        return 1.0 * self.steel.yielded[:, None].repeat(len(XI), axis=1)
