"""The output of `check`."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from buckle.api.frames.check import Check
from buckle.api.results import Data, as_data
from buckle.arrays import first_largest
from buckle.design.member import Step
from buckle.design.scope import NOT_CHECKED, not_checked
from buckle.model.frame import Units
from buckle.output.document import FORCE, LENGTH, MOMENT, Block, Heading, Labels, Paragraph, Table, more_rows, top_rows
from buckle.output.pictures.panel import Panel
from buckle.output.views.frames.phrases import contact_blocks, describe, requirement_blocks
from buckle.output.views.view import Headline, ResultView
from buckle.wording import apart, fixed, number, sentence

# The power of length in each unit of a section.
_OF_SECTION = {"{F}/{L}²": -2, "{L}²": 2}


def working_table(steps: Iterable[Step], units: Units | None) -> Table:
    """In a frame in feet, the stresses and constants of a section are in inches, as handbooks have them."""
    rows = []
    for step in steps:
        power = _OF_SECTION.get(step.unit or "", 0) if units and units.length == "ft" else 0
        labels = Labels(replace(units, length="in") if units and power else units)
        value = step.value if isinstance(step.value, str) else number(step.value * 12.0**power)
        rows.append([labels.heading(step.symbol, step.unit) if step.unit else step.symbol, value, step.source])
    return Table(["Quantity", "Value", "From"], "lrl", rows)


class CheckView(ResultView[Check]):
    stated = frozenset({NOT_CHECKED})

    def __init__(self, result: Check, *, whole: bool = False) -> None:
        super().__init__(result, whole=whole)
        self.loaded, self.labels = result.internals.loaded, Labels(result.units)
        self.left_out = not_checked(self.loaded.layout.frame).message
        used = np.array([member.utilisation for member in result.members.values()])
        self.worst = list(result.members)[first_largest(used)] if len(used) else None

    def headline(self) -> Headline:
        result = self.result
        cells = {"Utilisation": apart(result.utilisation, 1, 3), "Member": self.worst or "-"}
        ranks = {name: (member.utilisation, member.clause) for name, member in result.members.items()}
        planes = self.loaded.layout.frame.planes
        return Headline(result.rank, cells, {"utilisation": result.utilisation}, max, ranks, planes=planes)

    def blocks(self) -> Iterator[Block]:
        result, heading = self.result, self.labels.heading
        where = f", in member '{self.worst}' by {result.members[self.worst].clause}" if self.worst is not None else ""
        found = f"the utilisation is {apart(result.utilisation, 1, 3)}{where}"
        found = found if result.stable else f"the frame is unstable. To first order, {found}"
        yield Paragraph.verdict(f"{'Passes' if result.holds else 'FAILS'}, {result.scope}: {found}.", result.holds)
        yield from requirement_blocks([v for v in self.requirements if not v.name.startswith("member ")])
        yield Paragraph(sentence(self.left_out))
        yield Paragraph(f"{describe(self.loaded.layout.frame, result.combination)} {result.route}")
        yield from contact_blocks(self.loaded.statics.layout)
        members = list(result.members.items())
        shown = [members[i] for i in top_rows(np.array([m.utilisation for _, m in members]), self.whole)]
        tips = any(m.chi_LT is not None for _, m in shown)
        rows = [
            [
                name,
                *(number(v, 4) for v in (m.axial_force, m.max_moment, m.buckling_length)),
                fixed(m.chi, 3),
                *[number(m.critical_moment, 4), fixed(m.chi_LT, 3)] * tips,
                fixed(m.utilisation, 3),
                m.clause,
            ]
            for name, m in shown
        ]
        headings = ["Member", "N", "M", "L_cr", "chi", *["M_cr", "chi_LT"] * tips, "Utilisation", "Clause"]
        yield Heading(heading("Members", f"{FORCE}, {MOMENT}, {LENGTH}"))
        used = [m.utilisation for _, m in shown]
        yield Table(headings, f"l{'r' * (len(headings) - 2)}l", rows, [each > 1 for each in used], used)
        yield from more_rows(len(rows), len(members), "most used")
        for name, member in result.internals.members.items():
            if self.whole or name == self.worst:
                yield Heading(
                    f"Working for member '{name}'"
                    + " (--all shows that of each)" * (not self.whole and len(members) > 1)
                )
                yield working_table(member.steps, result.units)

    def panels(self) -> Iterator[Panel]:
        from buckle.output.pictures.choice import drawing

        members, layout = self.result.members, self.loaded.layout
        values = [members[name].utilisation if name in members else 0.0 for name in layout.member_names]
        yield drawing(layout).utilisations(np.array(values))

    def rows(self) -> Iterator[Data]:
        for name, member in self.result.members.items():
            figures = as_data(member, {"working"})
            yield {"member": name, **figures, "stable": self.result.stable, "note": self.left_out}
