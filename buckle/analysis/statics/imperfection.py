"""The shape that a frame has before it is loaded."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from buckle.analysis.buckling.modes import Mode
from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.errors import AnalysisError, Notice
from buckle.members.series import TERMS, fitted, gauss
from buckle.system.layout import Layout
from buckle.system.mesh import Mesh

#: An offset along local y, for members and distances along them.
Offset = Callable[[IntArray, FloatArray], FloatArray]


@dataclass(frozen=True)
class Imperfection:
    """A tilt towards +x, the members' bows, modes with their amplitudes, and any `other` offset."""

    layout: Layout
    sway: float = 0.0
    bows: bool = False
    modes: Sequence[tuple[Mode, float]] = ()
    other: Offset | None = None
    #: As codes have it: members steeper than 45 degrees lean by the whole `sway`, and the others not at all.
    columns_only: bool = False

    @classmethod
    def of(cls, layout: Layout, modes: Sequence[Mode]) -> "Imperfection":
        """As the frame's file gives it, from the lowest modes."""
        given = layout.frame.imperfections
        if (highest := max(given.modes, default=0)) > len(modes):
            message = (
                f"the imperfections ask for mode {highest}, but under these loads the frame has {len(modes) or 'none'}."
            )
            raise AnalysisError(Notice("no-mode", message))
        chosen = [(modes[number - 1], size) for number, size in given.modes.items() if size]
        return cls(layout, given.sway, bool(layout.bow.any()), chosen)

    def __bool__(self) -> bool:
        return bool(self.sway or self.bows or self.modes or self.other)

    def cuts(self) -> tuple[IntArray, FloatArray]:
        """Places between which the shape is close to a polynomial."""
        mesh = self.modes[0][0].shape.mesh if self.modes else None
        return (mesh.member, mesh.start) if mesh else (np.zeros(0, dtype=np.intp), np.zeros(0))

    def curved(self, mesh: Mesh) -> BoolArray:
        return (self.bows & (self.layout.bow != 0))[mesh.member] | bool(self.modes or self.other)

    def _bow(self, member: IntArray, at: FloatArray) -> FloatArray:
        layout = self.layout
        share = np.clip((at - layout.zones[member, 0]) / layout.flexible_length[member], 0, 1)
        offset = self.bows * layout.bow[member] * np.sin(np.pi * share)
        return offset + self.other(member, at) if self.other else offset

    def displacement(self, member: IntArray, at: FloatArray) -> FloatArray:
        """From the perfect frame: a row of translations for each place."""
        layout = self.layout
        height = layout.heights[layout.nodes[member, 0]] + at * layout.direction[member, layout.freedoms.up]
        moved = self._bow(member, at)[:, None] * layout.across[member]
        moved[:, 0] += self.sway * height
        for mode, size in self.modes:
            moved += np.column_stack(mode.shape.at(member, at)) * size / mode.shape.peak.value
        return moved

    def slopes(self, mesh: Mesh) -> FloatArray:
        """The slope along local y against each piece's perfect line, at the Gauss points."""
        layout, points = self.layout, gauss()
        # A tilt moves a member along x by its rise, and this is the part of that across it.
        leaning = layout.direction[:, layout.freedoms.up] * layout.across[:, 0]
        lean = self.sway * (-1.0 * layout.steep if self.columns_only else leaning)
        slopes = np.repeat(lean[mesh.member, None], len(points.xi), axis=1)
        if len(piece := np.flatnonzero(self.curved(mesh))):
            member = np.repeat(mesh.member[piece], len(points.xi))
            moved = replace(self, sway=0.0).displacement(member, mesh.places(piece, points.xi[None]).ravel())
            offset = (moved * layout.across[member]).sum(axis=1).reshape(len(piece), -1)
            slopes[piece] += fitted(offset)[:, :TERMS] @ points.slopes.T * 2 / mesh.pieces.length[piece, None]
        return slopes
