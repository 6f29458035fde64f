"""The output of `column`."""

from collections.abc import Iterator
from math import inf, pi

from buckle.api.hand.column_result import ColumnResult
from buckle.api.results import Data
from buckle.classical.column import Column
from buckle.design.scope import NOT_CHECKED
from buckle.output.document import FORCE, LENGTH, PER_LENGTH, STRESS, Block, Heading, Labels, Paragraph, Table
from buckle.output.pictures.frames import Drawing
from buckle.output.pictures.panel import Line, Panel
from buckle.output.views.frames.phrases import requirement_blocks, scope_blocks
from buckle.output.views.hand.approximation import ApproximationView, ComparisonView
from buckle.output.views.hand.beam_column import BeamColumnView
from buckle.output.views.hand.elastica import ElasticaView
from buckle.output.views.hand.resistance import ResistanceView
from buckle.output.views.hand.verdict import VerdictView, other_gates
from buckle.output.views.view import ResultView, View
from buckle.system.choice import lay_out
from buckle.wording import counted, fixed, number, sentence

_METHODS = {
    "fe": ("cubic element", "an upper bound"),
    "ritz": ("term", "an upper bound"),
    "fd": ("interval", "no bound"),
}


class ColumnView(ResultView[ColumnResult]):
    def __init__(self, result: ColumnResult) -> None:
        super().__init__(result)
        self.found, self.column = result.internals.buckling, result.internals.buckling.column
        self.labels, self.parts = Labels(result.units), list(_parts(result))
        self.stated = frozenset({"upper-bound", "extrapolated"}).union(*(part.stated for part in self.parts))
        #: Whether the column has a size of its own, and not just EI = L = 1.
        self.sized = (self.column.length, self.column.properties.EI) != (1, 1)

    def blocks(self) -> Iterator[Block]:
        result, column, value = self.found, self.column, self.labels.value
        forms = [value(result.load, FORCE, 7)] * self.sized
        forms += [f"{number(result.coefficient * pi**2, 7)} EI/L²", f"{number(result.coefficient, 7)} π²EI/L²"]
        yield Paragraph(f"Critical load: {' = '.join(forms)}", strong=True)
        yield Paragraph(self._effective_length())
        yield Paragraph(" ".join(self._remarks()))
        gates = other_gates(self.requirements, self.result.internals.checked)
        yield from requirement_blocks(gates)
        yield from scope_blocks(column.planes, self.result.assumed or {}, gates)
        for part in self.parts:
            yield from part.blocks()
        yield from self._modes()

    def _effective_length(self) -> str:
        result, mode = self.found, self.found.modes[0]

        def words(K: float, stiffness: str = "") -> str:
            length = f", an effective length of {self.labels.value(K * self.column.length, LENGTH)}" * self.sized
            return f"K = {number(K, 6)}{stiffness}{length}."

        if not self.result.K_lateral:
            return words(result.K)
        both = [words(result.K, " with EI"), words(self.result.K_lateral, " with EI_lateral")]
        where, (first, second) = ("in", both) if mode.plane == "in" else ("out of", both[::-1])
        return f"The first mode is {mode.kind}, {where} the plane. {first} {second}"

    def sketch(self) -> Panel:
        return next(self._mode_panels())

    def panels(self) -> list[Panel]:
        return [*self._mode_panels(), *(panel for part in self.parts for panel in part.panels())]

    def _mode_panels(self) -> Iterator[Panel]:
        outline = Drawing(lay_out(self.column.frame())).outline()
        for order, mode in enumerate(self.found.modes, 1):
            curve = Line(0.12 * self.column.length * mode.deflection + 1j * mode.x, "curve")
            yield Panel(f"Mode {order}: load {number(mode.load)}", [*outline, curve])

    def _remarks(self) -> Iterator[str]:
        result, column, value = self.found, self.column, self.labels.value
        yield _described(column)
        if extrapolated := [notice for notice in result.warnings if notice.code == "extrapolated"]:
            yield sentence(extrapolated[0].message)
        elif result.refinement:
            noun, bound = _METHODS[result.method]
            yield f"With {counted(result.refinement, noun)}, the load is {bound}."
        if result.elastic_load:
            yield (
                f"The loads are those of the {result.method} modulus. The elastic load, which gives K, is "
                f"{value(result.elastic_load, FORCE)}."
            )
        elif closed := column.closed_form():
            equation, shape, origin = closed
            yield (
                f"The exact loads are the roots of {equation}, with k² = P/EI. The first mode is {shape}, with x "
                f"from the {origin}."
            )
        sprung = column.kr_base or column.kr_top or column.kx_top or any(k < inf for _, k in column.braces)
        if column.planes != "in" and (sprung or column.properties.foundation):
            yield "Springs and a foundation act only in the plane."
        if column.properties.foundation:
            yield f"The first mode has {counted(result.modes[0].half_waves, 'half-wave')}."
        if result.critical_weight:
            yield (
                "The load acts at the top, on top of the weight. A weight of "
                f"{value(result.critical_weight, PER_LENGTH)} per length would buckle the column alone."
            )
        if (stress := self.result.critical_stress) and (slenderness := self._slenderness()):
            yield f"The critical stress is {value(stress, STRESS)}, at a slenderness KL/r of {number(slenderness, 4)}."

    def _slenderness(self) -> float | None:
        section = self.column.properties.section
        return section.A and section.I and self.found.K * self.column.length * (section.A / section.I) ** 0.5

    def _modes(self) -> Iterator[Block]:
        modes, column = self.found.modes, self.column
        headings = ["Mode", *[self.labels.heading("Load", FORCE)] * self.sized, "P L²/EI", "kL", "Half-waves"]
        headings += ["Kind", "Plane"] * (column.planes != "in")
        rows = []
        for order, mode in enumerate(modes, 1):
            squared = mode.load / column.euler * pi**2
            rows.append(
                [
                    str(order),
                    *[number(mode.load, 10)] * self.sized,
                    number(squared, 10),
                    fixed(squared**0.5, 6),
                    str(mode.half_waves),
                    *filter(None, (mode.kind, mode.plane)),
                ]
            )
        yield Heading("Modes")
        yield Table(headings, "r" * len(headings), rows)
        x, first = modes[0].x, modes[:5]
        intervals = len(x) - 1
        places = range(intervals, -1, -(intervals // 10 if intervals % 10 == 0 else -(-intervals // 20)))
        yield Heading("Shapes, from the top down")
        rows = [[fixed(x[i] / column.length, 3), *(fixed(mode.deflection[i]) for mode in first)] for i in places]
        yield Table(["x/L", *(f"Mode {order + 1}" for order in range(len(first)))], "r" * (len(first) + 1), rows)

    def rows(self) -> Iterator[Data]:
        extra = {key: value for part in self.parts for row in part.rows() for key, value in row.items()}
        for order, mode in enumerate(self.found.modes, 1):
            coefficient = mode.load / self.column.euler
            yield (
                {
                    "mode": order,
                    "load": mode.load,
                    "coefficient": coefficient,
                    "K": coefficient**-0.5,
                    "half_waves": mode.half_waves,
                }
                | ({"kind": mode.kind, "plane": mode.plane} if mode.kind else {})
                | extra
            )


def _parts(result: ColumnResult) -> Iterator[View]:
    """Views of the further results that were asked for."""
    parts = result.internals
    if parts.checked:
        yield VerdictView(parts.checked, result.requirements, result.units)
    if parts.elastica:
        yield ElasticaView(parts.elastica)
    if parts.bending:
        yield BeamColumnView(parts.bending)
    if parts.resistance:
        left_out = next(notice.message for notice in result.warnings if notice.code == NOT_CHECKED)
        yield ResistanceView(parts.resistance, result.column_curve or (), result.units, left_out)
    if parts.approximation:
        yield ApproximationView(parts.approximation)
    if parts.comparison is not None:
        yield ComparisonView(parts.comparison)


def _described(column: Column) -> str:
    p = column.properties
    features = {
        "shear deformation": p.GAs < inf,
        "a foundation": p.foundation,
        "end springs": column.kr_base or column.kr_top or column.kx_top,
        counted(len(column.braces), "brace"): column.braces,
        "its own weight": column.weight,
        "a taper": p.taper,
        "steps": column.steps,
    }
    having = ", ".join(name for name, present in features.items() if present)
    ends = f"The column is {column.base} at the base and {column.top} at the top"
    return ends + f", with {having}" * bool(having) + "." + " EI is that at the base." * bool(p.taper or column.steps)
