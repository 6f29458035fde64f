"""The output of `beam`."""

from collections.abc import Iterator

import numpy as np

from buckle.api.hand.beam import LEFT_OUT, BeamResult
from buckle.api.results import Data
from buckle.arrays import FloatArray
from buckle.classical.column import ENDS
from buckle.model.loads import BOTTOM, CENTROID, SHEAR_CENTRE, TOP, Level
from buckle.output.document import FORCE, LENGTH, MOMENT, PER_LENGTH, Block, Heading, Labels, Paragraph, Table
from buckle.output.pictures.panel import Label, Line, Panel
from buckle.output.views.frames.phrases import count_words, requirement_blocks, unsaid
from buckle.output.views.hand.verdict import VerdictView, other_gates
from buckle.output.views.view import ResultView
from buckle.wording import apart, fixed, number

_ENDS = {
    "pinned": "is a fork, held sideways and against twist, and free to warp",
    "fixed": "is fixed, also sideways and against warping",
    "free": "is free",
    "guided": "can move across the beam, but not turn, twist or warp",
}
_ANCHORS = {CENTROID: "centroid", SHEAR_CENTRE: "shear centre", TOP: "top", BOTTOM: "bottom"}


class BeamView(ResultView[BeamResult]):
    def __init__(self, result: BeamResult) -> None:
        super().__init__(result)
        (self.solved, checked), self.labels = result.internals, Labels(result.units)
        self.beam, self.verdict = self.solved.beam, checked and VerdictView(checked, result.requirements, result.units)
        self.gates = other_gates(self.requirements, checked)

    def blocks(self) -> Iterator[Block]:
        result, value = self.result, self.labels.value
        if result.critical_factor is None or result.critical_moment is None:
            yield Paragraph("Critical moment: none", strong=True)
            yield Paragraph("No multiple of the loads buckles this beam.")
        else:
            yield Paragraph(
                f"Critical moment: {value(result.critical_moment, MOMENT, min(7, result.digits))}", strong=True
            )
            yield Paragraph(" ".join(self._meaning(result.critical_factor)))
        yield from requirement_blocks(self.gates)
        yield Paragraph(" ".join(self._described()))
        yield from self.verdict.blocks() if self.verdict else unsaid(LEFT_OUT, self.gates)
        if result.certificate:
            yield Heading("Modes")
            rows = [
                [str(order), number(mode.factor, result.digits), number(mode.moment, 7), mode.kind]
                for order, mode in enumerate(result.modes, 1)
            ]
            yield Table(["Mode", "Factor", self.labels.heading("Largest moment", MOMENT), "Kind"], "rrrl", rows)
            yield Paragraph(count_words(result.certificate, len(rows), result.digits))
            yield from self._shape()

    def _meaning(self, factor: float) -> Iterator[str]:
        result, value = self.result, self.labels.value
        if not self._uniform:
            sense = "sagging" if result.max_moment > 0 else "hogging"
            yield (
                f"The beam buckles at {apart(factor, 1.0, min(6, result.digits))} times the loads, whose "
                f"largest moment is {value(abs(result.max_moment), MOMENT)}, "
                f"{sense}, at {value(result.max_moment_at, LENGTH, 4)} from the left."
            )
            yield from ["It cannot carry the loads as given."] * (factor <= 1)
        if result.C1:
            yield (
                f"C1 = {number(result.C1, 5)}: the ratio to the {value(result.uniform_moment, MOMENT)} of the bare "
                "span on forks under a uniform moment. It includes the effects of level, ends and restraints."
            )

    @property
    def _uniform(self) -> bool:
        beam = self.beam
        return beam.moments == (1, 1) and not (beam.udl or beam.points or beam.axial)

    def _level(self, level: Level) -> str:
        if level.y:
            return f"{self.labels.value(abs(level.y), LENGTH, 4)} {'above' if level.y > 0 else 'below'} the centroid"
        return f"at the {_ANCHORS[level.anchor]}"

    def _described(self) -> Iterator[str]:
        beam, value = self.beam, self.labels.value
        if beam.left == beam.right:
            yield f"Each end {_ENDS[beam.left]}."
        else:
            yield f"The left end {_ENDS[beam.left]}. The right end {_ENDS[beam.right]}."
        if self._uniform:
            yield "The moment is uniform and sagging."
        elif beam.moments and beam.spans and (ENDS[beam.left][1] or ENDS[beam.right][1]):
            yield "The end moments are those given, and not those of clamped ends."
        loads = [f"{value(beam.udl, PER_LENGTH)} all along"] * bool(beam.udl)
        loads += [f"{value(load, FORCE)} at {value(at, LENGTH)}" for at, load in beam.points]
        if loads:
            yield f"Downwards, {self._level(beam.level)}: {', '.join(loads)}."
        if beam.axial:
            sense = "compression" if beam.axial > 0 else "tension"
            yield f"The {sense} of {value(abs(beam.axial), FORCE)} grows with the factor."
        for held in beam.restraints:
            how = "and against twist" if held.twist else f"{self._level(held.level)}, and can twist"
            yield f"At {value(held.at or 0.0, LENGTH)} it is held sideways {how}."

    def _shape(self) -> Iterator[Block]:
        mode = self.result.modes[0]
        places = np.unique(np.abs(np.array(mode.x)[:, None] - np.linspace(0, self.beam.length, 11)).argmin(axis=0))
        columns = {"Upwards": mode.uy} if any(mode.uy) else {}
        columns |= {"Sideways": mode.uz, self.labels.heading("Twist", "rad/{L}"): mode.twist}
        yield Heading("Shape of mode 1, at the centroid")
        rows = [[fixed(mode.x[i] / self.beam.length, 2), *(fixed(own[i]) for own in columns.values())] for i in places]
        yield Table(["x/L", *columns], "r" * (len(columns) + 1), rows)

    def sketch(self) -> Panel | None:
        return next(self._mode_panels(), None)

    def _mode_panels(self) -> Iterator[Panel]:
        from buckle.output.pictures.choice import drawing

        for order, (mode, listed) in enumerate(zip(self.solved.found.modes, self.result.modes, strict=True), 1):
            title = f"Mode {order}: moment {self.labels.value(listed.moment, MOMENT, 5)}"
            yield drawing(mode.shape.mesh.layout).displaced(title, mode.shape, mode.shape.peak.value)

    def panels(self) -> Iterator[Panel]:
        from buckle.output.pictures.charts import series_chart

        (mesh, moment), heading, found = self.solved.diagram, self.labels.heading, self.solved.found.modes
        piece, xi = np.arange(len(mesh)), np.tile(np.linspace(-1, 1, 25), (len(mesh), 1))
        factor, along = self.result.critical_factor or 1, heading("x", LENGTH)
        x, M = mesh.places(piece, xi).ravel(), factor * moment(piece, xi).ravel()
        top = complex(self.solved.moment_at, factor * self.solved.moment)
        yield from self._mode_panels()
        yield Panel(
            f"Moment {'at buckling' if found else 'as given'}, sagging positive",
            [Line(np.concatenate([[0], x + 1j * M, [x[-1], np.nan]]), "area"), Line(np.array([top]), "point")],
            [Label(top, number(top.imag, 4), "load")],
            (along, heading("M", MOMENT)),
        )
        x = np.linspace(0, self.beam.length, 161)
        member, curves = np.zeros(len(x), dtype=np.intp), list[dict[str, FloatArray]]()
        for shape in (mode.shape for mode in found):
            own = {"uz": shape.at(member, x)[2], "twist": shape.twists(member, x)[0]}
            curves.append({key: values / shape.peak.value for key, values in own.items()})
        for key, title, axis in (
            ("uz", "Sideways deflection of the centroid", "uz, scaled to 1"),
            ("twist", "Twist", heading("twist for that", "rad/{L}")),
        ):
            series = {f"mode {order}": (x, own[key]) for order, own in enumerate(curves, 1)}
            yield from [series_chart(title, (along, axis), series)] * bool(series)

    def rows(self) -> Iterator[Data]:
        shared = {key: getattr(self.result, key) for key in self.result.LEADING}
        shared |= self.verdict.rows()[0] if self.verdict else {}
        for order, mode in enumerate(self.result.modes, 1):
            yield shared | {"mode": order, "factor": mode.factor, "moment": mode.moment, "kind": mode.kind}
