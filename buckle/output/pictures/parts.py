"""What the drawings in the plane and in space are both made of."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from buckle.arrays import FloatArray, IntArray, largest
from buckle.output.pictures.panel import Label, Line, Panel
from buckle.system.layout import Layout
from buckle.wording import apart, number

Points = NDArray[Any]
#: Names and values are written only in frames of up to this many members.
NAMED = 70
# The utilisation up to which a member is lightly used.
_LIGHT = 0.8
GAP = complex(np.nan, np.nan)


def strokes(rows: Points) -> Points:
    """Rows of points as one broken line."""
    return np.column_stack([rows, np.full(len(rows), GAP)]).ravel()


def broken(points: Points, group: IntArray) -> Points:
    return np.insert(points, np.flatnonzero(np.diff(group)) + 1, GAP)


def diagram(title: str, member: IntArray, base: Points, reach: Points, values: FloatArray, frame: list[Line]) -> Panel:
    """Of values at stations on members. The largest is drawn a whole `reach` from its station's place."""
    bounds = list(zip(*(np.searchsorted(member, np.unique(member), side) for side in ("left", "right")), strict=True))
    tips = base + reach * values / (largest(values) or 1)
    area = np.concatenate([np.concatenate([base[a : a + 1], tips[a:b], base[b - 1 : b], [GAP]]) for a, b in bounds])
    tops = sorted((a + int(np.argmax(np.abs(values[a:b]))) for a, b in bounds), key=lambda i: -abs(values[i]))
    labels = [Label(tips[i], number(values[i], 4), "curve") for i in tops[: 20 if len(tops) <= 20 else 1] if values[i]]
    return Panel(title, [Line(area, "area"), *frame], labels)


def rated(ends: Points, values: FloatArray, lines: list[Line], labels: list[Label]) -> Panel:
    """Members between these ends, by their utilisations. The highest are written."""
    band = np.searchsorted([_LIGHT, 1], values)
    bands = (("light", f"up to {_LIGHT}"), ("used", "up to 1"), ("over", "over 1"))
    members = [Line(strokes(ends[band == i]), *own) for i, own in enumerate(bands)]
    highest = np.argsort(-values, kind="stable")[: NAMED if len(values) <= NAMED else 5]
    written = [
        Label(ends[i].mean(), apart(values[i], 1, 2), bands[band[i]][0], ends[i, 1] - ends[i, 0])
        for i in highest
        if values[i] >= 0.01
    ]
    return Panel("Utilisation", members + lines, labels + written)


def names(layout: Layout, places: Points) -> list[Label]:
    """Of the nodes and the members, unless they are too many."""
    ends = places[layout.nodes]
    members = [
        Label((first + last) / 2, name, "symbol", last - first)
        for name, (first, last) in zip(layout.member_names, ends.tolist(), strict=True)
        if not _generated(name, layout)
    ]
    if len(members) > NAMED:
        return []
    nodes = zip(places.tolist(), layout.node_names, strict=True)
    return [Label(place, name) for place, name in nodes if not _generated(name, layout)] + members


def _generated(name: str, layout: Layout) -> bool:
    """Whether a name is one of those that an arch numbers."""
    stem, _, order = name.rpartition(".")
    return order.isdigit() and f"{stem}.4" in layout.member_index
