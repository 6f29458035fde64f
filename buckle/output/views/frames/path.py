"""The output of `path`, and of `column --elastica`."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

import numpy as np

from buckle.analysis.path.analysis import Path
from buckle.analysis.path.stepping import Point
from buckle.classical.elastica import Elastica
from buckle.output.document import LENGTH, TOP_ROWS, Block, Heading, Labels, Paragraph, Table, more_rows
from buckle.output.pictures.charts import path_chart, series_chart
from buckle.output.pictures.frames import Drawing, strokes
from buckle.output.pictures.panel import Label, Line, Panel
from buckle.output.views.frames.phrases import (
    describe,
    frame_data,
    heeding,
    imperfection_words,
    least_factor,
    slack_blocks,
    verdict_blocks,
)
from buckle.output.views.view import Data, Headline, Verdict, View
from buckle.wording import apart, counted, number


class PathView(View):
    def __init__(
        self, path: Path, study: Sequence[tuple[float, Path]] = (), *, least: float | None = None, whole: bool = False
    ) -> None:
        self.path, self.study, self.whole = path, study, whole
        self.frame, self.warnings = path.loaded.layout.frame, path.warnings
        self.errors = [each.trouble for each in (path, *(other for _, other in study)) if each.trouble]
        self.verdicts: list[Verdict] = heeding(
            least_factor("factor carried stably", path.carried, least), self.warnings
        )
        self.largest = max(point.factor for point in path.points)
        node, freedom = path.watched_name
        self.axis = Labels(self.frame.units).heading(f"{node}:{freedom}", "rad" if freedom == "rz" else LENGTH)

    def displacement(self, point: Point) -> float:
        return float(self.path.nodes(point)[self.path.watched])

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
        yield Paragraph(f"The largest factor on the path is {number(self.largest, 4)}, and {linear}.")
        yield from verdict_blocks(self.verdicts)
        mesh = f"{counted(len(path.chain.mesh), 'element')} follow large displacements."
        yield Paragraph(f"{describe(self.frame, path.loaded.combination)} {imperfection_words(self.frame)} {mesh}")
        yield from slack_blocks(path.loaded.slack_names)
        yield from self._critical_points()
        count = len(path.points)
        shown = (
            range(count) if self.whole else sorted({*np.linspace(0, count - 1, TOP_ROWS).round().astype(int).tolist()})
        )
        points = [path.points[i] for i in shown]
        yield Heading("Path")
        rows = [
            [number(p.factor), number(self.displacement(p)), "unstable" if p.negatives else "stable"] for p in points
        ]
        yield Table(["Factor", self.axis, "State"], "rrl", rows)
        yield from more_rows(len(rows), count, "points spread evenly")
        if self.study:
            rows = [
                [number(row["amplitude"]), number(row["limit_factor"], 4), number(row["ratio"], 3)]
                for row in self._study()
            ]
            yield Heading("Limit against imperfection")
            yield Table(
                [Labels(self.frame.units).heading("Amplitude", LENGTH), "Limit factor", "Over linear"], "rrr", rows
            )
            yield from [Paragraph("A dash is a path that stays stable.")] * any(row[1] == "-" for row in rows)

    def sketch(self) -> Panel:
        points = np.array([complex(self.displacement(point), point.factor) for point in self.path.points])
        marks = [
            Label(complex(self.displacement(c.point), c.factor), f"{c.kind} {number(c.factor, 4)}", "load")
            for c in self.path.critical
        ]
        return path_chart(self.axis, points, np.array([not point.negatives for point in self.path.points]), marks)

    def panels(self) -> Iterator[Panel]:
        path, chain = self.path, self.path.chain
        yield self.sketch()
        ends = chain.ends(path.points[-1].state)
        yield Panel(
            "At the end of the path, to scale", [*Drawing(chain.layout).outline(), Line(strokes(ends), "curve")]
        )
        if self.study:
            sizes, limits = ([row[key] for row in self._study()] for key in ("amplitude", "limit_factor"))
            sides = {"negative": slice(len(sizes) // 2), "positive": slice(len(sizes) // 2, None)}
            yield series_chart(
                "Limit against imperfection",
                ("Amplitude", "Limit factor"),
                {name: (sizes[side], limits[side]) for name, side in sides.items()},
            )

    def _critical_points(self) -> Iterator[Block]:
        if not self.path.critical:
            return
        rows = [
            [
                f"{c.symmetry or ''} {c.kind}".strip(),
                *(number(value) for value in (c.factor, self.displacement(c.point))),
                *(number(value, 3) for value in (c.slope, c.curvature)),
            ]
            for c in self.path.critical
        ]
        width = 5 if any(c.symmetry for c in self.path.critical) else 3
        yield Heading("Critical points")
        yield Table(
            ["Kind", "Factor", self.axis, "Slope", "Curvature"][:width], "lrrrr"[:width], [row[:width] for row in rows]
        )

    def _study(self) -> list[Data]:
        return [
            {
                "amplitude": size,
                "limit_factor": path.limit and path.carried,
                "ratio": path.limit and path.carried / (path.linear_factor or 1),
            }
            for size, path in self.study
        ]

    def _points(self) -> list[Data]:
        return [
            {"factor": p.factor, "displacement": self.displacement(p), "stable": not p.negatives}
            for p in self.path.points
        ]

    def _nodes(self, point: Point) -> Data:
        return dict(zip(self.frame.nodes, self.path.nodes(point).tolist(), strict=True))

    def data(self) -> Data:
        path = self.path
        return {
            **frame_data(self.frame),
            "watched": dict(zip(("node", "freedom"), path.watched_name, strict=True)),
            "elements": len(path.chain.mesh),
            "critical_factor": path.linear_factor,
            "limit_factor": path.limit and path.carried,
            "largest_factor": self.largest,
            "path": self._points(),
            "critical_points": [
                {
                    **{key: getattr(c, key) for key in ("kind", "factor", "symmetry", "slope", "curvature")},
                    "displacement": self.displacement(c.point),
                    "nodes": self._nodes(c.point),
                }
                for c in path.critical
            ],
            "end": {"factor": path.points[-1].factor, "nodes": self._nodes(path.points[-1])},
            "study": self._study(),
        }

    def rows(self) -> list[Data]:
        kinds = {id(c.point): c.kind for c in self.path.critical}
        watched = ":".join(self.path.watched_name)
        points = zip(self.path.points, self._points(), strict=True)
        return [
            row | {"watched": watched, "critical_point": kinds.get(id(point))} for point, row in points
        ] + self._study()


class ElasticaView(View):
    def __init__(self, result: Elastica) -> None:
        self.result = result

    def blocks(self) -> Iterator[Block]:
        result = self.result
        yield Heading(f"Elastica, at a largest slope of {result.angle:g}°")
        values = (result.load_ratio, result.deflection_ratio, result.shortening_ratio)
        yield Table(
            ["Load / critical load", "Deflection / L", "Shortening / L"],
            "rrr",
            [[number(value, 7) for value in values]],
        )

    def data(self) -> Data:
        return {"elastica": asdict(self.result)}

    def rows(self) -> list[Data]:
        return [{f"elastica_{key}": value for key, value in asdict(self.result).items()}]
