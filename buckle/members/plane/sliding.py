"""Slides under rotations of any size.

A slide has the freedoms (x1, y1, theta, x2, y2, theta) of its two sides, in its member's order, and of its section.
Its strains are its gap along the section's axis and across it, and a third that is always zero, so that it has the
shape of an element.
"""

import numpy as np

from buckle.arrays import FloatArray

_APART, _TURN = np.array([-1, -1j, 0, 1, 1j, 0]), np.eye(6)[2]


class Slid:
    """From each slide's first direction and first gap, as complex numbers, and a row of its displacements."""

    def __init__(self, direction: FloatArray, gap: FloatArray, u: FloatArray) -> None:
        back = direction.conj() * np.exp(-1j * u[:, 2])
        self._gap, self._apart = (gap * direction + u @ _APART) * back, back[:, None] * _APART
        opened, slopes = self._gap - gap, self._apart - 1j * self._gap[:, None] * _TURN
        self.strains = np.column_stack([opened.real, opened.imag, 0 * opened.real])
        self.slopes = np.stack([slopes.real, slopes.imag, 0 * slopes.real], axis=1)

    def geometric(self, forces: FloatArray) -> FloatArray:
        """The 6 x 6 stiffness from these forces on the strains."""
        force = forces[:, :1] - 1j * forces[:, 1:2]
        half = (force * (-1j * self._apart - self._gap[:, None] * _TURN / 2)).real[:, :, None] * _TURN
        return half + half.swapaxes(1, 2)
