"""The points of a sweep, and their solution in parts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise, product
from math import inf, isnan, prod

from buckle import limits
from buckle.analysis.buckling import batch
from buckle.analysis.loaded import LoadedFrame, combination_names
from buckle.analysis.statics.first_order import Statics
from buckle.api.studies.workers import Workers
from buckle.cli.delivery import Delivery, failure
from buckle.cli.progress import progress
from buckle.errors import AMBIGUOUS, BuckleError, InputError, Notice
from buckle.model.frame import Frame
from buckle.output.views.frames.sweep import Row, SweepView
from buckle.output.views.view import Outcome
from buckle.reading.context import Context
from buckle.reading.faults import FaultError
from buckle.reading.files import Source
from buckle.reading.values.quantities import Quantity
from buckle.reading.values.ranges import between, read_values

#: Each parameter's value.
Point = dict[str, Quantity]
_source = lru_cache(1)(Source)


@dataclass(frozen=True)
class Solver:
    file: tuple[bytes, str]
    fixed: Mapping[str, str]
    combination: str | None

    def frame(self, point: Point, *, look_over: bool = False) -> Frame:
        return _source(*self.file).frame({**self.fixed, **point}, look_over=look_over)

    def __call__(self, points: Sequence[Point]) -> list[Row]:
        rows = [Row({name: given.value for name, given in point.items()}) for point in points]
        frames: dict[int, Frame] = {}
        for number, point in enumerate(points):
            try:
                frames[number] = self.frame(point)
            except InputError as error:
                rows[number] = replace(rows[number], error=error.errors[0], status=2)
        for name in combination_names(next(iter(frames.values())), self.combination) if frames else ():
            for (number, frame), quick in zip(
                frames.items(), batch.lowest_factors([*frames.values()], name).tolist(), strict=True
            ):
                row = rows[number]
                if row.error:
                    continue
                try:
                    factor = (LoadedFrame(Statics(frame), name).critical_factor() or inf) if isnan(quick) else quick
                except BuckleError as error:
                    failed = failure(error, self.file[1], name)
                    rows[number] = Row(row.parameters, None, name, failed.errors[0], failed.status)
                else:
                    rows[number] = Row(row.parameters, factor, name) if factor < (row.critical_factor or inf) else row
        return rows


class Study:
    def __init__(
        self, file: tuple[bytes, str], ranges: Mapping[str, str], fixed: Mapping[str, str], combination: str | None
    ) -> None:
        self.solver = Solver(file, fixed, combination)
        self.source, self.names = _source(*self.solver.file), list(ranges)
        self.source.require_parameters([*ranges, *fixed])
        self.ambiguities: list[Notice] = []
        self.values = [self._values(name, given) for name, given in ranges.items()]
        if prod(map(len, self.values)) > limits.ROWS:
            raise InputError(Notice("limit", f"the sweep has more points than the limit of {limits.ROWS:,}."))
        self.points = [dict(zip(self.names, setting, strict=True)) for setting in product(*self.values)]

    def _values(self, name: str, given: str) -> list[Quantity]:
        context = Context(self.source.units)
        try:
            values = read_values(given, context)
        except FaultError as fault:
            raise InputError(Notice("usage", f"--vary {name} {fault}", self.source.name)) from None
        self.ambiguities += [Notice(AMBIGUOUS, f"--vary {name} {ambiguity}") for ambiguity in context.ambiguities]
        return values

    def _sample(self) -> Frame:
        """A frame that reads. If none of a few does, the fault is the file's own."""
        for point in (self.points[len(self.points) // 2], self.points[0], self.points[-1]):
            try:
                return self.solver.frame(point, look_over=True)
            except InputError:
                continue
        return self.solver.frame({}, look_over=True)

    def outcomes(
        self, workers: Workers, delivery: Delivery, least: float | None, target: float | None
    ) -> list[Outcome]:
        sample = self._sample()
        combination_names(sample, self.solver.combination)
        # The parts do not depend on the number of workers, so neither do the last digits.
        size = 100 if len(sample.members) <= batch.MEMBERS else 1
        parts = [self.points[start : start + size] for start in range(0, len(self.points), size)]
        done: dict[int, list[Row]] = {}
        stops, values = [], []
        try:
            with progress("sweep", len(self.points), quiet=delivery.quiet) as bar:
                for number, rows in workers.run(self.solver, parts):
                    done[number] = rows
                    bar.completed += len(rows)
            values = (
                list(self._crossings([row for number in sorted(done) for row in done[number]], target))
                if target
                else []
            )
        except InputError as lost:
            if not done:
                raise
            stops.append(failure(lost))
        except KeyboardInterrupt:
            stops.append(
                Outcome(
                    None,
                    errors=[Notice("interrupted", "interrupted. The rows are those that were finished.")],
                    error_status=130,
                )
            )
        rows = [row for number in sorted(done) for row in done[number]]
        if failed := [row for row in rows if row.error]:
            first = ", ".join(f"{name} = {value:g}" for name, value in failed[0].parameters.items())
            error = failed[0].error or Notice("", "")
            message = f"{len(failed):,} of the points have no answer. At {first}: {error.message}"
            stops.append(
                Outcome(None, errors=[replace(error, message=message)], error_status=max(row.status for row in failed))
            )
        view = SweepView(
            rows,
            self.names,
            least=least,
            target=None if len(rows) < len(self.points) else target,
            values=values,
            warnings=(*self.ambiguities, *sample.warnings),
        )
        return [Outcome.of(view, delivery.wanted), *stops]

    def _crossings(self, rows: list[Row], target: float) -> Iterator[float]:
        """Between each two neighbours on either side of the target. A jump across it is no crossing."""
        from scipy.optimize import brentq

        def excess(row: Row) -> float:
            return 1 - target / (row.critical_factor or inf) if not row.error else float("nan")

        def at(share: float, first: Quantity, second: Quantity) -> float:
            return excess(self.solver([{self.names[0]: between(first, second, share)}])[0])

        yield from (row.parameters[self.names[0]] for row in rows if excess(row) == 0)
        for (first, before), (second, after) in pairwise(zip(self.values[0], rows, strict=True)):
            if excess(before) * excess(after) < 0:
                try:
                    share = brentq(at, 0, 1, (first, second), xtol=1e-12)
                except ValueError:
                    share = 0.0 if abs(excess(before)) < abs(excess(after)) else 1.0
                if abs(at(share, first, second)) < 1e-6:
                    yield between(first, second, share).value
