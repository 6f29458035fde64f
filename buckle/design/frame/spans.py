"""The stretches of a frame over which a buckling check takes its largest force and its moment diagram."""

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray, group_maxima
from buckle.design.frame.lines import Lines, holding
from buckle.design.frame.places import Forces, Places
from buckle.design.frame.plan import plan
from buckle.design.member import Diagram
from buckle.system.layout import Layout

#: The ways of buckling: along a member's y, along its z, by twisting under compression, and by tipping under a moment.
ALONG_Y, ALONG_Z, TWISTS, TIPS = range(4)
# A diagram is read this share of its length to each side of a point, in case it has a step there.
_BESIDE = 1e-4
#: Members, and distances along them.
Cuts = tuple[IntArray, FloatArray]


class Stretches:
    """Lines, cut again at these members and distances. Arrays have a value for each place."""

    def __init__(self, lines: Lines, places: Places, cuts: Cuts) -> None:
        self._lines, self._places, member = lines, places, places.member
        edges = np.sort(np.concatenate([lines.origin, lines.origin + lines.length, lines.position(*cuts)]))
        after = np.searchsorted(edges, position := self._position(places.at))
        self.length: FloatArray = edges[after] - edges[after - 1]
        self._order, self.number = np.argsort(position), np.unique(after, return_inverse=True)[1]
        bounds = np.searchsorted(self.number[self._order], np.arange(self.number.max() + 2))
        #: The first and the last place of each stretch.
        self._ends = self._order[np.array([bounds[:-1], bounds[1:] - 1])]
        self._side = lines.side[member]

    def _position(self, at: FloatArray) -> FloatArray:
        return self._lines.position(self._places.member, at + self._places.inwards)

    def chord(self, values: FloatArray, at: FloatArray) -> FloatArray:
        """The straight line between a moment's values at the ends."""
        position, ends = self._lines.position(self._places.member, at), self._ends[:, self.number]
        (start, end), (first, last) = position[ends], (values * self._side)[ends]
        return (first + (last - first) * (position - start) / (end - start)) * self._side

    def diagram(self, values: FloatArray, at: FloatArray) -> Diagram:
        position, values, size = self._position(at), values * self._side, group_maxima(self.number, np.abs(values))
        shares = np.clip(np.linspace(0, 1, 5)[:, None] + np.array([-_BESIDE, _BESIDE])[:, None, None], 0, 1)
        start, end = position[self._ends]
        before, after = np.interp(start + shares * (end - start), position[self._order], values[self._order])
        steps = np.abs(after - before) > 100 * _BESIDE * size[self._ends[0]]
        found = np.where(steps, np.where(np.abs(before) > np.abs(after), before, after), (before + after) / 2)
        found[[0, 4]] = values[self._ends]
        return Diagram(found[:, self.number] / np.where(size > 0, size, 1))


def _common(*numbers: IntArray) -> IntArray:
    """The groups of what is together in all of these."""
    found = numbers[0]
    for other in numbers[1:]:
        found = np.unique(found * (other.max() + 1) + other, return_inverse=True)[1]
    return found


