"""Drawings of a frame in space: the model, a displaced shape, forces, and a mechanism."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, cast

import numpy as np

from buckle.arrays import FloatArray, group_maxima, largest, norms
from buckle.output.document import FORCE, MOMENT, Labels
from buckle.output.pictures import solids
from buckle.output.pictures.camera import FACE_ON, Camera, chosen
from buckle.output.pictures.panel import Label, Line, Panel
from buckle.output.pictures.parts import NAMED, broken, diagram, names, rated, strokes
from buckle.output.scene.skeleton import Motion, Skeleton
from buckle.output.scene.symbols import Symbols
from buckle.system.fields import Fields
from buckle.system.layout import Layout
from buckle.system.shapes import Shape
from buckle.wording import number

if TYPE_CHECKING:
    from buckle.system.space.fields import SpaceFields

# Frames of up to so many members are drawn solid.
_SOLID = 400
# Sections are enlarged towards the first share of the frame's size, but not past the second of a member's length.
_SEEN, _STOCKY = 0.045, 0.16
# The most values of loads that are written.
_VALUES = 12
# In a frame of lines, members that move by under this share of the most are faint.
_MOVES = 0.1


class SpaceDrawing:
    def __init__(self, layout: Layout) -> None:
        self.skeleton = own = Skeleton(layout)
        self.layout = layout = own.layout
        self.named = len(layout.length) <= NAMED or bool(layout.frame.arches)
        self.solid, self.enlarged = len(layout.length) <= _SOLID, 1
        if self.solid and not layout.bar.all():
            room = min(_SEEN * own.extent, _STOCKY * np.median(np.bincount(layout.lines[1], layout.length)))
            self.enlarged = round(np.clip(room / (2 * np.median(own.reach[~layout.bar])), 1, 3))
        self.symbols = Symbols(own, self.enlarged)
        self._note = f"sections drawn {self.enlarged} times their size" * (self.enlarged > 1)

    def _outline(self, camera: Camera, style: str) -> list[Line]:
        layout = self.layout
        ends, bar = camera(self.skeleton.places)[layout.nodes], layout.bar & (style == "frame")
        return [Line(strokes(ends[~bar]), style), Line(strokes(ends[bar]), "bar")]

    def _supports(self, camera: Camera) -> Line:
        return Line(camera(self.symbols.supports().points), "symbol")

    def _surroundings(self, camera: Camera) -> tuple[list[Line], list[Label]]:
        """The supports, and the frame's axes in a corner."""
        own = self.skeleton
        places, axes = camera(own.places), camera(own.turn)
        origin = complex(places.real.min(), places.imag.min()) - 0.11 * own.extent * (1 + 0.4j)
        tips = origin + 0.05 * own.extent * axes
        lines = [
            self._supports(camera),
            Line(strokes(np.column_stack([np.full(3, origin), tips])), "symbol"),
        ]
        return lines, [Label(tip, name, "symbol") for tip, name in zip(tips, "xyz", strict=True) if tip != origin]

    def model(self, title: str, scale: FloatArray | None = None) -> Panel:
        """With each load times its `scale`, or else all once."""
        own, layout, camera = self.skeleton, self.layout, chosen(self.skeleton)
        loads = layout.system.loads(layout)
        arrows, sizes = self.symbols.loads(loads, loads.scale(None) if scale is None else scale)
        lines, labels = self._surroundings(camera)
        marks = *self.symbols.restraints(), *[arrows] * self.solid, *self.symbols.joints()
        lines += [Line(camera(each.points), each.style) for each in marks if self.solid or each.style != "coupling"]
        # In a crowd, each value is written once.
        sizes = sizes if len(sizes) <= _VALUES else list({(s.symbol, number(s.value, 3)): s for s in sizes}.values())
        labels += [Label(camera(s.point).item(), s.symbol + number(s.value, 3), "load") for s in sizes[:_VALUES]]
        labels += names(layout, camera(own.places))
        if not self.solid:
            return Panel(title, self._outline(camera, "frame") + lines, labels[:3], model=True)
        faces = solids.faces(own, own.still(8), camera, self.enlarged)
        return Panel(title, self._outline(camera, "spine") + lines, labels, model=True, faces=faces, note=self._note)

    def _moved(self, title: str, motion: Motion, sign: float = 1.0) -> Panel:
        own = self.skeleton
        motion = own.magnified(motion, sign, self.enlarged)
        camera, (member, share) = chosen(own, motion), motion.stations
        points = camera(own.at(member, share * self.layout.length[member]) + motion.shift)
        lines, labels = self._surroundings(camera)
        if not self.solid:
            moved = group_maxima(member, norms(motion.shift) + np.abs(motion.twist) * own.reach[member])
            moves = moved >= _MOVES * largest(moved)
            curves = [
                Line(broken(points[part], member[part]), style) for part, style in ((~moves, "ghost"), (moves, "curve"))
            ]
            return Panel(title, curves + lines, labels)
        lines += [Line(camera(each.points), each.style) for each in self.symbols.restraints() if camera is not FACE_ON]
        lines += [*self._outline(camera, "ghost"), Line(broken(points, member), "spine")]
        return Panel(title, lines, labels, faces=solids.faces(own, motion, camera, self.enlarged), note=self._note)

    def displaced(self, title: str, shape: Shape, sign: float = 1.0) -> Panel:
        """Magnified to a size that shows well."""
        fineness = 6 if not self.solid else 20 if self.named else 10
        return self._moved(title, self.skeleton.displaced(shape, fineness, 6 if self.solid else 1), sign)

    def mechanism(self, motion: FloatArray) -> Panel:
        return self._moved("The mechanism's motion", self.skeleton.loose(motion, 6))

    def utilisations(self, values: FloatArray) -> Panel:
        camera = FACE_ON if self.skeleton.flat else chosen(self.skeleton)
        return rated(camera(self.skeleton.places)[self.layout.nodes], values, *self._surroundings(camera))

    def diagrams(self, fields: Fields) -> Iterator[Panel]:
        """Each moment is drawn in the plane in which it bends, on the side that it stretches."""
        layout, own, space, camera = self.layout, self.skeleton, cast("SpaceFields", fields), chosen(self.skeleton)
        member, x, piece, xi = fields.diagram()
        top = own.top * layout.upright[:, None]
        reach = min(0.1 * own.extent, max(0.3 * layout.scale, 0.06 * own.extent * self.named))
        base, heading = camera(own.at(member, x)), Labels(layout.frame.units).heading
        frame = [*self._outline(camera, "frame"), self._supports(camera)]
        for title, values, towards in (
            (heading("Axial force N", FORCE), fields.along(piece, xi).N, top),
            (heading("Moment M", MOMENT), fields.along(piece, xi).M, -top),
            (heading("Lateral moment", MOMENT), fields.along(piece, xi, space.moment_lateral).M, -own.side),
            (heading("Torque T", MOMENT), fields.along(piece, xi, space.torque).M, top),
        ):
            if values.any():
                yield diagram(title, member, base, reach * camera(towards[member]), values[:, 0], frame)
