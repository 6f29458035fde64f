"""The approximate methods side by side, and Richardson's extrapolation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import log2

from buckle.analysis.buckling.critical import Request
from buckle.analysis.buckling.lengths import member_results
from buckle.analysis.buckling.results import CriticalLoads
from buckle.analysis.loaded import LoadedFrame
from buckle.classical.approximate import Discrete, Series, differences, polynomial_terms, ritz
from buckle.classical.column import Column, ColumnBuckling, solve_column
from buckle.errors import AnalysisError, BuckleError, Notice

#: The power of the element length with which each method's error falls.
ORDERS = {"fe": 4, "fd": 2}


def richardson(coarse: float, fine: float, method: str) -> float:
    """From N and 2N."""
    return fine + (fine - coarse) / (2 ** ORDERS[method] - 1)


def _extrapolated(number: int, coarse: float, fine: float) -> Notice:
    message = (
        f"the answer is extrapolated from {coarse:.10g} with {number} and {fine:.10g} with {2 * number} elements, "
        "and is no bound."
    )
    return Notice("extrapolated", message)


class Extrapolated(Request):
    """Finite elements, N with 2N. The shapes and the certificate are those of 2N."""

    def solve(self, loaded: LoadedFrame, working: LoadedFrame | None = None) -> CriticalLoads:
        assert self.elements is not None
        coarse, finer = super().solve(loaded, working), Request(self.wanted, None, "fe")
        finer.elements = 2 * self.elements
        fine = finer.solve(loaded, working)
        if not coarse.modes:
            return fine
        notice = _extrapolated(self.elements, coarse.modes[0].factor, fine.modes[0].factor)
        pairs = [(a.factor, b) for a, b in zip(coarse.modes, fine.modes, strict=False)]
        # A mode that the coarse mesh hardly has is left as it is.
        modes = sorted(
            (replace(b, factor=richardson(a, b.factor, "fe")) if a < 4 * b.factor else b for a, b in pairs),
            key=lambda mode: mode.factor,
        )
        warnings = (*(w for w in fine.warnings if w.code != "upper-bound"), notice)
        members = member_results(loaded.axial(1), loaded.axial(modes[0].factor), modes[:1])
        return replace(fine, critical_factor=modes[0].factor, modes=tuple(modes), members=members, warnings=warnings)


@dataclass(frozen=True)
class Approximation:
    result: ColumnBuckling
    exact: float
    #: For Ritz's method: the shapes, and the matrices on them.
    terms: Sequence[Series] = ()
    system: Discrete | None = None

    @property
    def error(self) -> float:
        return self.result.load / self.exact - 1


def approximate(
    exact: ColumnBuckling,
    method: str,
    number: int,
    modes: int,
    *,
    shapes: Sequence[Series] = (),
    extrapolate: bool = False,
) -> Approximation:
    """By 'fe', 'fd' or 'ritz', with this number of elements, intervals or terms."""
    column = exact.column
    if extrapolate:
        coarse, fine = (approximate(exact, method, n, modes).result for n in (number, 2 * number))
        better = [
            replace(b, load=richardson(a.load, b.load, method)) if a.load < 4 * b.load else b
            for a, b in zip(coarse.modes, fine.modes, strict=False)
        ]
        notice = _extrapolated(number, coarse.load, fine.load)
        return Approximation(
            replace(fine, modes=tuple(sorted(better, key=lambda mode: mode.load)), warnings=(notice,)), exact.load
        )
    if method == "fe":
        request = Request(modes, None, "fe")
        request.elements = number
        return Approximation(solve_column(column, request), exact.load)
    terms = (shapes or polynomial_terms(column, number)) if method == "ritz" else ()
    system = ritz(column, terms) if terms else differences(column, number)
    result = ColumnBuckling(
        column, method, len(terms) or number, system.modes(modes), critical_weight=exact.critical_weight
    )
    return Approximation(result, exact.load, terms, system if terms else None)


@dataclass(frozen=True)
class Refinement:
    method: str
    number: int
    load: float
    error: float
    #: From the errors with half this number and with this one.
    order: float | None
    extrapolated: float | None


def compare(exact: ColumnBuckling) -> Iterator[Refinement]:
    column: Column = exact.column
    first = (
        6
        if column.braces
        and all(abs(6 * at / column.length - round(6 * at / column.length)) < 1e-6 for at, _ in column.braces)
        else 4
    )
    for method, start in (("fe", 1), ("fd", first), ("ritz", 1)):
        before: float | None = None
        for number in (start * 2**step for step in range(6)):
            try:
                if method != "fe" and column.properties.GAs < float("inf"):
                    raise AnalysisError
                load = approximate(exact, method, number, 1).result.load
            except BuckleError:
                before = None
                continue
            error = load / exact.load - 1
            known = before is not None and method in ORDERS
            order = (
                log2(abs((before / exact.load - 1) / error))
                if before and known and min(abs(error), abs(before / exact.load - 1)) > 1e-11
                else None
            )
            yield Refinement(
                method, number, load, error, order, richardson(before, load, method) if before and known else None
            )
            before = load