class Spans:
    """For a frame in one state of contact, given the forces of its `perfect` shape.

    A span is the part of a stretch that has one section. On a taper, each place is its own span.
    """

    def __init__(self, layout: Layout, places: Places, perfect: Forces) -> None:
        self.layout, self.places, self.perfect, member = layout, places, perfect, places.member
        #: The members that carry nothing and hold nothing.
        self.dead: BoolArray = layout.hanging & ~(places.greatest(1.0 * perfect.any) > 0)
        self.lines, self.plan = self._lines(), plan(layout)
        junctions = np.bincount(layout.nodes[~layout.hanging].ravel(), minlength=len(layout.node_names)) > 2
        #: For the ways that bend: the lines, cut where other members may hold them by bending, as U-frames do.
        self.bays = [lines.cut(junctions) for lines in self.lines[: len(layout.section_axes)]]
        self._flipped: BoolArray = places.flipped[member]
        self._lopsided = places.of_sections(lambda s: s.lopsided[::-1] if s.flipped else s.lopsided)[places.section].T
        none: Cuts = np.zeros(0, dtype=np.intp), np.zeros(0)
        sideways = braces = none
        #: For each member: whether a restraint holds it at a point; whether it can twist; whether the stretched
        #: flange of its line is held at points; and whether more than that and rigid braces hold its line.
        self.restrained, self.twists, self.steadied, self.partial = np.zeros((4, len(layout.length)), dtype=bool)
        if layout.frame.in_space:
            sideways, braces = self._read_restraints(perfect)
        weak = self.lines[TIPS]
        self.stretches = Stretches(self.lines[ALONG_Y], places, none), Stretches(self.lines[ALONG_Z], places, sideways)
        self.unbraced = Stretches(weak, places, braces)
        own = np.where(layout.tapers[member], len(places.sections) + np.arange(len(member)), places.section)
        self._pressed = [_common(lines.number[member], own) for lines in self.lines[:TIPS]]
        self._bent = [
            _common(each.number, own, self.unbraced.number * (self._flipped == way))
            for way, each in enumerate(self.stretches)
        ]
        degree = np.bincount(layout.nodes[~self.dead].ravel(), minlength=len(layout.node_names))
        bare = ~np.isin(layout.nodes, layout.supported)
        self.partial = weak.any(self.partial | (weak.inner & ((degree[layout.nodes] > 2) | ~bare)).any(axis=1))
        #: Whether its line ends in a free tip.
        self.cantilever = weak.any(((degree[layout.nodes] == 1) & bare).any(axis=1))

    def _lines(self) -> list[Lines]:
        """For each way of buckling."""
        layout, places, held = self.layout, self.places, holding(self.layout)
        bends = (np.isfinite(layout.EI) & ~self.dead)[:, None]
        joined = [bends & np.isinf(layout.joints), bends & np.isinf(layout.per_member(lambda p: p.lateral.ends))]
        found = [Lines(layout, across, own, held) for across, own in zip(layout.section_axes, joined, strict=False)]
        if not layout.frame.in_space:
            return found * 4
        weak = found[ALONG_Z]
        if (flipped := places.flipped[:, None]).any():
            # A line that turns its weak axis has neither for all its length.
            alike = ~weak.any(places.flipped) | ~weak.any(~places.flipped)
            alike &= ~found[ALONG_Y].any(places.flipped) | ~found[ALONG_Y].any(~places.flipped)
            own = np.where(flipped, joined[0], joined[1]) & alike[:, None]
            weak = Lines(layout, np.where(flipped, found[ALONG_Y].across, weak.across), own, held)
        return [*found, weak, weak]

    def _read_restraints(self, perfect: Forces) -> tuple[Cuts, Cuts]:
        """The places that cannot move along z; and those that cannot twist, or whose compressed flange is held."""
        from buckle.system.space.layout import space

        layout, places = self.layout, self.places
        restraints, keys = space(layout).restraints, 2 * places.member + places.at / layout.length[places.member]
        points = restraints.points
        moment = np.interp(2 * points.member + points.at / layout.length[points.member], keys, perfect.M[0])
        rigid = np.isinf(points.lateral)
        flange = places.of_sections(lambda s: s.reach[0].min() / 2 if s.shape else 0.0)[places.kind[points.member]]
        braces = np.isinf(points.twist) | (rigid & (restraints.point_y * np.sign(moment) > flange))
        self.restrained[points.member] = True
        # To the codes, what holds only the stretched flange is no brace at all.
        idle = (points.twist == 0) & (restraints.point_y * np.sign(moment) < -flange) & (flange > 0)
        self.partial[points.member[~braces & ~idle]] = True
        self.steadied = self.lines[TIPS].any(np.isin(np.arange(len(layout.length)), points.member[idle]))
        self.partial |= restraints.all_along
        self.twists = ~restraints.untwisted & ~layout.bar
        return (points.member[rigid], points.at[rigid]), (points.member[braces], points.at[braces])

    def compression(self, N: FloatArray) -> FloatArray:
        """The greatest in each place's span, for each way in which it buckles a member."""
        return np.array([group_maxima(span, np.maximum(N, 0)) for span in self._pressed])

    def moments(self, M: FloatArray, like: FloatArray | None = None) -> FloatArray:
        """The largest in each place's span. Where the sense matters, it is that at the place, or that of `like`."""
        found = []
        for span, own, sense, lopsided in zip(self._bent, M, M if like is None else like, self._lopsided, strict=True):
            high, low = group_maxima(span, np.maximum(own, 0)), -group_maxima(span, np.maximum(-own, 0))
            found.append(np.where(np.where(lopsided & (sense != 0), sense > 0, high >= -low), high, low))
        return np.array(found)

    def perfect_moments(self, at: FloatArray) -> FloatArray:
        places, length = self.places, self.layout.length[self.places.member]
        wanted, known = (2 * places.member + (each + places.inwards) / length for each in (at, self.perfect.at))
        return np.array([np.interp(wanted, known, own) for own in self.perfect.M])

    def major(self, pair: FloatArray) -> FloatArray:
        return np.where(self._flipped, pair[1], pair[0])

    def in_section_axes(self, pair: FloatArray) -> FloatArray:
        """From y and z to the major and the minor axis. Further rows stay as they are."""
        return np.concatenate([np.where(self._flipped, pair[1::-1], pair[:2]), pair[2:]])

    def signed(self, pair: FloatArray) -> FloatArray:
        """As `in_section_axes`, for what has a sense."""
        return np.where(self._flipped, [pair[1], -pair[0]], pair)

    def acting(self, forces: Forces, like: Forces | None = None) -> FloatArray:
        """For each way of buckling, the size of the span's force that drives it."""
        return np.vstack(
            [self.compression(forces.N), np.abs(self.major(self.moments(forces.M, like.M if like else None)))]
        )
