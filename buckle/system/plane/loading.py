"""A plane frame's loads as arrays, and what they come to on the pieces of a mesh."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from buckle.arrays import FloatArray, IntArray, expand, running_totals, totals
from buckle.model.loads import NodeLoad, PointLoad, SelfWeight, SpreadLoad, SupportMovement, Temperature
from buckle.system.layout import Layout
from buckle.system.loading import Loading, Loads
from buckle.system.mesh import FIRST_ZONE, FLEXIBLE, Mesh
from buckle.system.plane.layout import UX, UY, PlaneLayout, plane

# Pairs of a spread load and a piece under it that are handled at once. Many loads that overlap make very many.
_BATCH = 200_000
# Rounding: the share of a load square to a member that seems to act along it, and of loads that cancel.
_SQUARE, _CANCELLED = 1e-14, 1e-15


class _Sums(NamedTuple):
    """Loads that simply add up on their node or member."""

    #: Each one's number in the frame, and its node or member.
    number: IntArray
    owner: IntArray
    values: FloatArray

    def summed(self, scale: FloatArray, size: int) -> FloatArray:
        columns = (self.values * scale[self.number, None]).T
        sums, sizes = (np.column_stack([totals(self.owner, c, size) for c in part]) for part in (columns, abs(columns)))
        return np.where(np.abs(sums) > _CANCELLED * sizes, sums, 0.0)


class _Points(NamedTuple):
    number: IntArray
    member: IntArray
    at: FloatArray
    along: FloatArray
    across: FloatArray
    moment: FloatArray


class _Spreads(NamedTuple):
    number: IntArray
    member: IntArray
    start: FloatArray
    end: FloatArray
    #: The load per length at the start and at the end.
    along: FloatArray
    across: FloatArray


def _columns(rows: Sequence[Sequence[float]], *widths: int) -> list[Any]:
    """Rows of a load's number, its node or member, and values: as those two, and groups of values of these widths."""
    table = np.array(rows, dtype=float).reshape(-1, 2 + sum(widths))
    return [*table[:, :2].T.astype(np.intp), *np.hsplit(table[:, 2:], np.cumsum(widths[:-1], dtype=np.intp))]


