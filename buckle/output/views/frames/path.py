"""The output of `path`."""

from collections.abc import Iterator

import numpy as np

from buckle.api.frames.path import EquilibriumPath
from buckle.api.frames.scope import IN_PLANE_ONLY
from buckle.api.results import Data, as_data
from buckle.output.document import (
    FORCE,
    LENGTH,
    MOMENT,
    TOP_ROWS,
    Block,
    Heading,
    Labels,
    Paragraph,
    Table,
    more_rows,
    top_rows,
)
from buckle.output.pictures.charts import path_chart, series_chart
from buckle.output.pictures.frames import Drawing
from buckle.output.pictures.panel import Label, Line, Panel
from buckle.output.pictures.parts import strokes
from buckle.output.views.frames.phrases import (
    contact_blocks,
    describe,
    imperfection_words,
    requirement_blocks,
    unsaid,
)
from buckle.output.views.view import Headline, ResultView
from buckle.wording import apart, counted, number


class PathView(ResultView[EquilibriumPath]):
    def __init__(self, result: EquilibriumPath, *, whole: bool = False) -> None:
        super().__init__(result, whole=whole)
        self.path, self.frame = result.internals, result.internals.loaded.layout.frame
        self.watched = f"{result.watched.node}:{result.watched.freedom}"
        turns = self.frame.freedoms.turns(result.watched.freedom)
        self.axis = Labels(result.units).heading(self.watched, "rad" if turns else LENGTH)

    def headline(self) -> Headline:
        path = self.path
        cells = {"Factor carried": number(path.carried), "Linear critical": number(path.linear_factor)}
        return Headline(path.carried, cells, {"critical_factor": path.linear_factor})

    def blocks(self) -> Iterator[Block]:
        path = self.path
        carried = apart(path.carried, 1, 4)
        yield Paragraph(
            f"Limit factor: {carried}" if path.limit else f"Stable up to the end of the path, at a factor of {carried}",
            strong=True,
        )
        linear = (
            f"the linear critical factor is {number(path.linear_factor)}"
            if path.linear_factor
            else "linear theory finds no buckling"
        )
        yield Paragraph(
            f"The largest factor on the path is {number(self.result.largest_factor, 4)}, and {linear}. "
            f"The path ends because {path.ended}."
        )
        yield from requirement_blocks(self.requirements)
        mesh = f"{counted(len(path.chain.mesh), 'element')} follow large displacements."
        yield Paragraph(f"{describe(self.frame, path.loaded.combination)} {imperfection_words(self.frame)} {mesh}")
        yield from unsaid(IN_PLANE_ONLY, self.requirements)
        yield from contact_blocks(
            path.chain.layout.under(path.chain.contact(path.points[-1].open)), " at the end", places=False
        )
        yield from self._critical_points()
        count = len(path.points)
        shown = (
            range(count) if self.whole else sorted({*np.linspace(0, count - 1, TOP_ROWS).round().astype(int).tolist()})
        )
        points = [self.result.path[i] for i in shown]
        yield Heading("Path")
        rows = [[number(p.factor), number(p.displacement), "stable" if p.stable else "unstable"] for p in points]
        yield Table(["Factor", self.axis, "State"], "rrl", rows)
        yield from more_rows(len(rows), count, "points spread evenly")
        yield from self._end()
        if self.result.study:
            rows = [
                [number(row.amplitude), number(row.limit_factor, 4), number(row.ratio, 3)] for row in self.result.study
            ]
            yield Heading("Limit against imperfection")
            yield Table(
                [Labels(self.frame.units).heading("Amplitude", LENGTH), "Limit factor", "Over linear"], "rrr", rows
            )
            yield from [Paragraph("A dash is a path that stays stable.")] * any(row[1] == "-" for row in rows)

    def sketch(self) -> Panel:
        points = np.array([complex(point.displacement, point.factor) for point in self.result.path])
        marks = [
            Label(complex(c.displacement, c.factor), f"{c.kind} {number(c.factor, 4)}", "load")
            for c in self.result.critical_points
        ]
        return path_chart(self.axis, points, np.array([point.stable for point in self.result.path]), marks)

    def panels(self) -> Iterator[Panel]:
        path, chain = self.path, self.path.chain
        yield self.sketch()
        ends = chain.ends(path.points[-1].state)
        yield Panel(
            "At the end of the path, to scale", [*Drawing(chain.layout).outline(), Line(strokes(ends), "curve")]
        )
        if self.result.study:
            sizes, limits = (
                [row.amplitude for row in self.result.study],
                [row.limit_factor for row in self.result.study],
            )
            sides = {"negative": slice(len(sizes) // 2), "positive": slice(len(sizes) // 2, None)}
            yield series_chart(
                "Limit against imperfection",
                ("Amplitude", "Limit factor"),
                {name: (sizes[side], limits[side]) for name, side in sides.items()},
            )

    def _end(self) -> Iterator[Block]:
        end, heading = self.result.end, Labels(self.frame.units).heading
        where, units = f"at the end, at a factor of {number(end.factor)}", f"{FORCE}, {MOMENT}"
        members = {name: (m.axial_force, *m.moments, m.max_moment) for name, m in end.members.items()}
        for title, headings, table in (
            ("Members", ["Member", "N", "M from", "M to", "max |M|"], members),
            ("Reactions", ["Node", *self.frame.freedoms.forces], end.reactions),
        ):
            names = list(table)
            shown = top_rows(np.array([max(map(abs, row)) for row in table.values()]), self.whole)
            rows = [[names[i], *map(number, table[names[i]])] for i in shown]
            yield Heading(heading(f"{title} {where}", units))
            yield Table(headings, "l" + "r" * (len(headings) - 1), rows)
            yield from more_rows(len(rows), len(table), "with the largest forces")

    def _critical_points(self) -> Iterator[Block]:
        if not self.path.critical:
            return
        rows = [
            [
                f"{c.symmetry or ''} {c.kind}".strip(),
                *(number(value) for value in (c.factor, c.displacement)),
                *(number(value, 3) for value in (c.slope, c.curvature)),
            ]
            for c in self.result.critical_points
        ]
        width = 5 if any(c.symmetry for c in self.path.critical) else 3
        yield Heading("Critical points")
        yield Table(
            ["Kind", "Factor", self.axis, "Slope", "Curvature"][:width], "lrrrr"[:width], [row[:width] for row in rows]
        )

    def rows(self) -> list[Data]:
        kinds = {id(c.point): c.kind for c in self.path.critical}
        return [
            as_data(row) | {"watched": self.watched, "critical_point": kinds.get(id(point))}
            for point, row in zip(self.path.points, self.result.path, strict=True)
        ] + as_data(self.result.study)
