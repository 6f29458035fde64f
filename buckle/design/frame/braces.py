"""The force in what braces compressed members and flanges: from kinks at the braces, and from a bow of them all."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.first_order import Statics
from buckle.arrays import FloatArray, IntArray, group_maxima, largest, totals
from buckle.design.frame.imperfections import towards, zigzags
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
    #: Each node's chord; and for each chord, its forces times their lengths times the squares of their slopes.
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
        """The loads on the nodes that stand for these slopes of the members, with these forces in their flanges."""
        layout, at_ends = self._spans.layout, leans[:, None] * [[-1], [1]]
        pushes = np.zeros((len(layout.node_names), 6))
        np.add.at(pushes[:, layout.translations], layout.nodes, (self._pressed + flange)[:, None, None] * at_ends)
        if flange.any():
            np.add.at(pushes[:, layout.rotations], layout.nodes, flange[:, None, None] * np.cross(self._arms, at_ends))
        return pushes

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
            pushes = self._pushes(_SLOPE * each.leans, flange * each.kinked * (each.way != spans.places.flipped))
            patterns |= {pushes.tobytes(): pushes} if pushes.any() else {}
        return self._forces(list(patterns.values()), whole=False)

    def _bow(self, axis: int) -> _Bow:
        """A chord is all the members that meet and that run across the axis: a truss, or a portal's two rafters."""
        spans, layout = self._spans, self._spans.layout
        run = 3 - axis - layout.freedoms.up
        across = (
            ~layout.steep & ~layout.hanging & (np.abs(layout.direction[:, axis]) < np.abs(layout.direction[:, run]))
        )
        count, chord = groups(len(layout.node_names), layout.nodes[across])
        way, place = np.abs(layout.section_axes[:, :, axis]).round(6).argmax(axis=0), layout.coordinates[:, run]
        first, last = (sense * group_maxima(chord, sense * place)[layout.nodes[:, 0]] for sense in (-1, 1))
        centres = place[layout.nodes].mean(axis=1) * layout.length
        middle = np.choose(way, [bays.total(centres) / bays.length for bays in spans.bays])
        slope = np.divide(first + last - 2 * middle, last - first, out=np.zeros(len(way)), where=across)
        slope = 4 * _BOW * slope.round(9) * np.abs(layout.direction[:, run])
        flange, own = self._flange * (way != spans.places.flipped) * across, chord[layout.nodes[:, 0]]
        flange = group_maxima(own, flange) * (flange > 0)
        work = totals(own, (self._pressed + flange) * layout.length * slope**2, count)
        # Alpha_m, for the chords with at least half of the mean force.
        share = (0.5 + 0.5 / (work >= work[work > 0].mean() / 2).sum()) ** 0.5 if work.any() else 0.0
        leans = share * slope[:, None] * towards(layout, axis, np.sign(layout.direction[:, run]))
        return _Bow(self._pushes(leans, flange), chord, share**2 * work)

    def of_bows(self, critical: float | None) -> FloatArray:
        """The whole force in level bracing, where all the chords that it holds bow one way, and it deflects.

        No shape grows by more than the mode at the frame's `critical` factor does.
        """
        most = 1 / max(critical or np.inf, _NEARLY_CRITICAL)
        layout, patterns = self._spans.layout, []
        axes = [axis for axis in range(3) if axis != layout.freedoms.up] if layout.frame.in_space else []
        bows = [bow for bow in map(self._bow, axes) if bow.pushes.any()]
        for bow, pair in zip(bows, self._pushed([bow.pushes for bow in bows]), strict=True):
            forth, back = (each.structure.strains.at_nodes(each.displacement(1)) for each in pair)
            done = totals(bow.chord, (bow.pushes * (forth - back) / 2).sum(axis=1), len(bow.work))
            growth = np.divide(done, bow.work, out=np.zeros(len(done)), where=bow.work > 0)
            patterns.append(bow.pushes / (1 - np.clip(growth, 0, most))[bow.chord, None])
        return self._forces(patterns, whole=True)


def _both_senses(loaded: LoadedFrame) -> FloatArray:
    return loaded.axial(1).force[loaded.statics.mesh.tips[:, 0], 0] * [[-1], [1]]
