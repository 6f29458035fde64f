"""The output of `solve`."""

from collections.abc import Iterator

import numpy as np

from buckle.analysis.buckling.bars import BAR_BUCKLES
from buckle.analysis.buckling.following import STATE_CHANGES
from buckle.analysis.buckling.modes import REPEATED, Mode
from buckle.analysis.buckling.shift import MAY_SNAP
from buckle.analysis.buckling.spectrum import SEARCH_ENDS
from buckle.api.frames.solve import Buckling
from buckle.api.results import Data, as_data
from buckle.arrays import norms
from buckle.output.document import (
    FORCE,
    LENGTH,
    MOMENT,
    TOP_ROWS,
    Block,
    Heading,
    Labels,
    Paragraph,
    Table,
    more_rows,
    top_rows,
)
from buckle.output.pictures.panel import Panel
from buckle.output.views.frames.phrases import (
    contact_blocks,
    count_words,
    describe,
    drivers,
    requirement_blocks,
    scope_blocks,
)
from buckle.output.views.view import Headline, ResultView
from buckle.wording import apart, counted, fixed, number, sentence

# A rotation that moves the end of a usual member by less than this is what the iteration has left of none.
_UNSEEN = 1e-9
_WHERE = {"in": ", in its plane,", "out": ", out of its plane,"}


