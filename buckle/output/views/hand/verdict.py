"""The check that `--code` adds to a single member."""

from collections.abc import Iterator, Sequence

from buckle.api.hand.member_check import MemberVerdict
from buckle.api.requirements import Requirement
from buckle.api.results import Data, as_data
from buckle.design.scope import scope_of
from buckle.model.frame import Units
from buckle.output.document import MOMENT, Block, Heading, Labels, Paragraph
from buckle.output.views.frames.check import working_table
from buckle.output.views.frames.phrases import requirement_blocks
from buckle.output.views.view import View
from buckle.wording import apart


def other_gates(requirements: Sequence[Requirement], checked: MemberVerdict | None) -> list[Requirement]:
    """Those that the verdict does not state itself."""
    own = {each.name for each in checked.requirements} if checked else ()
    return [each for each in requirements if each.name not in own]


class VerdictView(View):
    def __init__(self, checked: MemberVerdict, requirements: Sequence[Requirement], units: Units | None) -> None:
        self.checked, self.units, self.labels = checked, units, Labels(units)
        self.holds = all(each.holds for each in requirements)

    def blocks(self) -> Iterator[Block]:
        figures, found = self.checked.figures, self.checked.found
        yield Heading(f"Check to {found.code.name}")
        if figures.utilisation is not None:
            verdict = f"{'Passes' if self.holds else 'FAILS'}, {scope_of(found.loaded.layout.frame)}"
            yield Paragraph.verdict(
                f"{verdict}: the utilisation is {apart(figures.utilisation, 1, 3)}, by {figures.clause}.", self.holds
            )
            yield from requirement_blocks([v for v in self.checked.requirements if not v.name.startswith("member ")])
        if figures.moment_resistance:
            share = f", with chi_LT = {figures.chi_LT:.4f}" if figures.chi_LT else ""
            yield Paragraph(
                f"The design resistance to bending is {self.labels.value(figures.moment_resistance, MOMENT)}{share}."
            )
        if figures.working:
            yield working_table(found.members[self.checked.member].steps, self.units)

    def rows(self) -> list[Data]:
        return [as_data(self.checked.figures, {"working"})]
