"""What each line does in a mode, from its energy."""

from typing import NamedTuple

import numpy as np

from buckle.analysis.buckling.modes import Mode
from buckle.arrays import BoolArray, FloatArray
from buckle.design.frame.spans import TIPS, Spans

# A line moves if it has this share of the energy of the one that has most.
_MOVES = 0.02
# It only leans if bending holds less than this share of the work that its force does.
_LEANS = 0.05
# A line that bends buckles if its force does this share of the work for that, or if its buckling length is at most the
# leading line's over this.
_BUCKLES = 0.5
# The places on each piece between which a slope is taken.
_XI = np.linspace(-1, 1, 9)


class Shares(NamedTuple):
    """A row for each way of buckling, and a column for each member."""

    moves: BoolArray
    buckles: BoolArray
    #: For each member: whether its force does work in a line that moves.
    drives: BoolArray
    #: For the ways that bend: the mean square of each member's slope, and the work of its compression on that.
    slopes: FloatArray
    work: FloatArray
    #: The share of that work which comes from the movement of joints.
    leaning: float


def _slopes(spans: Spans, mode: Mode) -> FloatArray:
    shape, axes = mode.shape, spans.layout.section_axes
    mesh = shape.mesh
    moved = np.array(shape.on_pieces(np.arange(len(mesh)), np.broadcast_to(_XI, (len(mesh), len(_XI)))))
    steps = np.diff(np.einsum("ipx,wpi->wpx", moved, axes[:, mesh.member]), axis=2)
    squares = (steps**2).sum(axis=2) * (len(_XI) - 1) / mesh.pieces.length
    return np.array([mesh.per_member(own) for own in squares]) / spans.layout.length


def tips_in(spans: Spans, mode: Mode) -> BoolArray:
    """The members of the lines that bend sideways and twist in a mode of all the forces, and whose forces help that."""
    weak, (main, lateral, torsion) = spans.lines[TIPS], mode.energy.bending
    assert lateral is not None and torsion is not None
    driving, stored = weak.total(mode.energy.driving), weak.total(main + lateral + torsion)
    return (stored >= _MOVES * stored.max()) & (weak.total(torsion) > _LEANS * stored) & (driving > _LEANS * stored)


def shares(spans: Spans, mode: Mode, *, pressed: bool) -> Shares:
    """In a mode of the axial forces, if `pressed`, and else in one of the moments."""
    layout, weak, energy = spans.layout, spans.lines[TIPS], mode.energy
    moves, buckles = np.zeros((2, TIPS + 1, len(layout.length)), dtype=bool)
    bending = np.array([each for each in energy.bending if each is not None])
    driving, stored = weak.total(energy.driving), weak.total(bending.sum(axis=0))
    least = _MOVES * (driving + stored).max()
    twists = (driving + stored >= least) & (
        not pressed or (energy.kind is not None) & (weak.total(bending[-1]) > _MOVES * stored)
    )
    way = TIPS - pressed
    moves[way], buckles[way] = twists, twists & ((driving >= _BUCKLES * stored) | (driving >= _BUCKLES * driving.max()))
    if not pressed:
        return Shares(moves, buckles, buckles[way], np.zeros(0), np.zeros(0), 0.0)

    slopes, places = _slopes(spans, mode), spans.places
    work, lines = mode.pattern.compression * slopes, spans.lines[: len(slopes)]
    # An angle bends along both axes at once.
    bending = np.where(layout.per_member(lambda p: p.lateral.skew) != 0, np.abs(bending[:2]).sum(axis=0), bending[:2])
    driving, stored = (
        np.array([own.total(row) for own, row in zip(lines, table, strict=False)]) for table in (work, bending)
    )
    moves[: len(lines)] = moving = driving + stored >= (least if energy.kind else _MOVES * (driving + stored).max())
    bends = moving & (driving > 0) & (stored > _LEANS * driving)
    EI = places.of_sections(lambda s: s.EI[::-1] if s.flipped else s.EI)[places.kind].T
    waves = (
        np.array(
            [own.greatest(mode.pattern.compression / layout.length / row) for own, row in zip(lines, EI, strict=False)]
        )
        ** 0.5
    )
    leader = waves.flat[np.argmax(driving * bends)]
    buckles[: len(lines)] = bends & ((driving >= _BUCKLES * stored) | (waves >= _BUCKLES * leader))
    leaning = sum(mode.pattern.compression @ own.turn(mode.shape.nodes) ** 2 for own in spans.bays)
    drives = buckles.any(axis=0) | (moving & (driving >= _BUCKLES * stored)).any(axis=0)
    return Shares(moves, buckles, drives, slopes, work * moving, float(leaning / max(energy.driving.sum(), 1e-300)))
