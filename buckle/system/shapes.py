"""Displacements between the nodes, and the search for the extreme of a quantity along members."""

from abc import ABC, abstractmethod
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from buckle.arrays import FloatArray, IntArray, expand
from buckle.members.pieces import Curve
from buckle.system.mesh import FLEXIBLE, Mesh

# Peaks within this share of each other are equal.
_EQUAL = 1e-9
# Each round of the search for a peak narrows it fourfold. So many leave its place good to about 1e-8 of a piece.
_ROUNDS = 12
# An extra station nearer than this share of the spacing to a regular one is left out.
SAME_STATION = 1e-5
# A member gets at most so many tens of stations.
_MOST_TENS = 200


class Extreme(NamedTuple):
    member: int
    #: The distance from the member's `from` node.
    at: float
    value: float
    #: Whether it is a twist, in a shape that has no translation.
    twist: bool = False


def peaks(curve: Curve, group: IntArray) -> tuple[IntArray, FloatArray, FloatArray]:
    """For each group of pieces, where a smooth curve is largest in size: the piece, xi and the value.

    Of equal peaks the first is taken, so that rounding does not choose a sign.
    """
    grid = np.linspace(-1, 1, 9)
    piece = np.arange(len(group))
    sizes = np.abs(curve(piece, np.broadcast_to(grid, (len(piece), 9))))
    padded = np.pad(sizes, ((0, 0), (1, 1)), constant_values=-1)
    piece, station = np.nonzero((sizes > padded[:, :-2]) & (sizes >= padded[:, 2:]))
    xi, size, reach = grid[station], sizes[piece, station], 0.25
    groups = int(group[-1]) + 1
    for _ in range(_ROUNDS):
        # Between samples this close, a curve cannot rise by more than this fraction.
        keep = _near_best(group[piece], size, groups, max(4 * reach**2, _EQUAL))
        piece, xi = piece[keep], xi[keep]
        around = np.clip(xi[:, None] + reach * grid, -1, 1)
        values = curve(piece, around)
        best = np.arange(len(piece)), np.abs(values).argmax(axis=1)
        xi, value, reach = around[best], values[best], reach / 4
        size = np.abs(value)
    keep = np.flatnonzero(_near_best(group[piece], size, groups, _EQUAL))
    first = keep[np.unique(group[piece[keep]], return_index=True)[1]]
    return piece[first], xi[first], value[first]


def _near_best(group: IntArray, size: FloatArray, groups: int, share: float) -> np.ndarray:
    best = np.zeros(groups)
    np.maximum.at(best, group, size)
    return size >= (1 - share) * best[group]


def stations(mesh: Mesh, extra: tuple[IntArray, FloatArray], fineness: int = 1) -> tuple[IntArray, FloatArray]:
    """Members and distances along them that show their curves: tenths at least, and the `extra` places."""
    length = mesh.layout.length
    # Ten stations for every two pieces that bend, which is about a half-wave.
    parts = (
        10 * fineness * np.clip(np.ceil(mesh.per_member(0.5 * ~mesh.pieces.straight)), 1, _MOST_TENS).astype(np.intp)
    )
    member, rank = expand(parts + 1)
    at = length[member] * rank / parts[member]
    place = extra[1] / length[extra[0]] * parts[extra[0]]
    new = np.abs(place - place.round()) > SAME_STATION
    member, at = np.append(member, extra[0][new]), np.append(at, extra[1][new])
    order = np.lexsort((at, member))
    return member[order], at[order]


class Shape(ABC):
    """A displaced frame. `nodes` is a table of nodes, and `gaps` is as in `Strains`."""

    def __init__(self, mesh: Mesh, nodes: FloatArray, gaps: FloatArray) -> None:
        self.mesh, self.nodes, self._gaps, layout = mesh, nodes, gaps, mesh.layout
        self._along = (nodes[layout.nodes][:, :, layout.translations] * layout.direction[:, None]).sum(axis=2)

    def along(self, piece: IntArray, xi: FloatArray) -> FloatArray:
        """The displacement along the member, for a row of xi on each piece."""
        layout, member = self.mesh.layout, self.mesh.member[piece]
        reach = (self.mesh.places(piece, xi) - layout.zones[member, :1]) / layout.flexible_length[member, None]
        ends = self._along[member] + self._gaps[member] * [1, -1] * (self.mesh.part[piece, None] == FLEXIBLE)
        first, last = ends[:, :1], ends[:, 1:]
        return first + (last - first) * np.clip(reach, 0, 1)

    @abstractmethod
    def on_pieces(self, piece: IntArray, xi: FloatArray) -> tuple[FloatArray, ...]:
        """The translation along each axis, for a row of xi on each piece."""

    def at(self, member: IntArray, distance: FloatArray) -> tuple[FloatArray, ...]:
        """The translation along each axis, at these places."""
        piece, xi = self.mesh.locate(member, distance)
        return tuple(translation[:, 0] for translation in self.on_pieces(piece, xi[:, None]))

    def twists(self, member: IntArray, distance: FloatArray) -> list[FloatArray]:
        """The twist at these places, if members can twist."""
        return []

    @cached_property
    def peak(self) -> Extreme:
        """What a mode is scaled by."""
        return self.largest_shift()

    def largest_shift(self) -> Extreme:
        """Where a translation along an axis is largest in size. Of equal ones, that along the first axis."""

        def larger(first: FloatArray, second: FloatArray) -> FloatArray:
            return np.where(np.abs(first) >= (1 - _EQUAL / 10) * np.abs(second), first, second)

        return self.extreme(lambda piece, xi: reduce(larger, self.on_pieces(piece, xi)))

    def extreme(self, curve: Curve) -> Extreme:
        piece, xi, value = peaks(curve, np.zeros(len(self.mesh), dtype=np.intp))
        at = self.mesh.places(piece, xi[:, None])[0, 0]
        return Extreme(int(self.mesh.member[piece[0]]), float(at), float(value[0]))
