"""Roots that one combination can take over from another.

Where the forces of two combinations run along one line as their factors rise, both have the same stiffness
matrix at corresponding factors. So they have the same modes, and each count for the one is a count for the other.
"""

from collections import deque
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from buckle.analysis.buckling.modes import Mode
from buckle.arrays import FloatArray
from buckle.solver.roots import Certificate
from buckle.system.axial import AxialForce
from buckle.system.structure import Structure

# Forces that differ by less than this share of their noise are the same: the noise is ten times the likely rounding.
_SAME = 0.2
# Subtracting a larger share than this from a root would cost it a digit.
_LARGEST_OFFSET = 0.9
# Solutions that are kept: several for a frame of up to so many pieces, and one for a larger.
_KEPT, _SMALL = 8, 2000


@dataclass(frozen=True)
class Found:
    """The lowest modes, in order."""

    modes: tuple[Mode, ...]
    certificate: Certificate
    #: An estimate of the largest relative error in their factors.
    error: float
    #: The share by which a mode that is listed at a limit may lie under it.
    gap: float = 0.0


class Line(NamedTuple):
    """A structure under the forces `constant + factor * variable`."""

    structure: Structure
    constant: AxialForce
    variable: AxialForce


class Solutions:
    """The latest solutions for one frame."""

    def __init__(self) -> None:
        self._kept: deque[tuple[Line, Found]] = deque()

    def keep(self, line: Line, found: Found) -> None:
        self._kept.appendleft((line, found))
        while len(self._kept) > (_KEPT if len(line.structure.mesh) <= _SMALL else 1):
            self._kept.pop()

    def recall(self, line: Line, wanted: int) -> Found | None:
        """The frame must be stable under the line's constant forces."""
        for earlier, found in self._kept:
            if earlier.structure is line.structure and len(found.modes) == wanted and (match := _match(earlier, line)):
                offset, scale = match
                if abs(offset) < _LARGEST_OFFSET * found.modes[0].factor:
                    return mapped(found, offset, scale)
        return None


def _match(earlier: Line, line: Line) -> tuple[float, float] | None:
    """The `offset` and `scale` for which `line` at a factor f is `earlier` at offset + scale * f."""
    direction, own_noise = earlier.variable.terms

    def multiple(force: FloatArray, noise: FloatArray) -> float | None:
        times = float(np.vdot(force, direction) / np.vdot(direction, direction))
        return times if (np.abs(force - times * direction) <= _SAME * (noise + abs(times) * own_noise)).all() else None

    scale = multiple(*line.variable.terms)
    if scale is None or scale <= 0:
        return None
    offset = multiple(*line.constant.plus(-1, earlier.constant).terms)
    return None if offset is None else (offset, scale)


def mapped(found: Found, offset: float, scale: float) -> Found:
    """For a line whose factor f is that of `found` at offset + scale * f."""

    def own(factor: float) -> float:
        return (factor - offset) / scale

    proof, first = found.certificate, found.modes[0].factor
    magnified = max(1.0, first / (first - offset))
    return Found(
        tuple(replace(mode, factor=own(mode.factor), scale=scale * mode.scale) for mode in found.modes),
        replace(proof, below=own(proof.below), above=own(proof.above)),
        found.error * magnified,
        found.gap * magnified,
    )
