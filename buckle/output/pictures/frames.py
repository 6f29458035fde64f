"""Drawings of a plane frame: the model, a displaced shape, and diagrams of forces."""

from collections.abc import Iterator, Sequence

import numpy as np

from buckle.arrays import FloatArray, IntArray, largest
from buckle.output.document import FORCE, MOMENT, Labels
from buckle.output.pictures.panel import Label, Line, Panel
from buckle.output.pictures.parts import GAP, NAMED, Points, broken, diagram, names, rated, strokes
from buckle.system.fields import Fields
from buckle.system.layout import Layout
from buckle.system.mesh import Mesh
from buckle.system.plane.layout import plane
from buckle.system.shapes import Shape, stations
from buckle.wording import number


class Drawing:
    def __init__(self, layout: Layout) -> None:
        layout = plane(layout.whole)
        self.layout, self.places = layout, layout.coordinates @ [1, 1j]
        self.direction, self.extent = layout.cos + 1j * layout.sin, float(np.ptp(layout.coordinates, axis=0).max())
        #: The size of a symbol.
        self.size = min(0.04 * self.extent, max(0.25 * layout.scale, 0.025 * self.extent * (len(layout.length) < 300)))
        self.named = len(layout.length) <= NAMED

    def at(self, member: IntArray, distance: FloatArray) -> Points:
        return self.places[self.layout.nodes[member, 0]] + distance * self.direction[member]

    def outline(self, style: str = "ghost") -> list[Line]:
        ends, bar = self.places[self.layout.nodes], self.layout.bar & (style == "frame")
        return [Line(strokes(ends[~bar]), style), Line(strokes(ends[bar]), "bar"), Line(self._supports(), "symbol")]

    def _supports(self) -> Points:
        layout, parts = self.layout, [np.zeros(0, dtype=complex)]
        inward = np.zeros(len(self.places), dtype=complex)
        np.add.at(inward, layout.nodes, self.direction[:, None] * [1, -1])
        ground = np.append(strokes(np.linspace(-0.7, 0.9, 5)[:, None] + [0, -0.3 - 0.3j]), [-0.9, 0.9, GAP])
        for node in np.flatnonzero(layout.held.any(axis=1)):
            ux, uy, rz = layout.held[node]
            up = 1j * complex(*layout.axes[node])
            if ux and not uy:
                up *= 1j if (inward[node] / up).imag > 1e-9 else -1j
            elif ux and rz and abs(inward[node]) > 0.1:
                up = inward[node] / abs(inward[node])
            body = np.array(
                [-0.35, -0.35 + 0.35j, 0.35 + 0.35j, 0.35, 0.35 - 0.35j, -0.35 - 0.35j, -0.35, GAP]
                if rz
                else [0, -0.6 - 1j, 0.6 - 1j, 0, GAP]
            )
            glyph = (
                ground
                if ux and uy and rz
                else np.append(body, ground - 1j * ((0.35 if rz else 1) + 0.3 * (ux != uy)))
                if ux or uy
                else body
            )
            parts.append(self.places[node] + self.size * glyph * up / 1j)
        coil = np.array(
            [0, 0.4, 0.55 + 0.3j, 0.85 - 0.3j, 1.15 + 0.3j, 1.45 - 0.3j, 1.6, 2, GAP, 2 - 0.5j, 2 + 0.5j, GAP]
        )
        spiral = np.append(np.linspace(0.1, 0.9, 40) * np.exp(1j * np.linspace(0, 11, 40)), GAP)
        for node, freedom in np.argwhere(layout.springs > 0):
            glyph = (coil * (-1 if inward[node].real > 1e-9 else 1), -1j * coil, spiral)[freedom]
            parts.append(self.places[node] + self.size * glyph)
        return np.concatenate(parts)

    def model(self, title: str, scale: FloatArray | None = None) -> Panel:
        """With each load times its `scale`, or else all once."""
        layout, members = self.layout, np.arange(len(self.layout.length))
        tips = np.column_stack(
            [self.at(members, layout.zones[:, 0]), self.at(members, layout.length - layout.zones[:, 1])]
        )
        inset = tips + self.direction[:, None] * np.minimum(0.5 * self.size, 0.3 * layout.length)[:, None] * [1, -1]
        zones = np.column_stack([self.places[layout.nodes].ravel(), tips.ravel()])[layout.zones.ravel() > 0]
        rigid = self.places[layout.nodes][np.isinf(layout.EI) & ~layout.bar]
        bed = np.repeat(np.flatnonzero(layout.foundation), 15)
        feet = self.at(bed, layout.length[bed] * (np.arange(len(bed)) % 15 + 0.5) / 15)
        lines = [
            *self.outline("frame"),
            Line(strokes(np.vstack([zones, rigid])), "rigid"),
            Line(strokes(feet[:, None] + self.size * self.direction[bed, None] * [0, -0.4 - 0.6j]), "symbol"),
            Line(inset[(layout.joints == 0) & ~layout.bar[:, None]], "hinge"),
            Line(inset[np.isfinite(layout.joints) & (layout.joints > 0)], "joint"),
        ]
        arrows, values = self._loads(scale)
        labels = names(layout, self.places)
        return Panel(title, lines + arrows, labels and values + labels, model=True)

    def _loads(self, scale: FloatArray | None) -> tuple[list[Line], list[Label]]:
        layout, loads = self.layout, self.layout.system.loads(self.layout)
        mesh = Mesh.cut_at(layout, *loads.steps())
        loading, turn = loads.on(mesh, loads.scale(None) if scale is None else scale), self.direction[mesh.member]
        stops = self.at(mesh.member[:, None], np.column_stack([mesh.start, mesh.end]))
        where = np.append(self.places, stops)
        forces = np.append(
            loading.applied[:, :2] @ [1, 1j], (loading.pushes + 1j * loading.points[:, :, 0]) * turn[:, None]
        )
        moments = np.append(loading.applied[:, 2], loading.points[:, :, 1])
        tips, shafts = where[forces != 0], 2.6 * self.size * forces[forces != 0] / np.abs(forces[forces != 0])
        labels = [Label(p, number(abs(f), 4), "load") for p, f in zip(tips - shafts, forces[forces != 0], strict=True)]
        spread = (loading.along + 1j * loading.across) * turn[:, None]
        piece = np.flatnonzero(spread.any(axis=1))
        # Short pieces, as in an arch, share their arrows.
        spaces = np.minimum(mesh.pieces.length[piece] / (1.3 * self.size), 14)
        count = np.maximum(np.diff(np.cumsum(spaces).round(), prepend=0), spaces > 0.5).astype(np.intp)
        piece, count = piece[count > 0], count[count > 0]
        own = np.repeat(piece, count)
        xi = (2 * (np.arange(len(own)) - np.repeat(np.cumsum(count) - count, count)) + 1) / np.repeat(count, count) - 1
        q = spread[own, 0] + spread[own, 1] * xi
        feet, reach = (
            self.at(mesh.member[own], mesh.places(own, xi[:, None])[:, 0]),
            1.6 * self.size * q / (largest(q) or 1),
        )
        for i in np.unique(np.abs(spread[own]).round(9) @ [1, 1j], return_index=True)[1][
            : 8 * (len(layout.length) < 30)
        ]:
            middle = i + count[np.searchsorted(piece, own[i])] // 2
            labels.append(Label(feet[middle] - reach[middle], f"q {number(abs(q[middle]), 3)}", "load"))
        tips, shafts = np.append(tips, feet[q != 0]), np.append(shafts, reach[q != 0])
        head = np.minimum(0.45 * self.size, 0.6 * np.abs(shafts)) * shafts / np.abs(shafts)
        arrows = strokes(
            np.column_stack([tips - shafts, tips, tips - head * (1 + 0.4j), tips, tips - head * (1 - 0.4j)])
        )
        arc = np.append(np.exp(1j * np.linspace(-2, 2, 20)), [1.35 * np.exp(1.65j), np.exp(2j), 0.7 * np.exp(1.55j)])
        curls = where[moments != 0, None] + 1.2 * self.size * np.where(moments[moments != 0, None] > 0, arc, arc.conj())
        labels += [
            Label(p + 1.2 * self.size, f"M {number(abs(m), 4)}", "load")
            for p, m in zip(where[moments != 0], moments[moments != 0], strict=True)
        ]
        return [Line(np.append(arrows, strokes(curls)), "load")], labels

    def displaced(self, title: str, shape: Shape, sign: float = 1.0) -> Panel:
        member, x = stations(shape.mesh, (np.zeros(0, dtype=np.intp), np.zeros(0)), 1 + self.named)
        return self.moved(title, member, x, np.array([1, 1j]) @ np.array(shape.at(member, x)), sign=sign)

    def moved(
        self,
        title: str,
        member: IntArray,
        x: FloatArray,
        moved: Points,
        marks: Sequence[tuple[int, float, str]] = (),
        sign: float = 1.0,
    ) -> Panel:
        """Stations in order, magnified to a size that shows well. `marks` are members and distances, with texts."""
        # Shapes that bend members between still joints get a smaller amplitude than those that sway.
        bulge = largest(moved - moved[np.searchsorted(member, member)])
        gain = min(0.1 * self.extent / (largest(moved) or 1), 0.3 * self.layout.length.max() / (bulge or 1))
        gain *= np.sign(sign)
        lines = [*self.outline(), Line(broken(self.at(member, x) + gain * moved, member), "curve")]
        if not marks:
            return Panel(title, lines)
        owner, at = np.array([mark[0] for mark in marks]), np.array([mark[1] for mark in marks])
        span = 2 * self.layout.length.max()
        points = self.at(owner, at) + gain * np.interp(owner * span + at, member * span + x, moved)
        return Panel(
            title,
            [*lines, Line(points, "point")],
            [Label(p, mark[2], "load") for p, mark in zip(points, marks, strict=True)],
        )

    def mechanism(self, motion: FloatArray) -> Panel:
        moved = motion[:, :2] @ [1, 1j]
        places = self.places + 0.12 * self.extent * moved / (largest(moved) or 1)
        return Panel("The mechanism's motion", [*self.outline(), Line(strokes(places[self.layout.nodes]), "curve")])

    def utilisations(self, values: FloatArray) -> Panel:
        return rated(self.places[self.layout.nodes], values, [Line(self._supports(), "symbol")], [])

    def diagrams(self, fields: Fields) -> Iterator[Panel]:
        """The moment is drawn on the side that it stretches."""
        member, x, piece, xi = fields.diagram()
        for which, column in enumerate(fields.along(piece, xi)):
            yield self.force(which, member, x, column[:, 0])

    def force(self, which: int, member: IntArray, x: FloatArray, values: FloatArray) -> Panel:
        """N, V or M, by its number."""
        base, heading = self.at(member, x), Labels(self.layout.frame.units).heading
        titles = (heading("Axial force N", FORCE), heading("Shear V", FORCE), heading("Moment M", MOMENT))
        reach = min(0.12 * self.extent, max(0.4 * self.layout.scale, 0.08 * self.extent * self.named))
        side = (1j, 1j, -1j)[which] * self.direction[member]
        return diagram(titles[which], member, base, side * reach, values, self.outline("frame"))
