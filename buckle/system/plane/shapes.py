"""Displacements between the nodes, and the search for the extreme of a quantity along members."""

from functools import cached_property

import numpy as np

from buckle.arrays import FloatArray, IntArray, expand
from buckle.members.pieces import Curve
from buckle.system.mesh import Mesh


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
    for _ in range(12):
        # Between samples this close, a curve cannot rise by more than this fraction.
        keep = _near_best(group[piece], size, groups, max(4 * reach**2, 1e-9))
        piece, xi = piece[keep], xi[keep]
        around = np.clip(xi[:, None] + reach * grid, -1, 1)
        values = curve(piece, around)
        best = np.arange(len(piece)), np.abs(values).argmax(axis=1)
        xi, value, reach = around[best], values[best], reach / 4
        size = np.abs(value)
    keep = np.flatnonzero(_near_best(group[piece], size, groups, 1e-9))
    first = keep[np.unique(group[piece[keep]], return_index=True)[1]]
    return piece[first], xi[first], value[first]


def _near_best(group: IntArray, size: FloatArray, groups: int, share: float) -> np.ndarray:
    best = np.zeros(groups)
    np.maximum.at(best, group, size)
    return size >= (1 - share) * best[group]


def stations(mesh: Mesh, extra: tuple[IntArray, FloatArray], fineness: int = 1) -> tuple[IntArray, FloatArray]:
    """Members and distances along them that show their curves: tenths at least, and the `extra` places."""
    length = mesh.layout.length
    parts = 10 * fineness * np.clip(np.ceil(mesh.per_member(0.5 * ~mesh.pieces.straight)), 1, 200).astype(np.intp)
    member, rank = expand(parts + 1)
    at = length[member] * rank / parts[member]
    place = extra[1] / length[extra[0]] * parts[extra[0]]
    new = np.abs(place - place.round()) > 1e-5
    member, at = np.append(member, extra[0][new]), np.append(at, extra[1][new])
    order = np.lexsort((at, member))
    return member[order], at[order]


class Shape:
    """A displaced frame, from its nodes' displacements and each piece's deflection along local y."""

    def __init__(self, mesh: Mesh, nodes: FloatArray, deflection: Curve) -> None:
        self.mesh, self.nodes, self._deflection = mesh, nodes, deflection
        layout = mesh.layout
        ends = nodes[layout.nodes]
        self._along = ends[:, :, 0] * layout.cos[:, None] + ends[:, :, 1] * layout.sin[:, None]

    def on_pieces(self, piece: IntArray, xi: FloatArray) -> tuple[FloatArray, FloatArray]:
        """ux and uy, for a row of xi on each piece."""
        layout, member = self.mesh.layout, self.mesh.member[piece]
        reach = (self.mesh.places(piece, xi) - layout.zones[member, :1]) / layout.flexible_length[member, None]
        first, last = self._along[member, :1], self._along[member, 1:]
        along, across = first + (last - first) * np.clip(reach, 0, 1), self._deflection(piece, xi)
        cos, sin = layout.cos[member, None], layout.sin[member, None]
        return along * cos - across * sin, along * sin + across * cos

    def at(self, member: IntArray, distance: FloatArray) -> tuple[FloatArray, FloatArray]:
        piece, xi = self.mesh.locate(member, distance)
        ux, uy = self.on_pieces(piece, xi[:, None])
        return ux[:, 0], uy[:, 0]

    @cached_property
    def peak(self) -> tuple[int, float, float]:
        """The member and the distance along it where ux or uy is largest in size, and its value."""

        def larger(piece: IntArray, xi: FloatArray) -> FloatArray:
            ux, uy = self.on_pieces(piece, xi)
            return np.where(np.abs(ux) >= (1 - 1e-10) * np.abs(uy), ux, uy)

        piece, xi, value = peaks(larger, np.zeros(len(self.mesh), dtype=np.intp))
        return (int(self.mesh.member[piece[0]]), float(self.mesh.places(piece, xi[:, None])[0, 0]), float(value[0]))
