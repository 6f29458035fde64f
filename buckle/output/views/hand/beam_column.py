"""What `column --load` adds."""

from collections.abc import Iterator

from buckle.classical.beam_column import BeamColumn
from buckle.output.document import FORCE, LENGTH, MOMENT, STRESS, Block, Heading, Labels, Paragraph, Table
from buckle.output.views.view import Data, View
from buckle.wording import number


class BeamColumnView(View):
    def __init__(self, member: BeamColumn, load: float) -> None:
        self.member, self.load = member, load
        result = member.at(load)
        self.warnings = result.warnings
        (moment, height), first = member.max_moment(result.second), member.max_moment(result.first)[0]
        self.values: Data = {
            "applied_load": load,
            "max_deflection": abs(result.second.shape.peak.value),
            "first_order_deflection": abs(result.first.shape.peak.value),
            "max_moment": moment,
            "max_moment_at": height,
            "first_order_moment": first,
            "amplification": moment / first if first else None,
            "max_stress": member.stress(load, result.second),
            "first_yield_load": member.first_yield(),
        }

    def blocks(self) -> Iterator[Block]:
        values, labels = self.values, Labels(self.member.column.units)
        yield Heading(
            f"Under a load of {labels.value(self.load, FORCE)}, {self.load / self.member.critical:.1%} of the critical"
        )
        rows = []
        for name, unit, key in (("Deflection", LENGTH, "deflection"), ("Moment", MOMENT, "moment")):
            first, second = values[f"first_order_{key}"], values[f"max_{key}"]
            rows.append(
                [
                    labels.heading(name, unit),
                    number(first, 6),
                    number(second, 6),
                    number(second / first if first else None),
                ]
            )
        yield Table(["Largest", "First order", "Second order", "Ratio"], "lrrr", rows)
        sentences = [f"The moment peaks at a height of {labels.value(values['max_moment_at'], LENGTH, 4)}."] * bool(
            values["max_moment"]
        )
        sentences += [
            "The bow is a half-sine between the ends, with no tilt, and the deflection is on top of it."
        ] * bool(self.member.bow)
        if values["max_stress"] is not None:
            sentences.append(f"The largest stress is {labels.value(values['max_stress'], STRESS)}.")
            if values["first_yield_load"] is not None:
                sentences.append(f"First yield is at a load of {labels.value(values['first_yield_load'], FORCE)}.")
            elif self.member.column.properties.section.fy:
                sentences.append("The column buckles before it yields.")
        yield Paragraph(" ".join(sentences) or "Nothing bends the column. --bow, --eccentricity and --side-load do.")

    def data(self) -> Data:
        return self.values

    def rows(self) -> list[Data]:
        return [self.values]
