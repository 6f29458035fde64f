"""The analyses that go into a report."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from hashlib import sha256

from buckle import __version__
from buckle.analysis.buckling.critical import Request
from buckle.analysis.loaded import LoadedFrame, combination_names
from buckle.analysis.statics.first_order import Statics
from buckle.analysis.statics.second_order import second_order
from buckle.cli.delivery import failure
from buckle.cli.progress import progress
from buckle.cli.quantities import design_code
from buckle.design.check import check
from buckle.errors import BuckleError, InputError, Notice
from buckle.output.document import Paragraph, Table
from buckle.output.formats import html
from buckle.output.pictures import plot
from buckle.output.pictures.frames import Drawing
from buckle.output.views.frames.buckling import BucklingView
from buckle.output.views.frames.check import CheckView
from buckle.output.views.frames.forces import ForcesView
from buckle.output.views.view import Outcome, View, Wanted
from buckle.reading.files import Source
from buckle.reading.syntax.text import decode, tidy
from buckle.wording import sentence

_ASSUMED = (
    "The frame is plane and elastic. Out-of-plane, lateral-torsional and local buckling are not considered.",
    "Loads keep their direction. A critical factor multiplies every load that is not constant, and is that "
    "of the perfect frame.",
    "A member with no EA does not stretch, and one with no GAs does not shear. Second-order forces are for "
    "small rotations.",
    "x is right, y is up, and rotations are counter-clockwise. Tension and sagging are positive.",
)


class Report:
    def __init__(
        self,
        file: tuple[bytes, str],
        code: str | None,
        factors: tuple[float | None, float | None, bool],
        *,
        modes: int | None,
        combination: str | None,
        parameters: dict[str, str],
        whole: bool,
    ) -> None:
        self.data, self.name = file
        self.frame = frame = Source(self.data, self.name).frame(parameters)
        self.names, self.parameters, self.whole, self.request = (
            combination_names(frame, combination),
            parameters,
            whole,
            Request(modes),
        )
        self.asked = code is not None
        if code is None and any(member.properties.section.fy for member in frame.members.values()):
            code = "aisc" if frame.units and frame.units.american else "ec3"
        self.code = code and design_code(code, frame.units, *factors)
        self.parts: list[Outcome] = []
        self.summary: list[list[str]] = []

    def outcomes(self) -> list[Outcome]:
        try:
            statics = Statics(self.frame)
        except BuckleError as error:
            return [failure(error, self.name)]
        with progress("report", None, quiet=False):
            results = [chapter for name in self.names for chapter in self._chapters(statics, name)]
            facts = [
                ["Program", f"buckle {__version__}"],
                ["Input", self.name],
                ["SHA-256", sha256(self.data).hexdigest()],
            ]
            facts += [["Set", f"{name} = {value}"] for name, value in self.parameters.items()]
            units = self.frame.units
            facts.append(["Units", f"{units.force}, {units.length}" if units else "any consistent set"])
            chapters: list[html.Chapter] = [
                ("Summary", [Table(["Analysis", "Result"], "ll", self.summary), Table(["Record", ""], "ll", facts)]),
                (
                    "Model and assumptions",
                    [[Drawing(statics.layout).model("All load cases")], *map(Paragraph, _ASSUMED)],
                ),
                *results,
                ("Input", [tidy(decode(self.data, self.name)[0])]),
            ]
            page = html.page(f"Stability calculation: {self.frame.title or self.name}", chapters)
        return [Outcome(self.name, content=page, warnings=[] if plot.available() else [plot.MISSING]), *self.parts]

    def _chapters(self, statics: Statics, name: str | None) -> Iterator[html.Chapter]:
        sway, whole = self.frame.imperfections.sway, self.whole
        analyses: dict[str, Callable[[], View]] = {
            "Buckling": lambda: BucklingView(
                statics.layout, self.request.solve(LoadedFrame(statics, name)), whole=whole
            ),
            "Second-order forces": lambda: ForcesView(second_order(LoadedFrame(statics, name, sway=sway)), whole=whole),
        }
        if code := self.code:
            analyses["Member checks"] = lambda: CheckView(check(statics, name, code), whole=whole)
        for kind, analyse in analyses.items():
            title = kind + f", combination '{name}'" * (name is not None)
            try:
                outcome = Outcome.of(analyse(), Wanted(plot=plot.available()), self.name, name)
            except BuckleError as error:
                reason = " ".join(sentence(notice.message) for notice in error.errors)
                # Checks that nobody asked for are only left out.
                optional = isinstance(error, InputError) and kind == "Member checks" and not self.asked
                skipped = Outcome(
                    self.name, warnings=[Notice("not-checked", f"the report has no member checks. {reason}")]
                )
                self.parts.append(skipped if optional else failure(error, self.name, name))
                self.summary.append([title, f"No result. {reason}"])
                continue
            self.parts.append(replace(outcome, content=None, panels=()))
            self.summary.append([title, outcome.content[0].text])
            doubts = [
                Paragraph(f"Warning: {n.message}", strong=True)
                for n in outcome.warnings
                if n.code not in outcome.stated
            ]
            yield (
                title,
                [
                    *outcome.content[:2],
                    *doubts,
                    [p for p in outcome.panels if not p.model],
                    *outcome.content[2:],
                ],
            )
