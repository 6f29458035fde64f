"""The output of `check`."""

from collections.abc import Iterator

import numpy as np

from buckle.api.frames.check import Check
from buckle.api.results import Data, as_data
from buckle.design.check import NOT_CHECKED
from buckle.output.document import FORCE, LENGTH, MOMENT, Block, Heading, Labels, Paragraph, Table, more_rows, top_rows
from buckle.output.views.frames.phrases import contact_blocks, describe, requirement_blocks
from buckle.output.views.view import Headline, ResultView
from buckle.wording import apart, fixed, number, sentence


class CheckView(ResultView[Check]):
    stated = frozenset({NOT_CHECKED.code})

    def __init__(self, result: Check, *, whole: bool = False) -> None:
        super().__init__(result, whole=whole)
        self.loaded, self.labels = result.internals.loaded, Labels(result.units)
        self.worst = max(result.members, key=lambda name: result.members[name].utilisation, default=None)

    def headline(self) -> Headline:
        result = self.result
        cells = {"Utilisation": apart(result.utilisation, 1, 3), "Member": self.worst or "-"}
        ranks = {name: (member.utilisation, member.clause) for name, member in result.members.items()}
        return Headline(result.rank, cells, {"utilisation": result.utilisation}, max, ranks)

    def blocks(self) -> Iterator[Block]:
        result, heading = self.result, self.labels.heading
        where = f", in member '{self.worst}' by {result.members[self.worst].clause}" if self.worst is not None else ""
        yield Paragraph(
            f"{'Passes' if result.holds else 'FAILS'} in its plane: the utilisation is "
            f"{apart(result.utilisation, 1, 3)}{where}.",
            strong=True,
        )
        yield from requirement_blocks([v for v in self.requirements if not v.name.startswith("member ")])
        yield Paragraph(sentence(NOT_CHECKED.message))
        yield Paragraph(f"{describe(self.loaded.layout.frame, result.combination)} {result.route}")
        yield from contact_blocks(self.loaded.statics.layout)
        members = list(result.members.items())
        shown = [members[i] for i in top_rows(np.array([m.utilisation for _, m in members]), self.whole)]
        rows = [
            [
                name,
                *(number(v, 4) for v in (m.axial_force, m.max_moment, m.buckling_length)),
                *(fixed(v, 3) for v in (m.slenderness, m.chi)),
                number(m.resistance, 4),
                fixed(m.utilisation, 3),
            ]
            for name, m in shown
        ]
        yield Heading(heading("Members", f"{FORCE}, {MOMENT}, {LENGTH}"))
        yield Table(["Member", "N", "M", "L_cr", "lambda", "chi", "Resistance", "Utilisation"], "lrrrrrrr", rows)
        yield from more_rows(len(rows), len(members), "most used")
        for name, member in result.internals.members.items():
            if self.whole or name == self.worst:
                steps = (*member.steps, *member.rating.steps)
                rows = [
                    [
                        heading(s.symbol, s.unit) if s.unit else s.symbol,
                        s.value if isinstance(s.value, str) else number(s.value),
                        s.source,
                    ]
                    for s in steps
                ]
                yield Heading(
                    f"Working for member '{name}'"
                    + " (--all shows that of each)" * (not self.whole and len(members) > 1)
                )
                yield Table(["Quantity", "Value", "From"], "lrl", rows)

    def rows(self) -> Iterator[Data]:
        for name, member in self.result.members.items():
            figures = as_data(member, {"working"})
            yield {"member": name, **figures, "stable": self.result.stable, "note": NOT_CHECKED.message}
