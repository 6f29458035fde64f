"""What `column --load` adds."""

from collections.abc import Iterator
from dataclasses import asdict

from buckle.api.results import Data
from buckle.classical.beam_column import Bending
from buckle.output.document import FORCE, LENGTH, MOMENT, STRESS, Block, Heading, Labels, Paragraph, Table
from buckle.output.views.view import View
from buckle.wording import number


class BeamColumnView(View):
    def __init__(self, bending: Bending) -> None:
        self.member, self.figures, self.load = bending.member, bending.figures, bending.figures.applied_load

    def blocks(self) -> Iterator[Block]:
        figures, labels = self.figures, Labels(self.member.column.units)
        yield Heading(
            f"Under a load of {labels.value(self.load, FORCE)}, {self.load / self.member.critical:.1%} of the critical"
        )
        rows = []
        for name, unit, first, second in (
            ("Deflection", LENGTH, figures.first_order_deflection, figures.max_deflection),
            ("Moment", MOMENT, figures.first_order_moment, figures.max_moment),
        ):
            rows.append(
                [
                    labels.heading(name, unit),
                    number(first, 6),
                    number(second, 6),
                    number(second / first if first else None),
                ]
            )
        yield Table(["Largest", "First order", "Second order", "Ratio"], "lrrr", rows)
        sentences = [f"The moment peaks at a height of {labels.value(figures.max_moment_at, LENGTH, 4)}."] * bool(
            figures.max_moment
        )
        sentences += [
            "The bow is a half-sine between the ends, with no tilt, and the deflection is on top of it."
        ] * bool(self.member.bow)
        if figures.max_stress is not None:
            sentences.append(f"The largest stress is {labels.value(figures.max_stress, STRESS)}.")
            if figures.first_yield_load is not None:
                sentences.append(f"First yield is at a load of {labels.value(figures.first_yield_load, FORCE)}.")
            elif self.member.column.properties.section.fy:
                sentences.append("The column buckles before it yields.")
        yield Paragraph(" ".join(sentences) or "Nothing bends the column. --bow, --eccentricity and --side-load do.")

    def rows(self) -> list[Data]:
        return [asdict(self.figures)]
