"""A plane frame's loads as arrays, and what they come to on the pieces of a mesh."""

from collections import defaultdict
from typing import Any

import numpy as np

from buckle.arrays import FloatArray, IntArray, expand, running_totals, totals
from buckle.model.loads import NodeLoad, PointLoad, SelfWeight, SpreadLoad, SupportMovement, Temperature
from buckle.system.layout import Layout
from buckle.system.loading import Loading, Loads
from buckle.system.mesh import FIRST_ZONE, FLEXIBLE, Mesh
from buckle.system.plane.layout import PlaneLayout, plane

# Pairs of a spread load and a piece under it that are handled at once. Many loads that overlap make very many.
_BATCH = 200_000


class PlaneLoads(Loads):
    layout: PlaneLayout

    def __init__(self, layout: Layout) -> None:
        super().__init__(layout := plane(layout))
        loads = layout.frame.loads
        kinds: defaultdict[type, list[tuple[int, Any]]] = defaultdict(list)
        for number, load in enumerate(loads):
            kinds[type(load)].append((number, load))
        node = layout.node_index
        member = layout.member_index if kinds.keys() - {NodeLoad, SupportMovement} else {}
        self._forces = _Table([(n, node[p.node], *p.force) for n, p in kinds[NodeLoad]], 3)
        self._movements = _Table([(n, node[p.node], *p.movement) for n, p in kinds[SupportMovement]], 3)
        self._heat = _Table([(n, member[p.member], p.rise) for n, p in kinds[Temperature]], 1)

        # Columns: where, then the force along the member, the force across it and the moment.
        self._points = _Table([(n, member[p.member], p.at, *p.force) for n, p in kinds[PointLoad]], 4)
        forces = self._points.values
        forces[:, 1:2], forces[:, 2:3] = self._resolve(self._points.owner, forces[:, 1:2], forces[:, 2:3])

        # Columns: where it starts and ends, then the load along the member and across it at those places.
        spread = [
            (n, member[q.member], *(q.over or (0, np.inf)), *q.qx, *q.qy, *q.qn, q.projected)
            for n, q in kinds[SpreadLoad]
        ]
        tables = [np.array(spread).reshape(-1, 11)]
        for number, _ in kinds[SelfWeight]:
            weight = np.tile([number, 0, 0, np.inf, *[0] * 7], (len(layout.weight), 1))
            weight[:, 1], weight[:, 6:8] = np.arange(len(weight)), -layout.weight[:, None]
            tables.append(weight)
        self._spread = _Table(np.vstack(tables), 9)
        owner, (over, qx, qy, qn, projected) = (self._spread.owner, np.hsplit(self._spread.values, [2, 4, 6, 8]))
        qx = qx * np.where(projected, np.abs(layout.sin[owner, None]), 1)
        qy = qy * np.where(projected, np.abs(layout.cos[owner, None]), 1)
        along, across = self._resolve(owner, qx, qy)
        self._spread.values = np.hstack([np.minimum(over, layout.length[owner, None]), along, across + qn])

    def _resolve(self, member: IntArray, x: FloatArray, y: FloatArray) -> tuple[FloatArray, FloatArray]:
        cos, sin = self.layout.cos[member, None], self.layout.sin[member, None]
        along = cos * x + sin * y
        return np.where(np.abs(along) < 1e-14 * np.hypot(x, y), 0.0, along), cos * y - sin * x

    def steps(self, *, axial_only: bool = False) -> tuple[IntArray, FloatArray]:
        points, spread = self._points, self._spread
        point = (points.values[:, 1] != 0) | (not axial_only)
        part = spread.values[:, 2:4].any(axis=1) | (not axial_only)
        return (
            np.concatenate([points.owner[point], np.repeat(spread.owner[part], 2)]),
            np.concatenate([points.values[point, 0], spread.values[part, :2].ravel()]),
        )

    def on(self, mesh: Mesh, scale: FloatArray) -> Loading:
        layout = self.layout
        nodes, members = len(layout.node_names), len(layout.length)
        applied = self._forces.summed(scale, nodes)
        forces = applied.copy()
        along, across, slivers = self._spread_on(mesh, scale)
        points = self._points_on(mesh, scale, slivers)
        axial: FloatArray = np.zeros((len(mesh), 3))
        if along.any() or points[:, :, 0].any():
            axial, shares = _held_axial_force(mesh, along, points[:, :, 0])
            for axis, component in enumerate((layout.cos, layout.sin)):
                forces[:, axis] += totals(layout.nodes.ravel(), (shares * component[:, None]).ravel(), nodes)
        expansion = self._heat.summed(scale, members)[:, 0] * layout.alpha * layout.flexible_length
        return Loading(
            forces,
            self._movements.summed(scale, nodes),
            expansion,
            across,
            points[:, :, 1:],
            axial,
            applied,
            along,
            points[:, :, 0],
        )

    def _spread_on(self, mesh: Mesh, scale: FloatArray) -> tuple[FloatArray, FloatArray, "_Table"]:
        """Mean and slope on each piece, along and across; and loads too short for a piece, as point loads."""
        table = self._spread
        if not len(table.owner):
            return np.zeros((len(mesh), 2)), np.zeros((len(mesh), 2)), _Table((), 4)
        (start, end), values = table.values[:, :2].T, table.values[:, 2:].reshape(-1, 2, 2)
        first, stop = (_station(mesh, table.owner, at) for at in (start, end))
        spread = np.zeros((2, len(mesh), 2))
        batch = np.cumsum(stop - first) // _BATCH
        for loads in np.split(np.arange(len(batch)), np.flatnonzero(np.diff(batch)) + 1):
            load, rank = expand((stop - first)[loads])
            load = loads[load]
            piece = first[load] + rank
            # The load is stretched over the pieces that it covers, keeping its resultant.
            covered = mesh.end[stop[load] - 1] - mesh.start[first[load]]
            middle = ((mesh.start + mesh.end)[piece] / 2 - mesh.start[first[load]]) / covered
            values_here = values[load] * (scale[table.number[load]] * (end - start)[load] / covered)[:, None, None]
            rise = values_here[:, :, 1] - values_here[:, :, 0]
            mean = values_here[:, :, 0] + rise * middle[:, None]
            slope = rise * (mesh.pieces.length[piece] / (2 * covered))[:, None]
            for direction in (0, 1):
                spread[direction] += np.column_stack([totals(piece, p[:, direction], len(mesh)) for p in (mean, slope)])
        along, across = spread
        resultant = values.mean(axis=2) * (end - start)[:, None]
        slivers = np.column_stack([table.number, table.owner, start, resultant, 0 * start])[stop == first]
        return along, across, _Table(slivers, 4)

    def _points_on(self, mesh: Mesh, scale: FloatArray, slivers: "_Table") -> FloatArray:
        points = np.zeros((len(mesh), 2, 3))
        for table in (self._points, slivers):
            if len(table.owner):
                station = _station(mesh, table.owner, table.values[:, 0])
                # A load at the tip of a rigid zone acts on the flexible part, on its side of the joint.
                behind = station == mesh.first[table.owner + 1]
                after = mesh.part[np.minimum(station, len(mesh) - 1)]
                behind |= (
                    (station > mesh.first[table.owner]) & (mesh.part[station - 1] != FIRST_ZONE) & (after != FLEXIBLE)
                )
                np.add.at(points, (station - behind, 1 * behind), table.values[:, 1:] * scale[table.number, None])
        return points


