"""The output of `collapse`."""

from collections.abc import Iterator
from dataclasses import asdict
from math import inf

from buckle.analysis.collapse.analysis import Collapse
from buckle.output.document import LENGTH, MOMENT, Block, Heading, Labels, Paragraph, Table
from buckle.output.pictures.frames import Drawing
from buckle.output.pictures.panel import Panel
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

ASSUMED = "Mp is not lowered by axial force or shear. Hinges have no length and turn without limit. Bars do not yield."


class CollapseView(View):
    def __init__(self, result: Collapse, least: float | None = None) -> None:
        self.result, self.frame, self.warnings = result, result.loaded.layout.frame, result.warnings
        self.verdicts: list[Verdict] = heeding(
            least_factor("collapse factor", result.collapse_factor, least), self.warnings, strength=True
        )
        keys = ("collapse_factor", "plastic_factor", "critical_factor", "rankine_factor")
        self.factors = {key: getattr(result, key) for key in keys}

    def headline(self) -> Headline:
        result = self.result
        cells = {"Collapse factor": number(result.collapse_factor, 6), "By": result.cause or "-"}
        return Headline(result.collapse_factor or inf, cells, self.factors)

    def blocks(self) -> Iterator[Block]:
        result, heading = self.result, Labels(self.frame.units).heading
        yield Paragraph(
            f"Collapse factor: {apart(result.collapse_factor, 1) if result.collapse_factor else 'none'}", strong=True
        )
        ending = {
            "mechanism": "becomes a mechanism",
            "instability": "loses its stability",
            None: "neither yields further nor buckles",
        }
        yield Paragraph(f"After {counted(len(result.hinges), 'hinge')}, the frame {ending[result.cause]}.")
        yield from verdict_blocks(self.verdicts)
        yield Paragraph(f"{describe(self.frame, result.loaded.combination)} {imperfection_words(self.frame)}")
        yield from slack_blocks(result.loaded.slack_names)
        names = ("Second-order, hinge by hinge", "First-order plastic", "Elastic critical", "Merchant-Rankine")
        yield Table(
            ["Analysis", "Factor"], "lr", [[n, number(f, 6)] for n, f in zip(names, self.factors.values(), strict=True)]
        )
        if result.hinges:
            rows = [
                [
                    str(order),
                    hinge.member,
                    *(number(value) for value in (hinge.at, hinge.moment, hinge.factor, hinge.critical_factor)),
                    f"unloads at {number(hinge.unloaded)}"
                    if hinge.unloaded is not None
                    else f"moves to {number(hinge.final_at, 4)}" * (number(hinge.final_at, 4) != number(hinge.at, 4)),
                ]
                for order, hinge in enumerate(result.hinges, 1)
            ]
            yield Heading("Hinges")
            yield Table(
                ["", "Member", heading("at", LENGTH), heading("M", MOMENT), "Factor", "Critical after", ""],
                "rlrrrrl",
                rows,
            )
        yield Paragraph(ASSUMED)

    def panels(self) -> list[Panel]:
        result, layout = self.result, self.result.loaded.layout
        marks = [
            (layout.member_index[h.member], h.final_at, f"{order}: {number(h.factor, 4)}")
            for order, h in enumerate(result.hinges, 1)
        ]
        drawing = Drawing(layout)
        hinges = drawing.displaced(
            f"Hinges with their factors, at {number(result.collapse_factor, 4)}", result.fields.shape, marks=marks
        )
        return [[*drawing.diagrams(result.fields)][-1], hinges]

    def data(self) -> Data:
        result = self.result
        hinges = [asdict(hinge) for hinge in result.hinges]
        return {
            **frame_data(self.frame),
            **self.factors,
            "cause": result.cause,
            "hinges": hinges,
            "assumptions": ASSUMED,
        }

    def rows(self) -> Iterator[Data]:
        for order, hinge in enumerate(self.result.hinges, 1):
            own = asdict(hinge)
            yield self.factors | {"hinge": order, "critical_after": own.pop("critical_factor"), **own}
        if not self.result.hinges:
            yield self.factors
