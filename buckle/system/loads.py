"""A frame's loads as arrays, ready for any combination and any mesh."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from buckle.arrays import FloatArray, IntArray, norms, totals
from buckle.errors import AnalysisError, Notice
from buckle.model.loads import NodeLoad, PointLoad, Prestress, SelfWeight, SpreadLoad, SupportMovement, Temperature
from buckle.system.depths import centroid_drift
from buckle.system.layout import Layout
from buckle.system.loading import Loading
from buckle.system.mesh import SAME_PLACE, Mesh
from buckle.system.placing import Points, Spreads, held_axial_force, points_on, spread_on
from buckle.wording import named

#: Rounding: the share of a load square to a direction that seems to act along it.
SQUARE = 1e-14
# And the share that is left of loads that cancel.
_CANCELLED = 1e-15
# Pressures that differ by under this share are one.
_EVEN = 1e-9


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


class Placed(NamedTuple):
    """Loads on members as they were given, in the frame's axes."""

    number: IntArray
    member: IntArray
    #: A column for point loads, and two for spread ones.
    at: FloatArray
    levels: FloatArray
    #: A value for each freedom; or the forces per length at the start, and then those at the end.
    values: FloatArray


def _columns(rows: Sequence[Sequence[float]], *widths: int) -> list[Any]:
    """Rows of a load's number, its node or member, and values: as those two, and groups of values of these widths."""
    table = np.array(rows, dtype=float).reshape(-1, 2 + sum(widths))
    return [*table[:, :2].T.astype(np.intp), *np.hsplit(table[:, 2:], np.cumsum(widths[:-1], dtype=np.intp))]