class _Table:
    """Loads of one kind: each one's number in the frame, its node or member, and its values."""

    def __init__(self, rows: Any, width: int) -> None:
        table = np.array(rows, dtype=float).reshape(-1, 2 + width)
        self.number: IntArray = table[:, 0].astype(np.intp)
        self.owner: IntArray = table[:, 1].astype(np.intp)
        self.values: FloatArray = table[:, 2:]

    def summed(self, scale: FloatArray, size: int) -> FloatArray:
        """The sum on each node or member. What rounding leaves of loads that cancel is no load."""
        columns = (self.values * scale[self.number, None]).T
        sums, sizes = (np.column_stack([totals(self.owner, c, size) for c in part]) for part in (columns, abs(columns)))
        return np.where(np.abs(sums) > 1e-15 * sizes, sums, 0.0)


def _station(mesh: Mesh, member: IntArray, at: FloatArray) -> IntArray:
    """The piece that starts at the cut nearest to each place; one past the member's last, at its end."""
    piece, xi = mesh.locate(member, at)
    return piece + (xi > 0)


def _held_axial_force(mesh: Mesh, along: FloatArray, points: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The axial force under loads along members whose ends are held, and the loads passed to those ends."""
    length = mesh.pieces.length
    mean, slope = along.T
    load = points.sum(axis=1) + mean * length
    before = running_totals(mesh.member, load) - load + points[:, 0]
    force = np.column_stack([-before - mean * length / 2 + slope * length / 6, -mean * length / 2, -slope * length / 6])
    # The flexible part keeps its length, so the force in it has no mean.
    first = -mesh.per_member(force[:, 0] * length * (mesh.part == FLEXIBLE)) / mesh.layout.flexible_length
    force[:, 0] += first[mesh.member]
    return force, np.column_stack([first, mesh.per_member(load) - first])
