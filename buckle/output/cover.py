"""The first page of a report: the verdict, the governing mode, and what was not checked."""

from collections.abc import Iterator
from math import inf

from buckle.api.frames.check import Check
from buckle.api.frames.scope import left_out
from buckle.api.frames.solve import Buckling
from buckle.api.studies.calculation import Analysed, lowest_factor
from buckle.design.scope import NOT_CHECKED
from buckle.errors import DOUBTS, BuckleError, Notice
from buckle.model.frame import Frame
from buckle.output.document import Heading, Paragraph
from buckle.output.formats.html import Part
from buckle.output.outcome import Outcome
from buckle.output.views.frames.phrases import drivers
from buckle.wording import apart, counted, listing, number, sentence

_CODES = {"ec3": "EN 1993-1-1", "aisc": "AISC 360"}
# The most reasons for a failure that are given here.
_REASONS = 3


def _within(combination: str | None) -> str:
    return f" in combination '{combination}'" * (combination is not None)


class Cover:
    """It keeps only words and one picture of each analysis that it is given."""

    def __init__(self, frame: Frame) -> None:
        self._frame, self._analysed, self._checked = frame, set[str | None](), set[str | None]()
        self._failures, self._gaps = list[str](), list[str]()
        self._unchecked: dict[str, None] = {}
        self._doubts: dict[Notice, None] = {}
        self._mode: tuple[float, list[Part]] = inf, [Paragraph("No mode was found.")]
        self._worst, self._planes = (-inf, "", ""), ""

    def add(self, analysed: Analysed, outcome: Outcome) -> None:
        result, name = analysed.result, analysed.combination
        self._analysed.add(name)
        self._doubts |= {each: None for each in outcome.warnings if each.code in DOUBTS}
        self._unchecked |= {sentence(each.message): None for each in outcome.warnings if each.code == NOT_CHECKED}
        failed = [each.message for each in outcome.requirements if not each.holds]
        self._failures += [sentence(f"{message.removesuffix('.')}{_within(name)}.") for message in failed[:1]]
        if isinstance(result, BuckleError) and not analysed.left_out:
            self._gaps.append(f"{analysed.title}{_within(name)}: {result.errors[0].message}")
        elif isinstance(result, Buckling):
            self._add_mode(result, outcome)
        elif isinstance(result, Check):
            self._checked.add(name)
            member = max(result.members, key=lambda each: result.members[each].utilisation, default="")
            words = (
                f"The highest utilisation is {apart(result.utilisation, 1, 3)}, in member '{member}'{_within(name)}."
            )
            self._worst = max(self._worst, (result.utilisation, f"{_CODES[result.code]}, {result.scope}", words))

    def _add_mode(self, result: Buckling, outcome: Outcome) -> None:
        factor, where = result.rank, _within(result.combination)
        if (lowest := lowest_factor(result)) <= 1:
            what = "The frame" if lowest == factor else "A bar"
            self._failures.insert(0, f"{what} buckles at {apart(lowest, 1, 4)} times the loads{where}.")
        self._planes = left_out(result.planes)
        if factor < self._mode[0]:
            words = f"The critical factor is {number(factor)}{where}."
            for mode in result.modes[:1]:
                plane = {"in": ", in the plane", "out": ", out of the plane"}.get(mode.plane or "", "")
                words += f" The mode is {mode.kind}{plane}, and is driven by {drivers(mode)}."
            self._mode = factor, [Paragraph(words), [panel for panel in outcome.panels if not panel.model][:1]]

    def _verdict(self) -> Iterator[Paragraph]:
        _, basis, highest = self._worst
        reasons = [*self._failures, *self._gaps]
        if reasons:
            yield Paragraph.verdict("FAILS." if self._failures else "No verdict: an analysis has no answer.", False)
            more = len(reasons[_REASONS:])
            yield Paragraph(
                " ".join([*reasons[:_REASONS], *[f"See the summary for {more:,} more."] * bool(more), highest])
            )
        elif self._checked == self._analysed:
            yield Paragraph.verdict(f"Passes {basis}.", True)
            yield Paragraph(highest)
        else:
            yield Paragraph("No verdict on strength: the members were not checked.", strong=True)
            yield Paragraph("A critical factor is that of the perfect elastic frame, and a real one carries less.")
        for notice in list(self._doubts)[:_REASONS]:
            yield Paragraph(f"The input is in doubt: {notice.message}", strong=True)
        if len(self._doubts) > _REASONS:
            yield Paragraph(f"The analyses have {counted(len(self._doubts) - _REASONS, 'more such warning')}.")

    def parts(self) -> Iterator[Part]:
        yield from self._verdict()
        yield Heading("Governing mode")
        yield from self._mode[1]
        yield Heading("What was not checked")
        if others := [name for name in self._frame.combinations if name not in self._analysed]:
            yield Paragraph(f"The other combinations: {listing(others)}.")
        if not self._checked:
            yield Paragraph(f"The strength of members and joints, and deflections. {self._planes}".rstrip())
        yield from map(Paragraph, self._unchecked)
        yield Paragraph(
            "Local and distortional buckling are not analysed; a code's check allows only for local buckling."
        )
