"""A frame's nodes, members and supports as arrays."""

from collections.abc import Callable
from copy import copy
from functools import cached_property
from itertools import chain

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.errors import InputError, Notice, listing, named
from buckle.model.frame import FREEDOMS, Frame, Properties


class Layout:
    """Arrays are in the frame's order of nodes and of members. Pairs are (at `from`, at `to`)."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.node_names, self.member_names = list(frame.nodes), list(frame.members)
        self.node_index = index = {name: number for number, name in enumerate(frame.nodes)}
        self.xy: FloatArray = np.fromiter(chain.from_iterable(frame.nodes.values()), float).reshape(-1, 2)
        members = frame.members.values()
        self.nodes: IntArray = np.column_stack([[index[m.start] for m in members], [index[m.end] for m in members]])
        span = self.xy[self.nodes[:, 1]] - self.xy[self.nodes[:, 0]]
        self.length: FloatArray = np.hypot(*span.T)
        self.cos, self.sin = span.T / self.length
        #: A length that makes rotations comparable with translations.
        self.scale = float(np.sort(self.length)[len(members) // 2])

        distinct = {id(m.properties): m.properties for m in members}
        rank = {key: number for number, key in enumerate(distinct)}
        self._distinct, self._kind = list(distinct.values()), np.array([rank[id(m.properties)] for m in members])
        table = np.array([_row(p) for p in self._distinct]).T[:, self._kind]
        self.EI, self.EI_end, self.power, self.EA, self.GAs, self.foundation, self.alpha, self.weight = table[:8]
        self.joints: FloatArray = table[8:10].T
        self.zones: FloatArray = table[10:12].T
        self.tension_only: BoolArray = table[12] > 0
        self.bar: BoolArray = table[13] > 0
        self.bow, self.Mp, self.squash = table[14:]
        self.flexible_length: FloatArray = self.length - self.zones.sum(axis=1)

        self.held: BoolArray = np.zeros((len(index), 3), dtype=bool)
        #: The cosine and sine of the angle of each node's own axes.
        self.axes: FloatArray = np.tile([1.0, 0.0], (len(index), 1))
        for name, support in frame.supports.items():
            self.held[index[name]] = support.held
            if support.angle:
                angle = np.radians(support.angle % 360)
                direction = np.array([np.cos(angle), np.sin(angle)])
                self.axes[index[name]] = np.where(np.abs(direction) < 1e-15, 0.0, direction)
        self.springs: FloatArray = np.zeros((len(index), 3))
        for name, stiffness in frame.springs.items():
            self.springs[index[name]] = stiffness

        #: The freedoms that something resists. A node where every member is hinged has no rotation.
        self.exists: BoolArray = self.held | (self.springs > 0)
        self.exists[self.nodes.ravel(), :2] = True
        self.exists[self.nodes[(self.joints > 0) | (self.zones > 0)], 2] = True

    def per_member(self, value: Callable[[Properties], float]) -> FloatArray:
        """A value of each member's properties."""
        return np.array([value(properties) for properties in self._distinct], dtype=float)[self._kind]

    @cached_property
    def member_index(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.member_names)}

    @property
    def steep(self) -> BoolArray:
        """The members that count as columns: those steeper than 45 degrees."""
        return np.abs(self.sin) > np.abs(self.cos) + 1e-9

    @cached_property
    def half_waves(self) -> FloatArray:
        """The number in which each member would buckle on its foundation."""
        return self.flexible_length * (self.foundation / self.EI) ** 0.25 / np.pi

    @cached_property
    def diagonal(self) -> float:
        """The size of the whole frame."""
        return float(np.hypot(*np.ptp(self.xy, axis=0)))

    def named(self, which: BoolArray | IntArray | list[int], noun: str = "member") -> str:
        """These members for a sentence, each once and in the frame's order."""
        return named(noun, (self.member_names[i] for i in np.unique(np.arange(len(self.length))[which])))

    def softened(self, shares: FloatArray) -> "Layout":
        """With each member's EI times its share."""
        other = copy(self)
        other.EI, other.EI_end = self.EI * shares, self.EI_end * shares
        return other

    def freedom(self, node: str, name: str) -> int:
        """The place of a node's ux, uy or rz among those of all nodes. It must be free to move."""
        if node not in self.node_index:
            raise InputError(
                Notice("unknown-name", f"the frame has no node '{node}'. It has {listing(self.node_names)}.")
            )
        index, which = self.node_index[node], FREEDOMS.index(name)
        free = _turned(np.eye(3), *self.axes[index])
        if not free[self.exists[index] & ~self.held[index], which].any():
            cause = "a support holds it" if self.exists[index, which] else "no member is joined to it there"
            raise InputError(Notice("usage", f"'{name}' of node '{node}' cannot move: {cause}."))
        return 3 * index + which

    def to_node_axes(self, vectors: FloatArray) -> FloatArray:
        """Rows of (x, y, rotation), one for each node, from the frame's axes to the node's."""
        return _turned(vectors, self.axes[:, 0], -self.axes[:, 1])

    def to_frame_axes(self, vectors: FloatArray) -> FloatArray:
        return _turned(vectors, self.axes[:, 0], self.axes[:, 1])


def _turned(vectors: FloatArray, cos: FloatArray, sin: FloatArray) -> FloatArray:
    x, y, rotation = vectors.T
    return np.column_stack([cos * x - sin * y, sin * x + cos * y, rotation])


def _row(p: Properties) -> tuple[float, ...]:
    taper = (p.taper.EI, p.taper.power) if p.taper else (p.EI, 1.0)
    loads = (p.alpha or 0.0, p.weight_per_length or 0.0)
    return (
        p.EI,
        *taper,
        p.EA,
        p.GAs,
        p.foundation,
        *loads,
        *p.ends,
        *p.rigid_zones,
        p.tension_only,
        p.bar,
        p.bow,
        p.Mp,
        (p.section.A or np.inf) * (p.section.fy or np.inf),
    )