class Loads(ABC):
    """Every load of a frame. A `scale` gives a multiplier for each, in the frame's order.

    A table of levels has a row (anchor, y, z) for each load, as in `Level`.
    """

    def __init__(self, layout: Layout) -> None:
        self.layout, loads = layout, layout.frame.loads
        self.constant = np.array([load.constant for load in loads], dtype=bool)
        # Case 0 is that of the loads that have none.
        self._cases: dict[str | None, int] = {None: 0}
        self._case = np.array([self._cases.setdefault(load.case, len(self._cases)) for load in loads], dtype=np.intp)

        kinds: defaultdict[type, list[tuple[int, Any]]] = defaultdict(list)
        for number, load in enumerate(loads):
            kinds[type(load)].append((number, load))
        node = layout.node_index
        member = layout.member_index if kinds.keys() - {NodeLoad, SupportMovement} else {}
        self._forces = self._on_nodes([(n, node[p.node], *p.force) for n, p in kinds[NodeLoad]])
        self._movements = self._on_nodes([(n, node[p.node], *p.movement) for n, p in kinds[SupportMovement]])
        self._heat = _Sums(*_columns([(n, member[p.member], p.rise, p.difference) for n, p in kinds[Temperature]], 2))
        self._prestress = _Sums(*_columns([(n, member[p.member], p.tension) for n, p in kinds[Prestress]], 1))
        rows = [(n, member[q.member], *q.qn, *(q.over or (0, np.inf))) for n, q in kinds[SpreadLoad] if q.follower]
        numbers, owners, pressures, over = _columns(rows, 2, 2)
        self._pressures = _Sums(numbers, owners, pressures[:, :1])
        covered = np.minimum(over[:, 1], layout.length[owners]) - over[:, 0] > (1 - SAME_PLACE) * layout.length[owners]
        self._uneven = ~covered | (np.abs(pressures @ [1, -1]) > _EVEN * np.abs(pressures[:, 0]))
        self._points = self._at_points(kinds[PointLoad], member)
        parts = [self._given(kinds[SpreadLoad], member), *(self._weight(number) for number, _ in kinds[SelfWeight])]
        self._spread = Spreads(*map(np.concatenate, zip(*parts, strict=True)))

    @abstractmethod
    def point_components(
        self, member: IntArray, at: FloatArray, force: FloatArray, moment: FloatArray, levels: FloatArray
    ) -> FloatArray:
        """What does not act along the member, for loads whose `force` and `moment` are in the frame's axes."""

    @abstractmethod
    def spread_components(self, member: IntArray, force: FloatArray, levels: FloatArray) -> FloatArray:
        """As `point_components`, for a row of forces per length on each member. The components are the middle axis."""

    @abstractmethod
    def as_points(self, member: IntArray, at: FloatArray, resultants: FloatArray) -> FloatArray:
        """From rows of `spread_components` times a short length, those of `point_components`."""

    def scale(self, factors: Mapping[str, float] | None) -> FloatArray:
        """The multipliers in a combination; with none, all loads act once."""
        of_case = np.full(len(self._cases), 1.0 if factors is None else 0.0)
        of_case[0] = 1.0
        for case, factor in (factors or {}).items():
            if case in self._cases:
                of_case[self._cases[case]] = factor
        return self.layout.frame.load_factor * of_case[self._case]

    def warnings(self, scale: FloatArray) -> list[Notice]:
        """On how the loads of a combination are taken to act."""
        return []

    def require_conservative(self, scale: FloatArray) -> None:
        """A pressure has a potential only if it is even, and ends where a node can move along a line at most."""
        layout, own = self.layout, self._pressures
        if not len(own.owner):
            return
        pressure = own.summed(scale, len(layout.length))
        steps = totals(layout.nodes.ravel(), (pressure * [1, -1]).ravel(), len(layout.node_names))
        held = layout.held[:, layout.translations].copy()
        held[layout.one_way.supports, layout.freedoms.up] = False
        if (uneven := self._uneven & (scale[own.number] != 0)).any():
            cause = f"varies or ends along {layout.named(own.owner[uneven])}"
        elif (edge := (np.abs(steps) > _EVEN * np.abs(pressure).max()) & ~held.any(axis=1)).any():
            nodes = named("node", (layout.node_names[i] for i in np.flatnonzero(edge)))
            cause = f"ends or changes at {nodes}, where no support holds a translation"
        else:
            return
        message = (
            f"the 'follower' pressure {cause}. Such a load is not conservative: the frame may flutter, which no static "
            "analysis finds. Carry the pressure on to a support, or remove 'follower'."
        )
        raise AnalysisError(Notice("not-conservative", message))

    def _free_strains(self, scale: FloatArray) -> tuple[FloatArray, FloatArray]:
        """`Loading.expansion` and `gradient`."""
        layout = self.layout
        rise, gradient = self._heat.summed(scale, len(layout.length)).T * layout.alpha
        if gradient.any():
            rise = rise + gradient * centroid_drift(layout) * np.isfinite(layout.EA)
        expansion = rise * layout.flexible_length
        if len(own := np.unique(self._prestress.owner)):
            give = layout.flexible_length[own] / layout.EA[own] + (1 / layout.slides[own, :, 0]).sum(axis=1)
            expansion[own] -= self._prestress.summed(scale, len(expansion))[own, 0] * give
        return expansion, gradient

    def _on_nodes(self, rows: list[tuple[float, ...]]) -> _Sums:
        numbers, owners, values = _columns(rows, 6)
        return _Sums(numbers, owners, values[:, self.layout.freedoms.columns])

    def _along(self, member: IntArray, force: FloatArray) -> FloatArray:
        """For a row of forces on each member."""
        along = (force * self.layout.direction[member, None]).sum(axis=2)
        return np.where(np.abs(along) < SQUARE * norms(force), 0.0, along)

    def _at_points(self, loads: list[tuple[int, PointLoad]], member: dict[str, int]) -> Points:
        layout = self.layout
        rows = [(n, member[p.member], p.at, *p.force, p.level.anchor, p.level.y, p.level.z) for n, p in loads]
        numbers, owners, at, six, levels = _columns(rows, 1, 6, 3)
        own, at = six[:, layout.freedoms.columns], at[:, 0]
        force, moment = own[:, layout.translations], own[:, layout.rotations]
        along = self._along(owners, force[:, None])[:, 0]
        self.placed_points = Placed(numbers, owners, at[:, None], levels, own)
        #: Which of them have a moment.
        self._couples = moment.any(axis=1)
        return Points(numbers, owners, at, along, self.point_components(owners, at, force, moment, levels))

    def _spreads(
        self, numbers: IntArray, member: IntArray, over: FloatArray, force: FloatArray, levels: FloatArray
    ) -> Spreads:
        values = np.hstack([self._along(member, force)[:, None], self.spread_components(member, force, levels)])
        return Spreads(numbers, member, over[:, 0], over[:, 1], values)

    def _given(self, loads: list[tuple[int, SpreadLoad]], member: dict[str, int]) -> Spreads:
        layout, up = self.layout, self.layout.freedoms.up
        rows = [
            (
                n,
                member[q.member],
                *(q.over or (0, np.inf)),
                *q.qx,
                *q.qy,
                *q.qz,
                *q.qn,
                q.projected,
                q.level.anchor,
                q.level.y,
                q.level.z,
            )
            for n, q in loads
        ]
        numbers, owners, over, q, qn, projected, levels = _columns(rows, 2, 6, 2, 1, 3)
        direction = layout.direction[owners]
        # The upward load is then per horizontal length, and the others are per height.
        share = np.repeat(np.abs(direction[:, [up]]), direction.shape[1], axis=1)
        share[:, up] = norms(np.delete(direction, up, axis=1))
        force = q.reshape(-1, 3, 2).swapaxes(1, 2)[:, :, layout.translations] * np.where(projected, share, 1)[:, None]
        force += qn[:, :, None] * layout.across[owners, None]
        over = np.minimum(over, layout.length[owners, None])
        self.placed_spreads = Placed(numbers, owners, over, levels, force.reshape(len(owners), 2 * force.shape[2]))
        return self._spreads(numbers, owners, over, force, levels)

    def _weight(self, number: int) -> Spreads:
        layout = self.layout
        # The area of a shape is linear in its depth, which changes only between the rigid zones.
        even, tapers = np.flatnonzero(layout.profile < 0), np.flatnonzero(layout.profile >= 0)
        zones, length = layout.zones[tapers], layout.length[tapers]
        bounds = np.column_stack([0 * length, zones[:, 0], length - zones[:, 1], length])
        member = np.append(even, np.repeat(tapers, 3))
        over = np.vstack([layout.length[even, None] * [0, 1], bounds[:, [0, 1, 1, 2, 2, 3]].reshape(-1, 2)])
        force = np.zeros((len(member), 2, layout.direction.shape[1]))
        force[:, :, layout.freedoms.up] = -layout.weight[member, None]
        force[len(even) :] *= layout.following("A", member[len(even) :], over[len(even) :])[:, :, None]
        return self._spreads(np.full(len(member), number), member, over, force, np.zeros((len(member), 3)))

    def steps(self, *, axial_only: bool = False) -> tuple[IntArray, FloatArray]:
        """The members and places where a load starts, ends or stands, or a restraint does."""
        points, spread, (held, at) = self._points, self._spread, self.layout.cuts
        point, part = (points.along != 0) | (not axial_only), spread.values[:, 0].any(axis=1) | (not axial_only)
        return (
            np.concatenate([points.member[point], np.repeat(spread.member[part], 2), held]),
            np.concatenate([points.at[point], np.column_stack([spread.start, spread.end])[part].ravel(), at]),
        )

    def driving_steps(self) -> tuple[IntArray, FloatArray]:
        """Those of the `steps` at which the forces that do second-order work have a step or a kink."""
        return self.steps()

    def on_nodes(self, scale: FloatArray) -> FloatArray:
        """The forces that are given there, as a table of nodes."""
        return self._forces.summed(scale, len(self.layout.node_names))

    def on(self, mesh: Mesh, scale: FloatArray) -> Loading:
        """The loads on a mesh that is cut at all their `steps`."""
        layout = self.layout
        nodes, members = len(layout.node_names), len(layout.length)
        applied = self.on_nodes(scale)
        forces = applied.copy()
        spread, slivers = spread_on(mesh, scale, self._spread, self.as_points)
        along, across = spread[:, 0], spread[:, 1:]
        pushes, points = points_on(mesh, scale, [self._points, *slivers])
        axial: FloatArray = np.zeros((len(mesh), 3))
        if along.any() or pushes.any():
            axial, shares = held_axial_force(mesh, along, pushes)
            for axis, component in enumerate(layout.direction.T):
                forces[:, axis] += totals(layout.nodes.ravel(), (shares * component[:, None]).ravel(), nodes)
        expansion, gradient = self._free_strains(scale)
        return Loading(
            node_forces=forces,
            movements=self._movements.summed(scale, nodes),
            expansion=expansion,
            across=across[:, 0] if across.shape[1] == 1 else across,
            points=points,
            axial=axial,
            applied=applied,
            along=along,
            pushes=pushes,
            gradient=gradient,
            pressure=self._pressures.summed(scale, members)[layout.pressed, 0],
        )
