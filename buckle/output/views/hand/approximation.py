"""What the approximate methods add to the output of `column`."""

from collections.abc import Iterable, Iterator

from numpy.polynomial import Polynomial

from buckle.api.results import Data
from buckle.classical.refinement import Approximation, Refinement
from buckle.output.document import Block, Heading, Paragraph, Table
from buckle.output.views.algebra import cleaned, linear_sum, matrix_blocks
from buckle.output.views.view import View
from buckle.wording import fixed, number


class ApproximationView(View):
    def __init__(self, approximation: Approximation) -> None:
        self.approximation = approximation

    def blocks(self) -> Iterator[Block]:
        found = self.approximation
        yield Paragraph(f"The exact load is {number(found.exact, 10)}, so the error is {100 * found.error:+.3g}%.")
        if found.system is None or len(found.terms) > 6:
            return
        names = [f"w{order + 1}" for order in range(len(found.terms))]
        K, G = found.system.K, found.system.G
        rows = []
        for name, term, k, g in zip(names, found.terms, K.diagonal(), G.diagonal(), strict=True):
            powers = (
                cleaned(term.convert(kind=Polynomial, domain=[0, 1], window=[0, 1]).coef)
                if term.degree() < 11
                else None
            )
            formula = (
                "as given"
                if powers is None
                else linear_sum((c, f"x^{n}" if n > 1 else "x" * n) for n, c in enumerate(powers))
            )
            rows.append([name, number(k / g if g else None, 8), formula])
        yield Heading("Trial shapes, with x from 0 to 1")
        yield Table(["", "Rayleigh quotient", "Shape"], "lrl", rows)
        yield from matrix_blocks("K: the integrals of EI w'' w'', with any springs, foundation and weight", names, K)
        yield from matrix_blocks("G: the integrals of w' w'. The loads are the roots of det(K - P G) = 0", names, G)

    def rows(self) -> list[Data]:
        return [{"exact_load": self.approximation.exact, "error": self.approximation.error}]


class ComparisonView(View):
    def __init__(self, steps: Iterable[Refinement]) -> None:
        self.steps = list(steps)

    def blocks(self) -> Iterator[Block]:
        rows = [
            [
                s.method,
                str(s.number),
                number(s.load, 10),
                f"{s.error:+.1e}",
                fixed(s.order, 2),
                number(s.extrapolated, 10),
            ]
            for s in self.steps
        ]
        yield Heading("The approximate methods as they are refined")
        yield Table(["Method", "N", "Load", "Error", "Order", "Richardson"], "lrrrrr", rows)
