"""The output of `collapse --method fibres`."""

from collections.abc import Iterator

import numpy as np

from buckle.analysis.collapse.curve import BIFURCATION, DEFORMATION, PEAK
from buckle.api.frames.fibres import FibreCollapse
from buckle.api.results import Data, as_data
from buckle.design.crooked import BOW
from buckle.members.plane.spreading import XI
from buckle.output.document import LENGTH, TOP_ROWS, Block, Heading, Labels, Paragraph, Table, more_rows, top_rows
from buckle.output.pictures.charts import path_chart
from buckle.output.pictures.frames import Drawing
from buckle.output.pictures.panel import Label, Panel
from buckle.output.pictures.parts import diagram
from buckle.output.views.frames.phrases import describe, imperfection_words, requirement_blocks
from buckle.output.views.view import Headline, ResultView
from buckle.wording import apart, number

_ENDINGS = {
    PEAK: "The load rises to a peak.",
    DEFORMATION: "The load is still rising where the deformation reaches its limit.",
    BIFURCATION: "The frame starts to buckle here.",
    None: "No load strains the frame.",
}


class FibreView(ResultView[FibreCollapse]):
    def __init__(self, result: FibreCollapse, *, whole: bool = False) -> None:
        super().__init__(result, whole=whole)
        self.found, self.layout = result.internals, result.internals.loaded.layout
        self.factors = {key: getattr(result, key) for key in result.FACTORS}
        self.labels, self.watched = Labels(result.units), f"{result.watched.node}:{result.watched.freedom}"
        self.top = "peak" if result.cause == PEAK else "collapse"
        turns = self.layout.freedoms.turns(result.watched.freedom)
        self.axis = self.labels.heading(self.watched, "rad" if turns else LENGTH)

    def headline(self) -> Headline:
        result = self.result
        cells = {"Collapse factor": number(result.collapse_factor, 4), "By": result.cause or "-"}
        return Headline(result.rank, cells, self.factors)

    def _imperfections(self) -> str:
        words = imperfection_words(self.layout.frame)
        if not self.result.code_imperfections:
            return words
        sway, given = self.result.sway, self.layout.frame.imperfections
        tilt = f"a sway of {'-' * (sway < 0)}1/{1 / abs(sway):.4g}, and " * (not given.sway)
        own = f"{words} " * words.startswith("Imperfections")
        return f"{own}By the code: {tilt}bows of L/{1 / BOW:g}, in the worse of two senses."

    def blocks(self) -> Iterator[Block]:
        result, check = self.result, self.result.accuracy
        peak = apart(result.collapse_factor, 1, 4) if result.collapse_factor else "none"
        yield Paragraph(f"Collapse factor: {peak}", True, "bad" if result.rank < 1 else None)
        first = "Nothing yields."
        if place := result.first_yield:
            when = (
                f"at a factor of {number(result.first_yield_factor, 3)}"
                if result.first_yield_factor
                else "under the constant loads"
            )
            first = f"It first yields {when}, in '{place.member}' at {self.labels.value(place.at, LENGTH, 4)}."
        critical = f" Its elastic critical factor is {number(result.critical_factor, 4)}." * bool(
            result.critical_factor
        )
        yield Paragraph(f"{_ENDINGS[result.cause]} {first}{critical}")
        yield from requirement_blocks(self.requirements)
        yield Paragraph(f"{describe(self.layout.frame, result.combination)} {self._imperfections()}")
        if result.collapse_factor:
            yield Paragraph(
                f"This has {check.elements[1]} elements, and {check.fibres[1]} fibres in a section's depth. As a "
                f"check, {check.elements[0]} and {check.fibres[0]} with longer steps give "
                f"{number(check.factors[0], 4)}, which differs by {check.difference:.2%}."
            )
        yield Paragraph(result.assumptions)
        if result.yielded:
            zones = [result.yielded[i] for i in top_rows(np.array([z.share for z in result.yielded]), self.whole)]
            rows = [[z.member, *(number(x, 3) for x in (z.start, z.end, z.at)), f"{z.share:.0%}"] for z in zones]
            yield Heading(self.labels.heading("Yielded at the peak", LENGTH))
            yield Table(["Member", "from", "to", "most at", "Share of the section"], "lrrrr", rows)
            yield from more_rows(len(rows), len(result.yielded), "that have yielded most")
        count, top = len(result.path), [point.factor for point in result.path].index(result.collapse_factor or 0)
        shown = range(count) if self.whole else sorted({top, *np.linspace(0, count - 1, TOP_ROWS).round().astype(int)})
        rows = [
            [number(result.path[i].factor, 4), number(result.path[i].displacement, 4), self.top * int(i == top)]
            for i in shown
        ]
        yield Heading("Load against displacement")
        yield Table(["Factor", self.axis, ""], "rrl", rows)
        yield from more_rows(len(rows), count, "points spread evenly")

    def sketch(self) -> Panel:
        result = self.result
        points = np.array([complex(point.displacement, point.factor) for point in result.path])
        rising = points[: int(np.argmax(points.imag == (result.collapse_factor or 0))) + 1]
        marks = [
            Label(np.interp(factor, rising.imag, rising), f"{name} {number(factor, 4)}", "load")
            for name, factor in ((self.top, result.collapse_factor), ("first yield", result.first_yield_factor))
            if factor and factor <= rising[-1].imag
        ]
        return path_chart(self.axis, points, np.array([point.stable for point in result.path]), marks)

    def panels(self) -> Iterator[Panel]:
        drawing, peak, (member, at) = Drawing(self.layout), self.found.curve.peak, self.found.places()
        yield self.sketch()
        yield drawing.moved("The shape at the peak, magnified", *self.found.model.chain.moved(peak.state, XI))
        reach, share = 1.5j * drawing.size * drawing.direction[member], (100 * peak.yielded.ravel()).round()
        title = "Per cent of the section yielded at the peak"
        yield diagram(title, member, drawing.at(member, at), reach, share, drawing.outline("frame"))

    def rows(self) -> list[Data]:
        return [self.factors | as_data(point) | {"watched": self.watched} for point in self.result.path]
