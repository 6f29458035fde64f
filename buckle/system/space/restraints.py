"""Purlins, fly braces, sheeting and slabs as arrays: those at points, and those all along members."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray, distinct_rows, expand, totals
from buckle.members.space.pieces import Beds, Sections, anchors
from buckle.model.frame import Restraint

if TYPE_CHECKING:
    from buckle.system.space.layout import SpaceLayout

# Two rigid restraints are at one height if they are less than this share of their member's length apart.
_SAME_HEIGHT = 1e-9


def places(levels: FloatArray, sections: Sections, *, rates: bool = False) -> tuple[FloatArray, FloatArray]:
    """The y and z that rows of (anchor, y, z) stand for, each in a row of sections; or their rates along the member."""
    which = levels[:, 0].astype(np.intp), np.arange(len(levels))
    y, z = (named[which] for named in anchors(sections, rates=rates))
    return (y, z) if rates else (y + levels[:, 1:2], z + levels[:, 2:])


class Table(NamedTuple):
    member: IntArray
    at: FloatArray
    #: Rows of (anchor, y, z).
    levels: FloatArray
    lateral: FloatArray
    twist: FloatArray
    panel: FloatArray

    @classmethod
    def of(cls, restraints: list[Restraint], layout: "SpaceLayout") -> "Table":
        rows = [
            (
                layout.member_index[r.member],
                r.at or 0.0,
                r.level.anchor,
                r.level.y,
                r.level.z,
                r.lateral,
                r.twist,
                r.shear_panel,
            )
            for r in restraints
        ]
        table = np.array(rows).reshape(-1, 8)
        return cls(table[:, 0].astype(np.intp), table[:, 1], table[:, 2:5], *table[:, 5:].T)


class Restraints:
    """Those all along hold a member's flexible part."""

    def __init__(self, layout: "SpaceLayout") -> None:
        self._layout, given, count = layout, layout.frame.restraints or (), len(layout.length)
        self.points = Table.of([each for each in given if each.at is not None], layout)
        self.along = along = Table.of([each for each in given if each.at is None], layout)
        #: The y and z of each of the `points`; and the y of each restraint `along`, at its member's ends.
        self.point_y, self.point_z = self.at_points(self.points.member, self.points.at, self.points.levels)
        ends = layout.sections(along.member, layout.length[along.member, None] * [0, 1])
        self.along_y, sides = (np.broadcast_to(part, (len(along.member), 2)) for part in places(along.levels, ends))

        rigid = np.flatnonzero(np.isinf(along.lateral))
        #: For each member: whether a line of it cannot move along z, and the level of that line.
        self.held: BoolArray = np.isin(np.arange(count), along.member[rigid])
        self.held_level, height = np.zeros((count, 3)), np.zeros((count, 2))
        self.held_level[along.member[rigid]], height[along.member[rigid]] = along.levels[rigid], self.along_y[rigid]
        self.held_y = height
        apart = np.abs(self.along_y - height[along.member]).max(axis=1) > _SAME_HEIGHT * layout.length[along.member]
        #: Whether it cannot twist. Two rigid lines hold it too.
        self.untwisted: BoolArray = np.isin(
            np.arange(count), along.member[np.isinf(along.twist) | (np.isinf(along.lateral) & apart)]
        )
        self.all_along: BoolArray = np.isin(np.arange(count), along.member)
        #: Whether any of them acts at a z other than zero.
        self.aside: BoolArray = np.isin(np.arange(count), along.member[sides.any(axis=1)])

        self._twist = totals(along.member, np.where(np.isinf(along.twist), 0, along.twist), count)
        # The elastic ones along z, in as many slots as any member needs: the level, and the two stiffnesses.
        order = np.argsort(along.member, kind="stable")
        slot = expand(np.bincount(along.member, minlength=count))[1]
        self._slots = np.zeros((slot.max(initial=-1) + 1, count, 5))
        lateral = np.where(np.isinf(along.lateral), 0, along.lateral)
        self._slots[slot, along.member[order]] = np.column_stack([along.levels, lateral, along.panel])[order]
        #: Members of one kind have the same properties and the same restraints all along.
        self.kind: IntArray = layout.kind
        if len(along.member):
            columns = [layout.kind, self.held, self.held_level, self.untwisted, self._twist, *self._slots]
            self.kind = distinct_rows(np.column_stack(columns))[1]

    def at_points(self, member: IntArray, at: FloatArray, levels: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The y and z of these levels, each at one place on its member."""
        y, z = places(levels, self._layout.sections(member, at[:, None]))
        return y[:, 0], z[:, 0]

    def beds(self, member: IntArray, sections: Sections, foundation: FloatArray) -> Beds:
        """At a row of sections on each of these members."""
        slots = self._slots[:, member]

        def heights(levels: FloatArray, *, rates: bool) -> FloatArray:
            return np.array([places(each, sections, rates=rates)[0] for each in levels]).reshape(
                len(levels), *sections.sy.shape
            )

        held = self.held_level[None, member]
        return Beds(
            foundation=foundation,
            twist=self._twist[member, None],
            lateral=slots[:, :, 3:4],
            panel=slots[:, :, 4:],
            height=heights(slots[:, :, :3], rates=False),
            rise=heights(slots[:, :, :3], rates=True),
            held_height=heights(held, rates=False)[0],
            held_rise=heights(held, rates=True)[0],
        )

    def sides(self, member: IntArray, sections: Sections, *, rates: bool = False) -> tuple[FloatArray, FloatArray]:
        """The z of the lines in `beds`, or its rate: the elastic ones, and the rigid one."""
        levels = [*self._slots[:, member, :3], self.held_level[member]]
        found = np.array([places(each, sections, rates=rates)[1] for each in levels])
        return found[:-1], found[-1]

    def stop_spin(self) -> IntArray:
        """The members that a restraint keeps from spinning about their centroids."""
        points, along = self.points, self.along
        at_points = (points.twist > 0) | ((points.lateral > 0) & (self.point_y != 0))
        tilts = (along.panel > 0) & (self.along_y[:, 0] != self.along_y[:, 1])
        all_along = (along.twist > 0) | ((along.lateral > 0) & self.along_y.any(axis=1)) | tilts
        return np.append(points.member[at_points], along.member[all_along])
