"""The working that `--explain` adds."""

from collections.abc import Iterator
from dataclasses import asdict

import numpy as np

from buckle.api.frames.working import Iteration
from buckle.api.results import Data
from buckle.arrays import largest
from buckle.classical.functions import stability_functions
from buckle.classical.slope_deflection import UNKNOWNS, HandEquations
from buckle.errors import AnalysisError
from buckle.output.document import Block, Heading, Paragraph, Table, more_rows, top_rows
from buckle.output.views.algebra import cleaned, linear_sum, matrix_blocks
from buckle.output.views.view import View
from buckle.wording import counted, fixed, number


class Working(View):
    """Blocks for people. In JSON they are tables and sentences under `explain`."""

    def data(self) -> Data:
        return {"explain": [asdict(block) for block in self.blocks()]}


class EquationsView(Working):
    def __init__(self, equations: HandEquations, *, whole: bool) -> None:
        self.equations, self.whole = equations, whole

    def blocks(self) -> Iterator[Block]:
        equations = self.equations
        yield Heading("Working: the unknowns")
        if equations.names:
            yield Paragraph(f"{', '.join(equations.names)}. Every other displacement is held, or follows from these.")
        else:
            size = (
                f"more than the {UNKNOWNS} that are written out"
                if equations.size
                else "so its members buckle between still joints"
            )
            yield Paragraph(
                f"The frame has {counted(equations.size, 'unknown')}, {size}. Leaving out EA gives the few of "
                "a hand method."
            )
        yield from self._members()
        if equations.names:
            yield from self._equations()
        yield Heading("Determinant and count")
        trials = [equations.trial(equations.top * step / 12) for step in range(1, 13)]
        rows = [
            [
                number(t.factor),
                number(t.determinant, 4) if equations.names else "-",
                str(t.negative_pivots),
                str(t.member_modes),
                str(t.negative_pivots + t.member_modes),
            ]
            for t in trials
        ]
        yield Table(["Factor", "det K / det K_E", "Negative pivots", "Member modes", "Count"], "rrrrr", rows)
        yield Paragraph(
            "The count is the number of critical factors below. The determinant also changes sign at a pole, "
            "and keeps it at a double root."
        )

    def _members(self) -> Iterator[Block]:
        equations, layout = self.equations, self.equations.layout
        working, critical = (equations.loaded.axial(factor).least() for factor in (1, equations.factor))
        rho = -critical * layout.flexible_length**2 / (np.pi**2 * layout.EI)
        table, plain, shown = stability_functions(rho), equations.plain, top_rows(rho.clip(0), self.whole)
        rows = []
        for i in shown:
            values = (rho[i], np.pi * abs(rho[i]) ** 0.5, table["s"][i], table["c"][i])
            rows.append(
                [
                    layout.member_names[i],
                    number(working[i]),
                    number(critical[i]),
                    *(fixed(v if plain[i] and np.isfinite(v) else None) for v in values),
                ]
            )
        yield Heading(
            f"Axial forces from first-order analysis, and the functions at a factor of {equations.factor:.7g}"
        )
        yield Table(["Member", "N at 1", "N", "rho", "kL", "s", "c"], "lrrrrrr", rows)
        yield from more_rows(len(rows), len(rho), "most compressed")
        yield from [
            Paragraph(
                "s and c do not describe a bar, a rigid or tapered member, shear, a foundation or a varying force."
            )
        ] * (not plain.all())

    def _equations(self) -> Iterator[Block]:
        equations, layout = self.equations, self.equations.layout
        moments = cleaned(equations.end_moments())
        rows = [
            [
                f"{layout.member_names[m]} at {layout.node_names[layout.nodes[m, end]]}",
                "= " + linear_sum(zip(moments[m, end], equations.names, strict=True)),
            ]
            for m in np.flatnonzero(np.isfinite(layout.EI))
            for end in (0, 1)
        ]
        if rows:
            yield Heading(
                "Slope-deflection: M = (EI/L) (s rz_near + sc rz_far - s(1 + c) psi)"
                if not equations.structure.cubic
                else "End moments"
            )
            yield Table(["Moment on", "Counter-clockwise"], "ll", rows)
        geometric = equations.geometric(equations.factor)
        if equations.structure.cubic:
            yield from matrix_blocks("K_E", equations.names, equations.elastic)
            yield from matrix_blocks(
                "K_G, for a unit of the factor",
                equations.names,
                (geometric - equations.geometric(0)) / equations.factor,
            )
        yield from matrix_blocks(
            "Stiffness matrix at that factor: each row is one equation of equilibrium",
            equations.names,
            equations.elastic + geometric,
        )


class IterationView(Working):
    def __init__(self, iteration: Iteration, *, whole: bool) -> None:
        self.state, self.distribution, self.whole = iteration.state, iteration.distribution, whole

    def blocks(self) -> Iterator[Block]:
        rounds, names = np.array(self.state.rounds), self.state.structure.layout.member_names
        if len(rounds):
            shown = top_rows(np.abs(rounds[-1] - rounds[0]), self.whole)
            changes = [None, *np.abs(np.diff(cleaned(rounds), axis=0)).max(axis=1)]
            yield Heading("Working: the mean axial forces, from first order (round 0) on")
            rows = [
                [str(i), *(number(v, 7) for v in cleaned(row)[list(shown)]), number(change, 2)]
                for i, (row, change) in enumerate(zip(rounds, changes, strict=True))
            ]
            yield Table(["Round", *(names[i] for i in shown), "Change"], "r" * (len(shown) + 2), rows)
        table = self.distribution
        yield Heading("Moment distribution, with counter-clockwise moments on the members")
        if isinstance(table, str):
            yield Paragraph(f"It does not apply: {table}.")
            return
        lines = [
            ("Stiffness", table.stiffness),
            ("Distribution", table.shares),
            ("Carry-over", table.carry_over),
            ("Fixed-end", table.fixed),
        ]
        lines += [(f"Release {joint}", change) for joint, change in table.releases]
        lines += [("Final", table.final)] if table.final is not None else []
        rows = [
            [
                name,
                *(
                    number(v) if v or not name.startswith("Release") else ""
                    for v in np.where(np.abs(row) > 1e-8 * largest(row), row, 0)
                ),
            ]
            for name, row in lines
        ]
        yield Table(["", *table.ends], "l" + "r" * len(table.ends), rows)
        ending = (
            f"It converges in {counted(table.cycles, 'cycle')}, to the moments above. At a 'from' end their sign "
            "is the opposite."
        )
        yield Paragraph(
            ending if table.final is not None else "It does not converge: the frame is at or above its critical load."
        )


class FailedIterationView(IterationView):
    """In place of a result, above the critical load."""

    def __init__(
        self, iteration: Iteration, error: AnalysisError, file: str | None, combination: str | None, *, whole: bool
    ) -> None:
        super().__init__(iteration, whole=whole)
        self.errors, self.about = error.errors, {"file": file, "combination": combination}

    def data(self) -> Data:
        return {**self.about, **super().data(), "warnings": []}
