"""The imperfect shapes in which a frame is analysed: tilted, kinked at its braces, and in its modes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray, group_maxima, norms
from buckle.design.code import Code
from buckle.design.frame.criticals import STIFF, Criticals
from buckle.design.frame.lines import Lines
from buckle.design.frame.spans import Spans
from buckle.design.frame.survey import Seen
from buckle.design.member import MissingError
from buckle.system.layout import Layout
from buckle.system.pencil import Deformation

# A mode moves the joints if that does this share of its work.
_LEANING = 0.2
# The most shapes that are made of modes. Modes that move no member in common share one.
_SHAPES = 4


class Crooked(NamedTuple):
    """As `Imperfection` has them."""

    words: str
    leans: FloatArray | None = None
    modes: Sequence[tuple[Deformation, float]] = ()
    #: The members for which it stands in place of a bow.
    buckling: BoolArray | None = None


def storeys(layout: Layout, compression: FloatArray) -> tuple[float, int]:
    """The height of the compressed columns; and the number of those that stand on supports with at least half of the
    mean force.
    """
    columns, heights = layout.steep & (compression > 0), layout.heights[layout.nodes]
    if not columns.any():
        return 0.0, 1
    feet = np.take_along_axis(layout.nodes, heights.argmin(axis=1)[:, None], 1)[:, 0]
    carried = layout.whole.held[:, layout.freedoms.up] | (layout.whole.springs[:, layout.freedoms.up] > 0)
    forces = compression[columns & carried[feet]]
    return float(np.ptp(heights[columns])), int((forces >= forces.mean() / 2).sum()) if len(forces) else 1


def towards(spans: Spans, axis: int, forwards: FloatArray | None = None) -> FloatArray:
    """A unit slope of each member towards an axis, as it runs `forwards`: by default up, or along its main axis."""
    direction, unit = spans.layout.direction, spans.plan.axes[axis]
    across = unit - direction * (direction @ unit)[:, None]
    forwards = _forwards(spans) if forwards is None else forwards
    return across / np.maximum(norms(across), 1e-9)[:, None] * forwards[:, None]


def _forwards(spans: Spans) -> FloatArray:
    layout, direction = spans.layout, spans.plan.of(spans.layout.direction)
    level = np.abs(direction) * (np.arange(direction.shape[1]) != layout.freedoms.up)
    main = np.where(layout.steep, layout.freedoms.up, level.round(6).argmax(axis=1))
    return np.sign(direction[np.arange(len(main)), main])


def ways(spans: Spans, axis: int) -> IntArray:
    """For each member, the way of bending that is nearest to an axis."""
    return np.abs(spans.layout.section_axes @ spans.plan.axes[axis]).round(6).argmax(axis=0)


def tilts(spans: Spans, tilt: float) -> Iterator[Crooked]:
    """Of the columns, each way along each level axis."""
    for axis, name in enumerate(spans.plan.names):
        if axis != spans.layout.freedoms.up:
            leans = tilt * towards(spans, axis) * spans.layout.steep[:, None]
            yield from (
                Crooked(f"a tilt of 1/{1 / tilt:.0f} to {sign}{name}", each)
                for sign, each in zip("+-", (leans, -leans), strict=True)
            )


class Zigzag(NamedTuple):
    """Unit slopes that change their sign at each node that holds a straight run of members."""

    axis: str
    leans: FloatArray
    #: For each member: the way in which it leans; and whether its run has a kink.
    way: np.ndarray
    kinked: BoolArray


def zigzags(spans: Spans, held: Sequence[Lines]) -> Iterator[Zigzag]:
    """Towards each axis. Columns start from below, and other runs from either end, so that a mirror changes nothing.

    The kinks are at the ends of the lines that are `held`, for each way of bending.
    """
    layout, axes = spans.layout, spans.layout.section_axes
    runs = Lines(layout, axes[0], np.tile(~spans.dead[:, None], 2), None)
    along = (layout.coordinates[layout.nodes].mean(axis=1) * layout.direction).sum(axis=1) * _forwards(spans)
    order = np.lexsort((along, runs.number))
    for axis, name in enumerate(spans.plan.names):
        way, nearest = ways(spans, axis), np.abs(layout.direction @ spans.plan.axes[axis]) < 0.7072
        line = np.choose(way, [2 * lines.number + rank for rank, lines in enumerate(held[: len(axes)])])
        rank = np.empty(len(order))
        rank[order] = np.cumsum(np.diff(line[order], prepend=-1) != 0)
        rank, remaining = rank + group_maxima(runs.number, -rank), group_maxima(runs.number, rank) - rank
        kinked = nearest & (rank + remaining > 0)
        leans = towards(spans, axis) * (kinked | (nearest & layout.steep))[:, None]
        first, second = (-1.0) ** rank, (-1.0) ** np.where(layout.steep, rank, remaining)
        for signs in (first, second)[: 1 + bool((first != second)[kinked].any())] if leans.any() else ():
            yield Zigzag(name, leans * signs[:, None], way, kinked)


def kinks(spans: Spans, tilt: float, moving: BoolArray) -> Iterator[Crooked]:
    """Of the columns. Other members are kinked too where something may hold them in one direction only.

    So is a line where members hold it by bending, unless it is `moving` that way in a mode that is an imperfection.
    """
    layout, known = spans.layout, set()
    pressed, members = spans.places.greatest(spans.perfect.N) > 0, np.arange(len(layout.length))
    framed = np.array([own.any(bays.length < own.length) for own, bays in zip(spans.lines, spans.bays, strict=False)])
    plain = np.broadcast_to(layout.steep | layout.one_way.any(), framed.shape)
    for held, wanted in ((spans.lines, plain), (spans.bays, framed & ~moving)):
        for each in zigzags(spans, held) if (wanted & pressed).any() else ():
            chosen = pressed & wanted[each.way, members]
            leans = tilt * each.leans * chosen[:, None]
            if (chosen & each.kinked).any() and leans.tobytes() not in known:
                known.add(leans.tobytes())
                words = f"kinks of 1/{1 / tilt:.0f} along {each.axis}, by turns"
                for sign, more in ((1, ""), (-1, ", reversed")):
                    yield Crooked(words + more, sign * leans, buckling=chosen & each.kinked)


def _amplitude(seen: Seen, spans: Spans, code: Code, tilt: float) -> float:
    """Its largest translation. Each line asks for the steepest slope of its code, and counts by its work."""
    shares, places, layout = seen.shares, spans.places, spans.layout
    # This much of a quarter-sine does the work of the tilt.
    slopes = np.full(shares.work.shape, 4 / np.pi * tilt)
    critical = seen.factors * places.greatest(spans.compression(spans.perfect.N))
    for way, buckles in enumerate(shares.buckles[: len(slopes)] & (critical[: len(slopes)] > 0)):
        for kind in np.unique(places.kind[buckles]):
            own, section = buckles & (places.kind == kind), places.sections[kind]
            # The check of the member itself says what is missing.
            with suppress(MissingError):
                asked = code.mode_slope(section, way ^ section.flipped, critical[way, own], layout.steep[own])
                slopes[way, own] = np.fmax(slopes[way, own], asked)
    found = np.array(
        [
            lines.total(own * layout.length) / lines.length
            for lines, own in zip(spans.lines, shares.slopes, strict=False)
        ]
    )
    works = shares.work > 0
    return float(
        np.average(slopes[works] / (2 * found[works]) ** 0.5, weights=shares.work[works])
        * abs(seen.mode.shape.peak.value)
    )


def in_modes(criticals: Criticals, code: Code, tilt: float) -> tuple[list[Crooked], BoolArray]:
    """The shapes of the low modes that move joints, each way; and which of the modes those are."""
    groups: list[list[Seen]] = []
    chosen = np.zeros(len(criticals.modes), dtype=bool)
    for rank, seen in enumerate(criticals.modes):
        shares = seen.shares
        if shares.leaning > _LEANING and shares.work.any() and seen.factors[shares.work.any(axis=0)].max() < STIFF:
            moves = shares.moves.any(axis=0)
            free = (own for own in groups if not any((moves & each.shares.moves).any() for each in own))
            if (group := next(free, None)) is None and len(groups) < _SHAPES:
                groups.append(group := [])
            if group is not None:
                group.append(seen)
                chosen[rank] = True
    found = []
    for group in groups:
        modes = [(each.mode.energy, _amplitude(each, criticals.spans, code, tilt)) for each in group]
        buckling = np.any([each.shares.buckles.any(axis=0) for each in group], axis=0)
        for sign in (1, -1):
            own = [(mode, sign * size) for mode, size in modes]
            words = " and ".join(
                f"{f'mode {each.number}' if each.number else 'a mode'} with a peak of {size:+.3g}"
                for each, (_, size) in zip(group, own, strict=True)
            )
            found.append(Crooked(words, None, own, buckling))
    return found, chosen
