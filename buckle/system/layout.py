"""A frame's nodes, members and supports as arrays, for any number of freedoms a node."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from copy import copy
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple, Self

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray, norms, totals
from buckle.errors import InputError, Notice
from buckle.members.pieces import tapered
from buckle.model.frame import Frame, Properties
from buckle.model.loads import SpreadLoad
from buckle.model.planes import IN_LINE
from buckle.solver.null_space import groups
from buckle.system.contact import Contact, OneWay
from buckle.system.system import System
from buckle.wording import listing, named

if TYPE_CHECKING:
    from buckle.sections.taper import Profile

# Gaps that leave under this share of a foundation cover all of it.
_ALL = 1e-9


class NodeFreedom(NamedTuple):
    """A row and a column in a table of nodes and their freedoms."""

    node: int
    freedom: int


class Layout(ABC):
    """Arrays are in the frame's order of nodes and of members. Pairs are (at `from`, at `to`).

    A table of nodes has a column for each of `freedoms`. `system` makes all else that depends on those.
    """

    def __init__(self, frame: Frame, system: System) -> None:
        self.frame, self.system, self.freedoms = frame, system, frame.freedoms
        dimensions = len(frame.freedoms.axes)
        #: Columns of a table of nodes.
        self.translations, self.rotations = slice(dimensions), slice(dimensions, None)
        self.node_names, self.member_names = list(frame.nodes), list(frame.members)
        self.node_index = index = {name: number for number, name in enumerate(frame.nodes)}
        self.coordinates: FloatArray = np.fromiter(chain.from_iterable(frame.nodes.values()), float).reshape(
            -1, dimensions
        )
        members = frame.members.values()
        self.nodes: IntArray = np.column_stack([[index[m.start] for m in members], [index[m.end] for m in members]])
        span = self.coordinates[self.nodes[:, 1]] - self.coordinates[self.nodes[:, 0]]
        self.length = norms(span)
        #: Each member's local x, as a unit vector.
        self.direction: FloatArray = span / self.length[:, None]
        #: A length that makes rotations comparable with translations; and that length or 1, for each freedom.
        self.scale = float(np.sort(self.length)[len(members) // 2])
        self.levers: FloatArray = np.where(np.arange(len(frame.freedoms.names)) < dimensions, 1.0, self.scale)
        self._read_properties()
        self._read_supports()
        self.contact = Contact.closed(self.one_way)
        self._whole: Self | None = None

    def _read_properties(self) -> None:
        members = self.frame.members.values()
        distinct = {id(m.properties): m.properties for m in members}
        rank = {key: number for number, key in enumerate(distinct)}
        #: Members of one kind have the same properties.
        self.kind: IntArray = np.array([rank[id(m.properties)] for m in members])
        #: The properties of each kind.
        self.kinds = list(distinct.values())
        each = self.per_member
        self.EI, self.EA, self.GAs = each(lambda p: p.EI), each(lambda p: p.EA), each(lambda p: p.GAs)
        self.EI_end = each(lambda p: p.taper.EI if p.taper else p.EI)
        self.power = each(lambda p: p.taper.power if p.taper else 1.0)
        #: The foundation at the two ends of the flexible part, and the greater of those.
        self.beds = each(lambda p: tuple(p.foundation * share for share in p.foundation_shares))
        self.foundation, self.bow = np.maximum(*self.beds.T), each(lambda p: p.bow)
        #: The stiffness of each end of each member against a slide along each of its axes; and the ends that have one.
        self.slides = each(lambda p: sum(p.slides[: self.direction.shape[1]], ()))
        self.slides = self.slides.reshape(len(self.kind), -1, 2).swapaxes(1, 2)
        self.slid: tuple[IntArray, ...] = np.unravel_index(
            np.unique(np.flatnonzero(np.isfinite(self.slides)) // self.slides.shape[2]), self.nodes.shape
        )
        self.alpha, self.weight = each(lambda p: p.alpha or 0.0), each(lambda p: p.weight_per_length or 0.0)
        self.joints, self.zones = each(lambda p: p.ends), each(lambda p: p.rigid_zones)
        self.bar: BoolArray = each(lambda p: p.bar) > 0
        self.Mp = each(lambda p: p.Mp)
        #: A fy; infinite where that is not known.
        self.squash = each(lambda p: (p.section.A or np.inf) * (p.section.fy or np.inf))
        self.flexible_length: FloatArray = self.length - self.zones.sum(axis=1)
        self._read_profiles()

    def _read_profiles(self) -> None:
        #: One for each kind of member whose shape tapers; and the number of each member's, or -1.
        self.profiles: list[Profile] = []
        numbers = np.full(len(self.kinds), -1)
        for kind, each in enumerate(self.kinds):
            if each.taper and each.taper.depth and each.section.shape:
                from buckle.sections.taper import profile

                numbers[kind] = len(self.profiles)
                self.profiles.append(profile(each.section.shape, each.taper.depth))
        self.profile: IntArray = numbers[self.kind]
        if self.profiles:
            self.EA *= np.array([*(each.stretch for each in self.profiles), 1.0])[self.profile]
            self.squash *= np.array([*(min(each.at("A", np.ones(1))[0], 1) for each in self.profiles), 1.0])[
                self.profile
            ]

    @property
    def tapers(self) -> BoolArray:
        return (self.EI_end != self.EI) | (self.profile >= 0)

    def rigidity(self, member: IntArray, at: FloatArray) -> FloatArray:
        """EI at a row of distances on each of these members, all of which taper."""
        fraction = np.clip((at - self.zones[member, :1]) / self.flexible_length[member, None], 0, 1)
        EI = tapered(self.EI[member, None], self.EI_end[member, None], self.power[member, None], fraction)
        if (deep := self.profile[member] >= 0).any():
            EI[deep] = self.EI[member[deep], None] * self.following("I", member[deep], at[deep])
        return EI

    def following(self, name: str, member: IntArray, at: FloatArray, *, slope: bool = False) -> FloatArray:
        """`Profile.at` a row of distances on each of these members, all of which have one; or its rate along them."""
        length = self.flexible_length[member, None]
        fraction, values = np.clip((at - self.zones[member, :1]) / length, 0, 1), np.empty(at.shape)
        for number in np.unique(self.profile[member]):
            own = self.profile[member] == number
            values[own] = self.profiles[number].at(name, fraction[own], slope=slope)
        return values / length if slope else values

    def _read_supports(self) -> None:
        index = self.node_index
        #: In each node's own axes.
        self.held: BoolArray = np.zeros((len(index), len(self.levers)), dtype=bool)
        for name, support in self.frame.supports.items():
            self.held[index[name]] = [freedom in support.held for freedom in self.freedoms.names]
        self.springs: FloatArray = np.zeros(self.held.shape)
        if springs := self.frame.springs:
            self.springs[[index[name] for name in springs]] = np.array([*springs.values()])[:, self.freedoms.columns]
        self.one_way = self._one_way()
        self.springs[self.one_way.springs, self.freedoms.up] = self.one_way.stiffness
        #: The freedoms that something resists. A node where every member is hinged has no rotation.
        self.exists: BoolArray = self.held | (self.springs > 0)
        self.exists[self.nodes.ravel(), self.translations] = True
        self.exists[self.nodes[self.turns_node], self.rotations] = True
        # A coupling gives its nodes the freedoms that it ties, whether or not a member does.
        self.exists[self.shared[:, :2], self.shared[:, 2:]] = True

    def _one_way(self) -> OneWay:
        frame, sense = self.frame, self.per_member(lambda p: p.tension_only - p.compression_only)
        lifting = (name for name, support in frame.supports.items() if support.compression_only)
        bars, stiffness = np.flatnonzero(sense * self.bar), np.array([*frame.pushing_springs.values()], dtype=float)
        nodes = self.numbers(lifting), self.numbers(frame.pushing_springs)
        return OneWay(bars, sense[bars], *nodes, stiffness, np.flatnonzero(sense * ~self.bar))

    def numbers(self, nodes: Iterable[str]) -> IntArray:
        return np.array([self.node_index[name] for name in nodes], dtype=np.intp)

    @cached_property
    def shared(self) -> IntArray:
        """A row for each freedom that two nodes have in common: the nodes, and its column in a table of nodes.

        In the plane, a floor is one ux.
        """
        names, floor = self.freedoms.names, () if self.frame.in_space else ("ux",)
        rows = [
            (self.node_index[each.nodes[0]], self.node_index[other], names.index(name))
            for each in self.frame.couplings
            for name in each.shared or floor
            for other in each.nodes[1:]
            if name in names
        ]
        return np.array(rows, dtype=np.intp).reshape(-1, 3)

    @cached_property
    def pressed(self) -> IntArray:
        """The members under a pressure that follows them."""
        names = {load.member for load in self.frame.loads if type(load) is SpreadLoad and load.follower}
        return np.array(sorted(self.member_index[name] for name in names), dtype=np.intp)

    @cached_property
    def arches(self) -> list[IntArray]:
        return [np.array([self.member_index[name] for name in arch]) for arch in self.frame.arches]

    @property
    def whole(self) -> Self:
        """With nothing slack or lifted."""
        return self._whole or self

    def under(self, contact: Contact) -> Self:
        """Without what is open in this state."""
        whole, up, trace = self.whole, self.freedoms.up, contact.trace
        other, (bars, supports, springs) = copy(whole), whole.one_way.split(contact.open)
        other._whole, other.contact = whole, contact
        other.EA = np.where(np.isinf(whole.EA), contact.common, whole.EA)
        other.EA[bars] = trace * self.length[bars]
        other.held, other.springs = whole.held.copy(), whole.springs.copy()
        other.held[supports, up], other.springs[springs, up] = False, trace
        other.springs[supports, self.translations] += trace
        member, start, end = contact.gaps.T
        lifted = totals(member.astype(np.intp), end - start, len(self.length))
        other.foundation = whole.foundation * ((lifted < (1 - _ALL) * self.flexible_length) | (trace > 0))
        return other

    def bedding(self, member: IntArray, at: FloatArray) -> FloatArray:
        """The foundation at the two ends of stretches that each lie on a flexible part, and in one gap or in none."""
        first, last = self.beds[member, :1], self.beds[member, 1:]
        found = first + (last - first) * (at - self.zones[member, :1]) / self.flexible_length[member, None]
        if len(gaps := self.contact.gaps):
            edges = 2 * gaps[:, :1] + gaps[:, 1:] / self.length[gaps[:, :1].astype(np.intp)]
            inside = np.searchsorted(edges.ravel(), 2 * member + at.mean(axis=1) / self.length[member]) % 2 == 1
            found[inside] = self.contact.trace / self.length[member[inside], None]
        return np.maximum(found, 0)

    @property
    def turns_node(self) -> BoolArray:
        """The ends of members that take part in their node's rotation."""
        return (self.joints > 0) | (self.zones > 0)

    @property
    def cuts(self) -> tuple[IntArray, FloatArray]:
        """The members and places where something holds a member between its ends."""
        return np.zeros(0, dtype=np.intp), np.zeros(0)

    @property
    def bowed(self) -> BoolArray:
        return self.bow != 0

    @property
    def spins(self) -> bool:
        """Whether some member or node can turn freely, which is no mechanism until it is loaded."""
        return False

    @property
    @abstractmethod
    def across(self) -> FloatArray:
        """The direction of each member's `qn`, as a unit vector."""

    @property
    @abstractmethod
    def upright(self) -> FloatArray:
        """For each member: +1 if the top of its section is on the side of `across`, and else -1."""

    @property
    def section_axes(self) -> FloatArray:
        """Each member's y as a unit vector; and after those, in space, its z."""
        return (self.across * self.upright[:, None])[None]

    @cached_property
    def hanging(self) -> BoolArray:
        """The members that lead only to free tips, as a bracket does. They hold nothing."""
        anchored = np.isin(np.arange(len(self.node_names)), self.supported)
        anchored[self.numbers(name for each in self.frame.couplings for name in each.nodes)] = True
        anchored[self.nodes[self.held_along]] = True
        found = np.zeros(len(self.length), dtype=bool)
        while True:
            tip = (np.bincount(self.nodes[~found].ravel(), minlength=len(anchored)) == 1) & ~anchored
            if not (new := tip[self.nodes].any(axis=1) & ~found).any():
                return found
            found |= new

    @property
    def held_along(self) -> BoolArray:
        """The members that something holds between their ends."""
        return self.whole.foundation > 0

    @abstractmethod
    def to_node_axes(self, table: FloatArray) -> FloatArray:
        """A table of nodes, from the frame's axes to those of each node's support."""

    @abstractmethod
    def to_frame_axes(self, table: FloatArray) -> FloatArray:
        """The reverse of `to_node_axes`."""

    def per_member(self, value: Callable[[Properties], float | tuple[float, ...]]) -> FloatArray:
        """A value, or a row of values, from each member's properties."""
        return np.array([value(properties) for properties in self.kinds], dtype=float)[self.kind]

    @cached_property
    def member_index(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.member_names)}

    def by_node(self, table: FloatArray) -> dict[str, tuple[float, ...]]:
        """The rows of a table of nodes, by name."""
        return dict(zip(self.node_names, map(tuple, table.tolist()), strict=True))

    @property
    def supported(self) -> IntArray:
        """The nodes that have a support or a spring, even one that has lifted."""
        return np.flatnonzero(self.whole.held.any(axis=1) | self.whole.springs.any(axis=1))

    @property
    def heights(self) -> FloatArray:
        """Of the nodes, over the lowest."""
        return self.coordinates[:, self.freedoms.up] - self.coordinates[:, self.freedoms.up].min()

    @property
    def steep(self) -> BoolArray:
        """The members that count as columns: those steeper than 45 degrees, by more than rounding."""
        level = norms(np.delete(self.direction, self.freedoms.up, axis=1))
        return np.abs(self.direction[:, self.freedoms.up]) > level + 1e-9

    @cached_property
    def half_waves(self) -> FloatArray:
        """The number in which each member would buckle on its foundation."""
        return self.flexible_length * (self.foundation / self.EI) ** 0.25 / np.pi

    @cached_property
    def diagonal(self) -> float:
        """The size of the whole frame."""
        return float(norms(np.ptp(self.coordinates, axis=0)))

    @property
    def stiffness_range(self) -> tuple[float, float]:
        """The least and the greatest of members and springs, as force per displacement."""
        each = np.concatenate(
            [self.EA / self.length, self.EI / self.length**3, (self.springs / self.levers**2).ravel()]
        )
        each = each[np.isfinite(each) & (each > 0)]
        return (float(each.min()), float(each.max())) if len(each) else (1.0, 1.0)

    def cosines(self, first: IntArray, second: IntArray) -> FloatArray:
        """Of the acute angles between these members and those."""
        return np.abs((self.direction[first] * self.direction[second]).sum(axis=1))

    @cached_property
    def lines(self) -> tuple[int, IntArray]:
        """The number of straight lines of members, and each member's line.

        A line runs on through nodes where nothing else holds its members.
        """
        ends = self.nodes.ravel()
        loose = ~(self.held | (self.springs != 0))[:, self.translations].any(axis=1)
        through = (np.bincount(ends, minlength=len(loose)) == 2) & loose
        place = np.flatnonzero(through[ends] & (self.joints.ravel() > 0))
        place = place[np.argsort(ends[place], kind="stable")]
        paired = ends[place[1:]] == ends[place[:-1]]
        first, second = place[:-1][paired] // 2, place[1:][paired] // 2
        straight = 1 - self.cosines(first, second) ** 2 < IN_LINE**2
        if not straight.any():
            return len(self.length), np.arange(len(self.length))
        return groups(len(self.length), np.column_stack([first, second])[straight])

    def named(self, which: BoolArray | IntArray | list[int], noun: str = "member") -> str:
        """These members for a sentence, each once and in the frame's order."""
        return named(noun, (self.member_names[i] for i in np.unique(np.arange(len(self.length))[which])))

    def softened(self, shares: FloatArray) -> Self:
        """With each member's EI times its share."""
        other = copy(self)
        other.EI, other.EI_end = self.EI * shares, self.EI_end * shares
        return other

    def freedom(self, node: str, name: str) -> NodeFreedom:
        """A freedom in the frame's axes, by its names. It must be free to move."""
        if node not in self.node_index:
            message = f"the frame has no node '{node}'. It has {listing(self.node_names)}."
            raise InputError(Notice("unknown-name", message))
        index, which = self.node_index[node], self.freedoms.names.index(name)
        unit = np.broadcast_to(np.eye(len(self.levers))[which], self.held.shape)
        free = self.exists[index] & ~self.held[index]
        free[self.freedoms.up] |= index in self.one_way.supports
        if not self.to_node_axes(unit)[index, free].any():
            cause = "a support holds it" if self.exists[index, which] else "no member is joined to it there"
            raise InputError(Notice("usage", f"'{name}' of node '{node}' cannot move: {cause}."))
        return NodeFreedom(index, which)
