"""The output of `brace`."""

from collections.abc import Iterator

from buckle.api.frames.brace import Bracing
from buckle.api.results import Data
from buckle.output.document import FORCE, MOMENT, PER_LENGTH, Block, Labels, Paragraph, Table
from buckle.output.pictures.panel import Panel
from buckle.output.views.frames.phrases import describe, drivers, requirement_blocks, scope_blocks
from buckle.output.views.view import Headline, ResultView
from buckle.wording import named, number


class BracingView(ResultView[Bracing]):
    def headline(self) -> Headline:
        result = self.result
        cells = {"Stiffness": number(result.stiffness, 6), "Critical factor": number(result.critical_factor, 6)}
        return Headline(result.rank, cells, {"critical_factor": result.critical_factor}, planes=result.planes)

    def blocks(self) -> Iterator[Block]:
        result, labels, found = self.result, Labels(self.result.units), self.result.internals
        frame = found.loaded.layout.frame
        unit = MOMENT + "/rad" if frame.freedoms.turns(found.places[0][1]) else PER_LENGTH
        places = ", ".join(map(":".join, found.places))
        aim = f"a factor of {result.target:g}" if result.target else "full bracing"
        if result.stiffness is None:
            yield Paragraph(f"No finite spring at {places} gives {aim}.", strong=True)
            yield from [Paragraph("The factor only tends to that of rigid braces. --target asks for a lower one.")] * (
                not result.target
            )
        else:
            yield Paragraph(
                f"Least stiffness for {aim}: {labels.value(result.stiffness, unit)}, at "
                f"{'each of ' * (len(found.places) > 1)}{places}",
                strong=True,
            )
        yield from requirement_blocks([verdict for verdict in self.requirements if not verdict.holds])
        yield Paragraph(
            f"{describe(frame, result.combination)} The frame is taken as perfect: a real one "
            "needs stiffer braces, and strong ones."
        )
        yield from scope_blocks(result.planes, result.assumed)
        factors = {
            "None": result.unbraced_factor,
            "These springs": result.critical_factor,
            "Rigid": result.rigid_factor,
        }
        yield Table(
            ["Braces", "Critical factor"],
            "lr",
            [[k, number(v, 7)] for k, v in factors.items() if k != "These springs" or result.stiffness],
        )
        if (result.stiffness is None or not result.target) and (mode := found.limiting):
            yield Paragraph(f"With rigid braces the first mode is a {mode.kind} mode, driven by {drivers(mode)}.")
        if result.diagonals:
            rows = [[d.node, d.anchor, number(d.EA), number(d.area)] for d in result.diagonals]
            yield Table(
                ["Diagonal from", "to", labels.heading("EA", FORCE), labels.heading("Area", "{L}²")], "llrr", rows
            )
        turns, served = frame.freedoms.turns(found.places[0][1]), {each.node for each in result.diagonals}
        if result.stiffness and not turns and (left := [node for node, _ in found.places if node not in served]):
            yield Paragraph(f"No diagonal is given for {named('node', left)}: it would be square to the spring.")

    def panels(self) -> Iterator[Panel]:
        from buckle.output.pictures.choice import drawing

        found = self.result.internals
        yield drawing(found.braced.layout).model("Model, with its braces", found.braced.scale(1))
        if mode := found.limiting:
            title = f"With rigid braces: factor {number(mode.factor)}, {mode.kind}"
            yield drawing(found.loaded.layout).displaced(title, mode.shape, mode.shape.peak.value)

    def rows(self) -> list[Data]:
        return [{key: getattr(self.result, key) for key in self.result.FIGURES}]