class PlaneLoads(Loads):
    layout: PlaneLayout

    def __init__(self, layout: Layout) -> None:
        super().__init__(layout := plane(layout))
        kinds: defaultdict[type, list[tuple[int, Any]]] = defaultdict(list)
        for number, load in enumerate(layout.frame.loads):
            kinds[type(load)].append((number, load))
        node = layout.node_index
        member = layout.member_index if kinds.keys() - {NodeLoad, SupportMovement} else {}
        self._forces = _Sums(*_columns([(n, node[p.node], *p.force) for n, p in kinds[NodeLoad]], 3))
        self._movements = _Sums(*_columns([(n, node[p.node], *p.movement) for n, p in kinds[SupportMovement]], 3))
        self._heat = _Sums(*_columns([(n, member[p.member], p.rise) for n, p in kinds[Temperature]], 1))

        rows = [(n, member[p.member], p.at, *p.force) for n, p in kinds[PointLoad]]
        numbers, owners, at, fx, fy, moment = _columns(rows, 1, 1, 1, 1)
        self._points = _Points(numbers, owners, *(v[:, 0] for v in (at, *self._resolve(owners, fx, fy), moment)))

        parts = [self._given(kinds[SpreadLoad], member), *(self._weight(number) for number, _ in kinds[SelfWeight])]
        self._spread = _Spreads(*map(np.concatenate, zip(*parts, strict=True)))

    def _given(self, loads: list[tuple[int, SpreadLoad]], member: dict[str, int]) -> _Spreads:
        layout = self.layout
        rows = [(n, member[q.member], *(q.over or (0, np.inf)), *q.qx, *q.qy, *q.qn, q.projected) for n, q in loads]
        numbers, owners, over, qx, qy, qn, projected = _columns(rows, 2, 2, 2, 2, 1)
        qx = qx * np.where(projected, np.abs(layout.sin[owners, None]), 1)
        qy = qy * np.where(projected, np.abs(layout.cos[owners, None]), 1)
        along, across = self._resolve(owners, qx, qy)
        start, end = np.minimum(over, layout.length[owners, None]).T
        return _Spreads(numbers, owners, start, end, along, across + qn)

    def _weight(self, number: int) -> _Spreads:
        length, members = self.layout.length, np.arange(len(self.layout.length))
        qy = np.repeat(-self.layout.weight[:, None], 2, axis=1)
        return _Spreads(np.full(len(length), number), members, 0 * length, length, *self._resolve(members, 0 * qy, qy))

    def _resolve(self, member: IntArray, x: FloatArray, y: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Along each member, and across it."""
        cos, sin = self.layout.cos[member, None], self.layout.sin[member, None]
        along = cos * x + sin * y
        return np.where(np.abs(along) < _SQUARE * np.hypot(x, y), 0.0, along), cos * y - sin * x

    def steps(self, *, axial_only: bool = False) -> tuple[IntArray, FloatArray]:
        points, spread = self._points, self._spread
        point, part = (points.along != 0) | (not axial_only), spread.along.any(axis=1) | (not axial_only)
        return (
            np.concatenate([points.member[point], np.repeat(spread.member[part], 2)]),
            np.concatenate([points.at[point], np.column_stack([spread.start, spread.end])[part].ravel()]),
        )

    def on(self, mesh: Mesh, scale: FloatArray) -> Loading:
        layout = self.layout
        nodes, members = len(layout.node_names), len(layout.length)
        applied = self._forces.summed(scale, nodes)
        forces = applied.copy()
        along, across, slivers = self._spread_on(mesh, scale)
        pushes, points = self._points_on(mesh, scale, [self._points, *slivers])
        axial: FloatArray = np.zeros((len(mesh), 3))
        if along.any() or pushes.any():
            axial, shares = _held_axial_force(mesh, along, pushes)
            for axis, component in ((UX, layout.cos), (UY, layout.sin)):
                forces[:, axis] += totals(layout.nodes.ravel(), (shares * component[:, None]).ravel(), nodes)
        return Loading(
            node_forces=forces,
            movements=self._movements.summed(scale, nodes),
            expansion=self._heat.summed(scale, members).ravel() * layout.alpha * layout.flexible_length,
            across=across,
            points=points,
            axial=axial,
            applied=applied,
            along=along,
            pushes=pushes,
        )

    def _spread_on(self, mesh: Mesh, scale: FloatArray) -> tuple[FloatArray, FloatArray, list[_Points]]:
        """Mean and slope on each piece, along and across; and loads too short for a piece, as point loads."""
        loads, (along, across) = self._spread, np.zeros((2, len(mesh), 2))
        if not len(loads.member):
            return along, across, []
        first, stop = (_station(mesh, loads.member, at) for at in (loads.start, loads.end))
        extent, batch = loads.end - loads.start, np.cumsum(stop - first) // _BATCH
        for some in np.split(np.arange(len(batch)), np.flatnonzero(np.diff(batch)) + 1):
            load, rank = expand((stop - first)[some])
            load = some[load]
            piece = first[load] + rank
            # The load is stretched over the pieces that it covers, keeping its resultant.
            covered = mesh.end[stop[load] - 1] - mesh.start[first[load]]
            middle = ((mesh.start + mesh.end)[piece] / 2 - mesh.start[first[load]]) / covered
            for total, given in ((along, loads.along), (across, loads.across)):
                at_start, at_end = given[load].T * (scale[loads.number[load]] * extent[load] / covered)
                mean = at_start + (at_end - at_start) * middle
                slope = (at_end - at_start) * (mesh.pieces.length[piece] / (2 * covered))
                total += np.column_stack([totals(piece, mean, len(mesh)), totals(piece, slope, len(mesh))])
        resultants = (given.mean(axis=1) * extent for given in (loads.along, loads.across))
        columns = (loads.number, loads.member, loads.start, *resultants, 0 * extent)
        return along, across, [_Points._make(column[stop == first] for column in columns)]

    def _points_on(self, mesh: Mesh, scale: FloatArray, groups: list[_Points]) -> tuple[FloatArray, FloatArray]:
        """At the start and the end of each piece: the force along it; and the force across it, with the moment."""
        pushes, points = np.zeros((len(mesh), 2)), np.zeros((len(mesh), 2, 2))
        for loads in (group for group in groups if len(group.member)):
            station = _station(mesh, loads.member, loads.at)
            at_last_node, inside = station == mesh.first[loads.member + 1], station > mesh.first[loads.member]
            # A load at the tip of a rigid zone acts on the flexible part, on its side of the joint.
            before, after = mesh.part[station - 1], mesh.part[np.minimum(station, len(mesh) - 1)]
            behind = at_last_node | (inside & (before != FIRST_ZONE) & (after != FLEXIBLE))
            place, factor = (station - behind, 1 * behind), scale[loads.number]
            np.add.at(pushes, place, loads.along * factor)
            np.add.at(points, place, np.column_stack([loads.across, loads.moment]) * factor[:, None])
        return pushes, points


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
