"""The output of `brace` and of `kfactor`."""

from collections.abc import Iterator
from dataclasses import asdict
from math import inf

from buckle.design.bracing import Bracing
from buckle.output.document import FORCE, MOMENT, PER_LENGTH, Block, Labels, Paragraph, Table
from buckle.output.views.frames.phrases import describe, frame_data, heeding, verdict_blocks
from buckle.output.views.view import Data, Headline, Verdict, View
from buckle.wording import number


class BracingView(View):
    def __init__(self, result: Bracing) -> None:
        self.result, self.frame, self.warnings = result, result.loaded.layout.frame, result.loaded.warnings
        missed = result.target and result.stiffness is None
        message = (
            f"no spring reaches a factor of {number(result.target, 10)}. Rigid braces give "
            f"{number(result.rigid_factor, 6)}."
        )
        self.verdicts: list[Verdict] = [
            Verdict("target reached", not missed, message if missed else "the target is reached.")
        ] * bool(result.target)
        self.verdicts = heeding(self.verdicts, self.warnings)

    def headline(self) -> Headline:
        stiffness = self.result.stiffness
        cells = {"Stiffness": number(stiffness, 6), "Critical factor": number(self.result.critical_factor, 6)}
        return Headline(
            -inf if stiffness is None else -stiffness, cells, {"critical_factor": self.result.critical_factor}
        )

    def blocks(self) -> Iterator[Block]:
        result, labels = self.result, Labels(self.frame.units)
        unit = MOMENT + "/rad" if result.places[0][1] == "rz" else PER_LENGTH
        places = ", ".join(map(":".join, result.places))
        aim = f"a factor of {result.target:g}" if result.target else "full bracing"
        if result.stiffness is None:
            yield Paragraph(f"No finite spring at {places} gives {aim}.", strong=True)
            yield from [Paragraph("The factor only tends to that of rigid braces. --target asks for a lower one.")] * (
                not result.target
            )
        else:
            yield Paragraph(
                f"Least stiffness for {aim}: {labels.value(result.stiffness, unit)}, at "
                f"{'each of ' * (len(result.places) > 1)}{places}",
                strong=True,
            )
        yield from verdict_blocks([verdict for verdict in self.verdicts if not verdict.holds])
        yield Paragraph(
            f"{describe(self.frame, result.loaded.combination)} The frame is taken as perfect: a real one "
            "needs stiffer braces, and strong ones."
        )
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
        if result.diagonals:
            rows = [[d.node, d.anchor, number(d.EA), number(d.area)] for d in result.diagonals]
            yield Table(
                ["Diagonal from", "to", labels.heading("EA", FORCE), labels.heading("Area", "{L}²")], "llrr", rows
            )

    def rows(self) -> list[Data]:
        return [
            {
                key: getattr(self.result, key)
                for key in ("stiffness", "critical_factor", "target", "rigid_factor", "unbraced_factor")
            }
        ]

    def data(self) -> Data:
        return {
            **frame_data(self.frame),
            **self.rows()[0],
            "diagonals": [asdict(diagonal) for diagonal in self.result.diagonals],
        }


class ChartView(View):
    def __init__(self, K: float, ga: float, gb: float, *, sway: bool) -> None:
        self.K, self.G, self.sway = K, (ga, gb), sway

    def blocks(self) -> list[Block]:
        ends = f"G is {self.G[0]:.6g} and {self.G[1]:.6g}, in a {'sway' if self.sway else 'braced'} frame."
        return [
            Paragraph(f"K = {number(self.K, 7)}", strong=True),
            Paragraph(f"{ends} The chart takes all columns to buckle together; 'buckle solve' does not."),
        ]

    def data(self) -> Data:
        return {"K": self.K, "sway": self.sway} | {
            key: G if inf > G else None for key, G in zip(("ga", "gb"), self.G, strict=True)
        }

    def rows(self) -> list[Data]:
        return [self.data()]
