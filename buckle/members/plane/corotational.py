"""Elements under rotations of any size, with small strains in axes that turn with their chords.

An element has the freedoms (x1, y1, theta1, x2, y2, theta2). Its strains are its stretch and the symmetric and
antisymmetric bending s and a of `pieces`. The stretch includes what bending takes from the chord,
L (s²/24 + a²/40), which makes critical loads converge with the fourth power of the length.
"""

from dataclasses import dataclass

import numpy as np

from buckle.arrays import FloatArray

_S = np.array([0.0, 0, 1, 0, 0, -1])
_SUM = np.array([0.0, 0, 1, 0, 0, 1])


@dataclass(frozen=True)
class Elements:
    #: As x + iy, before loading.
    chord: FloatArray
    #: The coefficients of s²/2 and a²/2 in the stretch.
    bowing: FloatArray
    #: The s of the imperfect shape.
    camber: FloatArray


def _outer(first: FloatArray, second: FloatArray, weight: FloatArray) -> FloatArray:
    return first[..., :, None] * (weight[:, None] * second)[:, None, :]


class Deformed:
    """Elements with a row of displacements each: their `strains`, and the `slopes` of those."""

    def __init__(self, elements: Elements, u: FloatArray) -> None:
        self.elements = elements
        moved = u[:, 3] - u[:, 0] + 1j * (u[:, 4] - u[:, 1])
        chord, before = elements.chord + moved, np.abs(elements.chord)
        self.length = length = np.abs(chord)
        self.direction = chord / length
        cos, sin, none = self.direction.real, self.direction.imag, np.zeros(len(u))
        self.along = np.column_stack([-cos, -sin, none, cos, sin, none])
        #: The slope of the chord's angle.
        self.turn = np.column_stack([sin, -cos, none, -sin, cos, none]) / length[:, None]
        # Measured from the ends' mean rotation, the chord's angle is small however far they have turned.
        s, a = u @ _S, -2 * np.angle(chord / elements.chord * np.exp(-0.5j * (u @ _SUM)))
        growth = (moved.conj() * (chord + elements.chord)).real / (length + before)
        bow_s, bow_a = elements.bowing.T
        self.strains = np.column_stack([growth + bow_s * s * (s / 2 + elements.camber) + bow_a * a * a / 2, s, a])
        self.slopes = np.empty((len(u), 3, 6))
        self.slopes[:, 1], self.slopes[:, 2] = _S, _SUM - 2 * self.turn
        self.slopes[:, 0] = (
            self.along + (bow_s * (s + elements.camber))[:, None] * _S + (bow_a * a)[:, None] * self.slopes[:, 2]
        )

    def forcing(self) -> FloatArray | None:
        """What takes the place of the `slopes` in equilibrium, if anything does."""
        return None

    def _load_parts(self, load: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """A uniform load, as qx + i qy, works on the bulge: s times its part across the chord times L²/12."""
        local = load * self.direction.conj() * self.elements.bowing[:, 0] * np.abs(self.elements.chord)
        return local.imag, local.real, self.strains[:, 1] + self.elements.camber

    def bulge_forces(self, load: FloatArray) -> FloatArray:
        """The forces on the freedoms from that work."""
        across, along, s = self._load_parts(load)
        return across[:, None] * _S - (along * s)[:, None] * self.turn

    def pressure_forces(self, pressure: FloatArray) -> FloatArray:
        """The forces on the freedoms from a uniform load that stays normal to each element."""
        half, bulge = (
            0.5j * pressure * self.length * self.direction,
            self.elements.bowing[:, 0] * np.abs(self.elements.chord),
        )
        return np.tile(np.column_stack([half.real, half.imag, 0 * bulge]), 2) + (pressure * bulge)[:, None] * _S

    def geometric(self, forces: FloatArray, load: FloatArray) -> FloatArray:
        """The 6 x 6 stiffness from these forces on the strains, and from the load."""
        across, along, s = self._load_parts(load)
        axial, (bow_s, bow_a), slope_a = forces[:, 0], self.elements.bowing.T, self.slopes[:, 2]
        on_turn = along * s - 2 * (forces[:, 2] + axial * bow_a * self.strains[:, 2])
        mixed = _outer(self.along, self.turn, -on_turn / self.length) + _outer(_S, self.turn, along)
        return (
            _outer(self.turn, self.turn, axial * self.length + across * s)
            + _outer(_S, np.broadcast_to(_S, slope_a.shape), axial * bow_s)
            + _outer(slope_a, slope_a, axial * bow_a)
            + mixed
            + mixed.swapaxes(1, 2)
        )


class Leaning(Deformed):
    """The same to second order. Strains are linear, and the axial force acts along a chord that has turned.

    The `elements` have their perfect chords, from which they `lean` at first.
    """

    def __init__(self, elements: Elements, lean: FloatArray, u: FloatArray) -> None:
        self.elements, self.length = elements, np.abs(elements.chord)
        self._axis = axis = elements.chord / self.length
        self.along = np.outer(axis.real, [-1, 0, 0, 1, 0, 0]) + np.outer(axis.imag, [0, -1, 0, 0, 1, 0])
        self.turn = self.along[:, [1, 0, 2, 4, 3, 5]] * [-1, 1, 0, -1, 1, 0] / self.length[:, None]
        self.slopes = np.stack([self.along, 0 * self.along + _S, _SUM - 2 * self.turn], axis=1)
        self.strains = (self.slopes @ u[:, :, None])[:, :, 0]
        self._angle = lean + (self.turn * u).sum(axis=1)
        self.direction = axis * (1 + self.strains[:, 0] / self.length + 1j * self._angle)

    def forcing(self) -> FloatArray:
        found = self.slopes.copy()
        found[:, 0] += (self.length * self._angle)[:, None] * self.turn
        return found

    def bulge_forces(self, load: FloatArray) -> FloatArray:
        return np.outer((load / self._axis).imag * self.elements.bowing[:, 0] * self.length, _S)

    def geometric(self, forces: FloatArray, load: FloatArray) -> FloatArray:
        return _outer(self.turn, self.turn, forces[:, 0] * self.length)
