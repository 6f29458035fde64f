"""The force in what braces compressed members and flanges: from kinks at the braces, and from a bow of them all."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.first_order import Statics
from buckle.arrays import BoolArray, FloatArray, IntArray, group_maxima, largest
from buckle.design.code import Code
from buckle.design.ec3.imperfections import alpha_m
from buckle.design.frame.bars import amplification
from buckle.design.frame.criticals import Criticals
from buckle.design.frame.imperfections import towards, ways, zigzags
from buckle.design.frame.places import Forces
from buckle.design.frame.spans import TIPS, Spans
from buckle.design.frame.ties import seating
from buckle.model.loads import NodeLoad
from buckle.solver.null_space import groups

# The slope on each side of a kink; and a bow over its span, by EN 1993-1-1 (5.12).
_SLOPE, _BOW = 1 / 200, 1 / 500
# A force under this share of the largest load that stands for an imperfection is left out.
_SLIGHT = 1e-3
# A bow grows no more than at this critical factor. Bracing that is softer still fails the chords' own check.
_NEARLY_CRITICAL = 1.1


class _Bow(NamedTuple):
    """Of all the chords that run across one level axis."""

    pushes: FloatArray
    #: For each member: its chord; and its force times its length times the square of its slope.
    chord: IntArray
    work: FloatArray


class BraceForces:
    """Each result has two rows: the compression and the tension in each member."""

    def __init__(self, loaded: LoadedFrame, spans: Spans) -> None:
        self._loaded, self._spans, layout, places = loaded, spans, spans.layout, spans.places
        self._pressed = np.maximum(places.greatest(spans.perfect.N), 0)
        depth = places.of_sections(lambda s: s.reach[0].sum() if s.shape else 2 * (s.I[0] / s.A) ** 0.5)[places.section]
        tips = spans.twists & places.of_sections(lambda s: not s.closed)[places.kind] & ~places.rigid
        flange = places.greatest(np.nan_to_num(np.abs(spans.major(spans.perfect.M)) / depth)) * tips
        self._flange = spans.lines[TIPS].greatest(flange)
        # What holds a line between its ends may meet it at any level, so a flange pushes there at its own.
        bounds = np.searchsorted(places.member, np.arange(len(flange) + 1))
        ends = np.column_stack([bounds[:-1], bounds[1:] - 1])
        twisting = np.isinf(layout.per_member(lambda p: p.lateral.ends_twist)) & ~places.flipped[:, None]
        heights = np.nan_to_num(np.sign(spans.perfect.M[0]) * depth / 2)[ends] * (spans.lines[TIPS].inner & twisting)
        self._arms = heights[:, :, None] * layout.section_axes[0][:, None]

    def _pushes(self, leans: FloatArray, flange: FloatArray) -> FloatArray:
        """The loads at the members' ends that stand for these slopes, with these forces in their flanges."""
        layout, at_ends = self._spans.layout, leans[:, None] * [[-1], [1]]
        pushes = np.zeros((len(leans), 2, 6))
        pushes[:, :, layout.translations] = (self._pressed + flange)[:, None, None] * at_ends
        if flange.any():
            pushes[:, :, layout.rotations] = flange[:, None, None] * np.cross(self._arms, at_ends)
        return pushes

    def _on_nodes(self, pushes: FloatArray) -> FloatArray:
        layout = self._spans.layout
        np.add.at(table := np.zeros((len(layout.node_names), 6)), layout.nodes, pushes)
        return table

    def _pushed(self, patterns: Sequence[FloatArray]) -> Iterator[list[LoadedFrame]]:
        """The frame under its own loads and each of these, in both senses."""
        layout, frame, own = self._spans.layout, self._spans.layout.frame, self._loaded.combination
        given = frame.combinations[own] if own else {load.case: 1.0 for load in frame.loads if load.case}
        loads, combinations = list(frame.loads), dict[str, dict[str, float]]()
        # No file can have these names.
        cases = [f"\0{number}" for number in range(len(patterns))]
        for case, pushes in zip(cases, patterns, strict=True):
            loads += [NodeLoad(node, row, case=case) for node, row in layout.by_node(pushes).items() if any(row)]
            combinations |= {f"{case}{sign}": {**given, case: sign} for sign in (1, -1)}
        if patterns:
            statics = Statics(replace(frame, loads=tuple(loads), combinations=combinations))
        for case in cases:
            yield [LoadedFrame(statics, f"{case}{sign}", tilt=seating(statics.layout)) for sign in (1, -1)]

    def _forces(self, patterns: Sequence[FloatArray], *, whole: bool) -> FloatArray:
        """Where the patterns add to a force: the `whole` of it; or what they add, less any opposite force."""
        found, least = np.zeros((2, len(self._pressed))), _SLIGHT * max(map(largest, patterns), default=0)
        before = _both_senses(self._loaded)
        for after in (_both_senses(each) for pair in self._pushed(patterns) for each in pair):
            added = np.minimum(after - before, after)
            found = np.maximum(found, (after if whole else added) * (added > least))
        return (
            found * self._spans.layout.per_member(lambda p: (not p.tension_only, not (p.bar and p.compression_only))).T
        )

    def of_kinks(self, flange_factor: float) -> FloatArray:
        """They give each brace a hundredth of the force that it holds, or that many hundredths of a flange's."""
        spans, patterns, flange = self._spans, dict[bytes, FloatArray](), flange_factor * self._flange
        for each in (*zigzags(spans, spans.lines), *zigzags(spans, spans.bays)):
            own = flange * each.kinked * (each.way != spans.places.flipped)
            pushes = self._on_nodes(self._pushes(_SLOPE * each.leans, own))
            patterns |= {pushes.tobytes(): pushes} if pushes.any() else {}
        return self._forces(list(patterns.values()), whole=False)

    def _chords(self, across: BoolArray) -> Iterator[IntArray]:
        """The number of each member's: those that meet and run `across`; and again span by span, if that differs."""
        layout = self._spans.layout
        nodes, ends = len(layout.node_names), np.arange(layout.nodes.size).reshape(-1, 2)
        column = groups(nodes, layout.nodes[layout.steep])[1]
        carried, found = np.isin(column, column[layout.whole.held[:, layout.freedoms.up]]), 0
        for joints in (layout.nodes, np.where(carried[layout.nodes], nodes + ends, layout.nodes)):
            chord = groups(nodes + ends.size, joints[across])[1][joints[:, 0]]
            if (count := len(np.unique(chord[across]))) > found:
                found = count
                yield np.where(across, chord, chord.max() + 1)

    def _bows(self, axis: int) -> Iterator[_Bow]:
        spans, layout = self._spans, self._spans.layout
        run, way, direction = 3 - axis - layout.freedoms.up, ways(spans, axis), spans.plan.of(layout.direction)
        across = ~layout.steep & ~layout.hanging & (np.abs(direction[:, axis]) < np.abs(direction[:, run]) - 1e-6)
        place = spans.plan.of(layout.coordinates)[layout.nodes, run]
        middle = np.choose(way, [bays.total(place.mean(axis=1) * layout.length) / bays.length for bays in spans.bays])
        flanges, unit = self._flange * (way != spans.places.flipped), towards(spans, axis, np.sign(direction[:, run]))
        for chord in self._chords(across):
            first, last = (sense * group_maxima(chord, (sense * place).max(axis=1)) for sense in (-1, 1))
            slope = np.divide(first + last - 2 * middle, last - first, out=np.zeros(len(way)), where=across)
            slope = 4 * _BOW * slope.round(9) * np.abs(direction[:, run])
            flange = group_maxima(chord, flanges) * (flanges > 0)
            if (work := (self._pressed + flange) * layout.length * slope**2).any():
                # Only the chords with at least half of the mean force count.
                each = np.bincount(chord, work)
                share = alpha_m(int((each >= each[each > 0].mean() / 2).sum()))
                yield _Bow(self._pushes(share * slope[:, None] * unit, flange), chord, share**2 * work)

    def of_bows(self, critical: float | None) -> FloatArray:
        """The whole force in level bracing, where all the chords that it holds bow one way, and it deflects.

        No shape grows by more than the mode at the frame's `critical` factor does.
        """
        layout, patterns, most = self._spans.layout, [], 1 / max(critical or np.inf, _NEARLY_CRITICAL)
        axes = [axis for axis in range(3) if axis != layout.freedoms.up] if layout.frame.in_space else []
        bows = [bow for axis in axes for bow in self._bows(axis)]
        for bow, pair in zip(bows, self._pushed([self._on_nodes(bow.pushes) for bow in bows]), strict=True):
            forth, back = (each.structure.strains.at_nodes(each.displacement(1))[layout.nodes] for each in pair)
            done, work = (
                np.bincount(bow.chord, own) for own in ((bow.pushes * (forth - back) / 2).sum(axis=(1, 2)), bow.work)
            )
            growth = np.divide(done, work, out=np.zeros(len(done)), where=work > 0)
            patterns.append(self._on_nodes(bow.pushes / (1 - np.clip(growth, 0, most))[bow.chord, None, None]))
        return self._forces(patterns, whole=True)


def as_braces(force: FloatArray, criticals: Criticals, code: Code) -> tuple[Forces, Forces]:
    """These compressions with their members' own moments, to first order and with the P-delta between their joints."""
    spans, places = criticals.spans, criticals.spans.places
    own, alone = (force != 0)[places.member], places.axial(force)
    first = replace(alone, at=spans.perfect.at, M=spans.perfect.M * own, V=spans.perfect.V * own)
    bulge = first.M - [each.chord(moment, first.at) for each, moment in zip(spans.stretches, first.M, strict=True)]
    return first, replace(first, M=first.M + bulge * (amplification(first.N, criticals, code) - 1))


def _both_senses(loaded: LoadedFrame) -> FloatArray:
    return loaded.axial(1).force[loaded.statics.mesh.tips[:, 0], 0] * [[-1], [1]]
