"""Drawings of a frame in space, in one parallel projection: the model, a displaced shape, forces, and a mechanism."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, cast

import numpy as np

from buckle.arrays import FloatArray, IntArray, largest, norms
from buckle.output.document import FORCE, MOMENT, Labels
from buckle.output.pictures.frames import NAMED, Points, broken, diagram, generated, strokes
from buckle.output.pictures.panel import Label, Line, Panel
from buckle.system.fields import Fields
from buckle.system.layout import Layout
from buckle.system.shapes import Shape, stations

if TYPE_CHECKING:
    from buckle.system.space.fields import SpaceFields
    from buckle.system.space.layout import SpaceLayout

# Where x, the upward axis and the axis towards the viewer go on the page. No two lie in line, nor do the diagonals of
# usual bays.
_ACROSS, _UP, _TOWARDS = 0.94 - 0.14j, 0.92j, -0.42 - 0.34j
# The largest twist that is drawn, in radians.
_TWIST = 0.7


class SpaceDrawing:
    def __init__(self, layout: Layout) -> None:
        self.layout = cast("SpaceLayout", layout.whole)
        self._page = np.array([_ACROSS, _UP, _TOWARDS] if layout.freedoms.up == 1 else [_ACROSS, -_TOWARDS, _UP])
        self.places: Points = layout.coordinates @ self._page
        self.extent = float(np.ptp(layout.coordinates, axis=0).max())
        #: The size of a symbol.
        self.size = min(0.03 * self.extent, max(0.2 * layout.scale, 0.015 * self.extent))
        self.named = len(layout.length) <= NAMED or bool(layout.frame.arches)

    def _at(self, member: IntArray, distance: FloatArray) -> FloatArray:
        layout = self.layout
        return layout.coordinates[layout.nodes[member, 0]] + distance[:, None] * layout.direction[member]

    def outline(self, style: str = "ghost") -> list[Line]:
        layout = self.layout
        ends, bar = self.places[layout.nodes], layout.bar & (style == "frame")
        clamped = layout.held[layout.supported, layout.rotations].all(axis=1, keepdims=True)
        glyphs = np.where(clamped, [-0.6, 0.6, 0.6 - 0.5j, -0.6 - 0.5j, -0.6], [0, -0.5 - 0.8j, 0.5 - 0.8j, 0, 0])
        supports = strokes(self.places[layout.supported, None] + self.size * glyphs)
        return [Line(strokes(ends[~bar]), style), Line(strokes(ends[bar]), "bar"), Line(supports, "symbol")]

    def model(self, title: str) -> Panel:
        """A stroke across the middle of each member points to the top of its section. Dots are restraints."""
        layout, points = self.layout, self.layout.restraints.points
        members = np.arange(len(layout.length))
        middles = self._at(members, layout.length / 2) @ self._page
        tops = middles[:, None] + self.size * (layout.axes[:, 1] @ self._page)[:, None] * [0, 1]
        held = self._at(points.member, points.at) + layout.restraints.point_y[:, None] * layout.axes[points.member, 1]
        origin = complex(self.places.real.min(), self.places.imag.min()) - 4 * self.size * (1 + 1j)
        tips = origin + 2.5 * self.size * self._page
        lines = [
            *self.outline("frame"),
            Line(strokes(tops[~layout.bar & self.named]), "load"),
            Line(held @ self._page, "point"),
            Line(strokes(np.column_stack([np.full(3, origin), tips])), "symbol"),
        ]
        labels = [Label(tip, axis, "symbol") for tip, axis in zip(tips, "xyz", strict=True)]
        for places, names, style in (
            (self.places, layout.node_names, "frame"),
            (middles, layout.member_names, "symbol"),
        ):
            pairs = zip(places, names, strict=True) if self.named else ()
            labels += [Label(place, name, style) for place, name in pairs if not generated(name, layout)]
        return Panel(title, lines, labels, model=True)

    def displaced(self, title: str, shape: Shape, sign: float = 1.0) -> Panel:
        """Magnified to a size that shows well. Strokes along the webs show the twist, scaled down if it is large."""
        layout = self.layout
        member, x = stations(shape.mesh, (np.zeros(0, dtype=np.intp), np.zeros(0)), 1 + self.named)
        moved, (twist,) = np.column_stack(shape.at(member, x)), shape.twists(member, x)
        bulge = largest(norms(moved - moved[np.searchsorted(member, member)]))
        gain = np.sign(sign) * min(
            0.1 * self.extent / (largest(norms(moved)) or 1), 0.3 * layout.length.max() / (bulge or 1)
        )
        gain *= not shape.peak.twist
        spin = _TWIST / largest(twist) if shape.peak.twist or largest(gain * twist) > _TWIST else abs(gain)
        twist = twist * spin * np.sign(sign)
        line = (self._at(member, x) + gain * moved) @ self._page
        lines = [*self.outline(), Line(broken(line, member), "curve")]
        if self.named and largest(twist) > _TWIST / 20:
            _, shown = np.unique(np.column_stack([member, (x / (2 * self.size)).round()]), axis=0, return_index=True)
            shown = shown[~layout.bar[member[shown]]]
            turn, axes = twist[shown, None], layout.axes[member[shown]]
            web = (np.cos(turn) * axes[:, 1] + np.sin(turn) * axes[:, 2]) @ self._page
            lines.append(Line(strokes(line[shown, None] + self.size * web[:, None] * [-1, 1]), "symbol"))
        return Panel(title, lines)

    def diagrams(self, fields: Fields) -> Iterator[Panel]:
        """Each moment is drawn in the plane in which it bends, on the side that it stretches."""
        layout, space = self.layout, cast("SpaceFields", fields)
        member, x, piece, xi = fields.diagram()
        top, side = layout.axes[:, 1] * layout.upright[:, None], layout.axes[:, 2]
        reach = min(0.1 * self.extent, max(0.3 * layout.scale, 0.06 * self.extent * self.named))
        base, heading = self._at(member, x) @ self._page, Labels(layout.frame.units).heading
        for title, values, towards in (
            (heading("Axial force N", FORCE), fields.along(piece, xi).N, top),
            (heading("Moment M", MOMENT), fields.along(piece, xi).M, -top),
            (heading("Lateral moment", MOMENT), fields.along(piece, xi, space.moment_lateral).M, -side),
            (heading("Torque T", MOMENT), fields.along(piece, xi, space.torque).M, top),
        ):
            if values.any():
                yield diagram(
                    title, member, base, reach * towards[member] @ self._page, values[:, 0], self.outline("frame")
                )

    def mechanism(self, motion: FloatArray) -> Panel:
        moved = motion[:, :3] @ self._page
        places = self.places + 0.12 * self.extent * moved / (largest(moved) or 1)
        return Panel("The mechanism's motion", [*self.outline(), Line(strokes(places[self.layout.nodes]), "curve")])