class BucklingView(ResultView[Buckling]):
    stated = frozenset({"upper-bound", "extrapolated", BAR_BUCKLES, MAY_SNAP, STATE_CHANGES})

    def __init__(self, result: Buckling, *, below: float | None = None, whole: bool = False) -> None:
        super().__init__(result, whole=whole)
        self.layout, self.frame = result.internals.layout, result.internals.layout.frame
        self.labels, self.below = Labels(result.units), below

    def _factor(self) -> str:
        factor = self.result.critical_factor
        return "none" if factor is None else apart(factor, 1.0, min(6, self.result.digits))

    def headline(self) -> Headline:
        result = self.result
        cells = {"Critical factor": self._factor(), "Mode": result.modes[0].kind if result.modes else "-"}
        return Headline(result.rank, cells, {"critical_factor": result.critical_factor}, planes=result.planes)

    def blocks(self) -> Iterator[Block]:
        result = self.result
        extrapolated = next((notice for notice in result.warnings if notice.code == "extrapolated"), None)
        bound = f" ({'extrapolated' if extrapolated else 'upper bound'})" * bool(
            result.elements and result.critical_factor
        )
        yield Paragraph(f"Critical factor: {self._factor()}{bound}", True, "bad" if result.rank <= 1 else None)
        yield Paragraph(self._meaning())
        for notice in result.warnings:
            if notice.code in (BAR_BUCKLES, MAY_SNAP):
                yield Paragraph(f"But {notice.message}", strong=True)
            elif notice.code == STATE_CHANGES:
                yield Paragraph(sentence(notice.message))
        yield from requirement_blocks(self.requirements)
        method = (
            "The method is exact."
            if result.method == "exact"
            else f"Members have the {result.method} modulus at their stress."
        )
        if extrapolated:
            method = sentence(extrapolated.message) + " The count is that of the finer mesh."
        elif result.elements:
            method = (
                f"With {counted(result.elements, 'cubic element')} a member, each factor is an upper bound on the "
                "true one."
            )
        yield Paragraph(f"{describe(self.frame, result.combination)} {method}")
        yield from scope_blocks(result.planes, result.assumed, self.requirements)
        yield from contact_blocks(result.internals.statics.layout)
        if result.critical_factor is None:
            return
        if result.taut_factor and result.taut_factor > result.critical_factor * (1 + REPEATED):
            yield Paragraph(
                "The frame stretches slack ties as it buckles, so it moves only until they tighten. With those taut it "
                f"buckles at {number(result.taut_factor, 6)}. 'buckle second-order' gives its forces between the two."
            )
        if result.internals.loss:
            return
        yield from self._modes()
        if result.modes:
            yield from self._shape(result.modes[0])
        yield from self._members()
        yield from self._sensitivities()

    def _sensitivities(self) -> Iterator[Block]:
        columns = {"sensitivity": "Sensitivity"}
        if self.frame.in_space:
            columns = {"sensitivity": "EI", "sensitivity_lateral": "EI_lateral", "sensitivity_torsion": "GJ and ECw"}
        members = self.result.members.items()
        if rates := {name: [getattr(m, key) for key in columns] for name, m in members if m.sensitivity is not None}:
            ranked = sorted(rates.items(), key=lambda item: -round(sum(item[1]), 9))[: None if self.whole else TOP_ROWS]
            what = "stiffness" if self.frame.in_space else "EI"
            yield Heading(f"Sensitivity: the percent by which the factor rises for 1% more {what}")
            rows = [[name, *(fixed(rate, 5) for rate in own)] for name, own in ranked]
            yield Table(["Member", *columns.values()], "l" + "r" * len(columns), rows)
            yield from more_rows(len(ranked), len(rates), "members that do most")

    def sketch(self) -> Panel | None:
        return next(self._mode_panels(), None)

    def panels(self) -> Iterator[Panel]:
        from buckle.output.pictures.choice import drawing

        name = self.result.combination
        title = "Model" + f", with the loads of '{name}'" * (name is not None) + ", reversed" * self.result.reverse
        yield drawing(self.layout).model(title, self.result.internals.scale(1))
        yield from self._mode_panels()

    def _mode_panels(self) -> Iterator[Panel]:
        from buckle.output.pictures.choice import drawing

        drawn = drawing(self.layout)
        for order, mode in enumerate(self.result.modes, 1):
            title = f"Mode {order}: factor {number(mode.factor)}, {mode.kind}"
            yield drawn.displaced(title, mode.shape, mode.shape.peak.value)

    def _meaning(self) -> str:
        factor = self.result.critical_factor
        some_constant = any(load.constant for load in self.frame.loads)
        reversed_ = "reversed " * self.result.reverse
        if factor is None and any(notice.code == SEARCH_ENDS for notice in self.result.warnings):
            return "No mode was found, as far as the search could go."
        if factor is None and self.frame.in_space:
            where = " out of its plane" * (self.result.planes == "out")
            return f"No multiple of the {reversed_}{'variable ' * some_constant}loads buckles this frame{where}."
        if factor is None:
            pressed = any(member.axial_force < 0 for member in self.result.members.values())
            cause = (
                "what they compress is rigid, a bar or held by tension"
                if pressed and not some_constant
                else "they compress no member that could"
            )
            return f"No multiple of the {reversed_}{'variable ' * some_constant}loads buckles this frame: {cause}."
        loads = f"the {reversed_}" + ("variable loads, with the constant ones unchanged" if some_constant else "loads")
        verb = "buckles elastically" if self.result.method in ("exact", "fe") else "buckles or yields"
        verb = "loses its stability" if self.result.internals.loss else verb
        alarm = f" It cannot carry the loads {'when they are reversed' if reversed_ else 'as given'}." * (factor <= 1)
        plane = self.result.modes[0].plane if self.result.modes else self.result.planes
        return f"The frame {verb}{_WHERE.get(plane or '', '')} at {self._factor()} times {loads}.{alarm}"

    def _modes(self) -> Iterator[Block]:
        result, proof = self.result, self.result.certificate
        yield Heading("Modes" if self.below is None else f"Modes below {self.below:.10g}")
        planes = result.planes in ("out", "both")
        rows = [
            [str(order), number(mode.factor, result.digits), mode.kind, *[mode.plane or ""] * planes, drivers(mode)]
            for order, mode in enumerate(result.modes, 1)
        ]
        yield (
            Table(
                ["Mode", "Factor", "Kind", *["Plane"] * planes, "Driven by (share of the energy)"],
                "rrll" + "l" * planes,
                rows,
            )
            if rows
            else Paragraph("There are none.")
        )
        if proof:
            yield Paragraph(
                count_words(proof, len(rows), result.digits if self.frame.in_space and not result.elements else None)
            )

    def _shape(self, mode: Mode) -> Iterator[Block]:
        layout, table, names = self.layout, mode.pattern.node_table, list(self.frame.nodes)
        shifts, turns = table[:, layout.translations], table[:, layout.rotations]
        turns = np.where(np.abs(turns) * layout.scale < _UNSEEN, 0.0, turns)
        # Among nodes that move alike, those that turn most come first.
        shown = top_rows(norms(shifts).round(8) + 1e-9 * norms(turns) / (norms(turns).max() or 1), self.whole)
        yield Heading("Shape of mode 1")
        rows = [[names[i], *map(fixed, shifts[i]), *(number(turn, 4) for turn in turns[i])] for i in shown]
        freedoms = layout.freedoms.names
        headings = [
            *freedoms[layout.translations],
            *(self.labels.heading(r, "rad/{L}") for r in freedoms[layout.rotations]),
        ]
        yield Table(["Node", *headings], "l" + "r" * len(headings), rows)
        yield from more_rows(len(rows), len(names), "nodes that move most")
        if np.abs(shifts).max() < 1 - 1e-6:
            member, at, _, twist = mode.shape.peak
            name = list(self.frame.members)[member]
            yield Paragraph(
                f"The largest {'twist' if twist else 'displacement'}, 1, is in member '{name}', "
                f"{self.labels.value(at, LENGTH, 4)} from node '{self.frame.members[name].start}'."
            )

    def _members(self) -> Iterator[Block]:
        result, heading, space = self.result, self.labels.heading, self.frame.in_space
        loaded = [
            (i, name, m) for i, (name, m) in enumerate(result.members.items()) if m.critical_force or m.critical_moment
        ]
        share = result.modes[0].pattern.share_table if result.modes else np.zeros(len(result.members))
        shown = [loaded[i] for i in top_rows(share[[i for i, _, _ in loaded]], self.whole)]
        sizes = {"axial_force": heading("N", FORCE), "critical_force": heading("N_cr", FORCE)}
        sizes |= (
            {"critical_moment": heading("M_cr", MOMENT)}
            if space
            else {"effective_length": heading("Effective length", LENGTH)}
        )
        ratios = {
            key: name
            for key, name in (("K", "K"), ("K_lateral", "K lateral"), ("chart_K", "Chart K"))
            if key not in result.absent
        }
        rows = [
            [
                name,
                *(number(getattr(m, key)) for key in sizes),
                *(fixed(getattr(m, key), 3) for key in ratios),
                "*" * bool((m.K or m.critical_moment) and not m.takes_part),
            ]
            for _, name, m in shown
        ]
        if space and not rows:
            return
        yield Heading("Members in compression" + " or bending" * space)
        yield Table(["Member", *sizes.values(), *ratios.values(), ""], f"l{'r' * (len(sizes) + len(ratios))}l", rows)
        yield from more_rows(len(rows), len(loaded), "that drive mode 1 most")
        if any(row[-1] for row in rows):
            values = "M_cr and K" if space else "effective length and K"
            yield Paragraph(f"* This member hardly takes part in mode 1, so its {values} mean little.")

    def rows(self) -> Iterator[Data]:
        """The modes, and then the members."""
        result = self.result
        shared = {"critical_factor": result.critical_factor, "method": result.method}
        mode_keys = dict.fromkeys(("mode", "factor", "kind", *["plane"] * self.frame.in_space))
        for order, mode in enumerate(result.modes, 1):
            yield shared | {key: order if key == "mode" else getattr(mode, key) for key in mode_keys}
        for name, member in result.members.items():
            yield shared | mode_keys | {"member": name, **as_data(member, result.absent)}
