"""The critical factor over a grid of parameters."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, product
from math import inf, nan, prod
from typing import ClassVar

from buckle import limits
from buckle.analysis.buckling import batch
from buckle.analysis.loaded import combination_names
from buckle.api.arguments import Value, as_text, positive, require, several, whole
from buckle.api.frames.combinations import origin_of
from buckle.api.frames.scope import left_out, require_planes
from buckle.api.requirements import Requirement, heeding, least_factor
from buckle.api.results import Result
from buckle.api.studies.points import Answer, Point, PointSolver
from buckle.api.studies.workers import Workers
from buckle.errors import AMBIGUOUS, InputError, Notice
from buckle.model.frame import Frame, Origin, Planes
from buckle.model.planes import in_planes
from buckle.reading.context import Context
from buckle.reading.faults import FaultError
from buckle.reading.values.quantities import Quantity
from buckle.reading.values.ranges import between, read_values
from buckle.wording import number, sentence

# Small frames in one task, which are solved as one batch.
_BATCH = 100
# A factor within this share of the target crosses it. One that jumps across it is left further off.
_ON_TARGET = 1e-6


@dataclass(frozen=True)
class PointError:
    code: str
    #: With its place.
    message: str


@dataclass(frozen=True)
class SweepRow:
    """One point. The factor is the lowest of all combinations; None if no mode is found, or with an `error`."""

    parameters: dict[str, float]
    critical_factor: float | None
    combination: str | None
    error: PointError | None


@dataclass(frozen=True, repr=False, kw_only=True)
class Sweep(Result):
    """A row for each point, the last parameter fastest. If some have no answer, it does not `hold`."""

    #: The lowest of all rows.
    critical_factor: float | None
    rows: tuple[SweepRow, ...]
    target: float | None
    #: Those of the parameter at which the factor is the `target`.
    values: tuple[float, ...] | None
    #: As for `solve`.
    planes: Planes | None
    assumed: dict[str, tuple[str, ...]]
    warnings: tuple[Notice, ...]
    internals: Sequence[Answer] = field(compare=False)

    KEYS: ClassVar = ("critical_factor", "rows", "target", "values", "planes", "assumed")
    LEADING: ClassVar = ("critical_factor",)
    TABLES: ClassVar = ("rows",)


class SweepInterrupt(KeyboardInterrupt):
    """Its `result` has the rows that were finished."""

    def __init__(self, result: Sweep) -> None:
        super().__init__()
        self.result = result


def sweep(
    frame: Frame | Origin,
    vary: Mapping[str, Value | Iterable[Value]],
    *,
    target: float | None = None,
    min_factor: float | None = None,
    combination: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
    planes: Planes | None = None,
) -> Sweep:
    """Solve a frame for every setting of the parameters in `vary`, each with its values or a 'START:STOP:COUNT'.

    With one parameter, `target` finds where the factor has that value. The work goes to `jobs` processes, or to the
    Dask cluster at `scheduler`. `progress` is called with the points that are done, and their number. If the workers
    are lost, or on Ctrl-C, the exception's `result` has the rows that were finished. `planes` is as for `solve`.
    """
    require_planes(planes)
    require(isinstance(vary, Mapping) and vary, "`vary` needs a parameter's name with its values.")
    require(target is None or len(vary) == 1, "`target` goes with one `vary`.")
    positive(target=target, min_factor=min_factor)
    whole(limits.JOBS, jobs=jobs)
    require(jobs is None or scheduler is None, "give `jobs` or `scheduler`, not both.")
    # The command line gives the file itself, which need not be a sound frame with its own values.
    origin = frame if isinstance(frame, Origin) else origin_of(frame)
    study = _Study(PointSolver(origin, combination, planes, min_factor), vary)
    try:
        study.run(Workers(int(jobs or 1), scheduler), progress)
        return study.result(min_factor, target)
    except KeyboardInterrupt:
        raise SweepInterrupt(study.result(min_factor, None)) from None
    except InputError as lost:
        lost.result = study.result(min_factor, None) if study.answers else None
        raise


class _Study:
    def __init__(self, solver: PointSolver, vary: Mapping[str, Value | Iterable[Value]]) -> None:
        self.solver, self.names = solver, list(vary)
        solver.source.require_parameters([*vary, *solver.origin.parameters])
        self.warnings: list[Notice] = []
        values = [self._values(name, given) for name, given in vary.items()]
        if prod(map(len, values)) > limits.ROWS:
            raise InputError(Notice("limit", f"the sweep has more points than the limit of {limits.ROWS:,}."))
        self.points = [dict(zip(self.names, setting, strict=True)) for setting in product(*values)]
        self.sample = in_planes(self._sample(), solver.planes)
        self.warnings += self.sample.warnings
        combination_names(self.sample, solver.combination)
        #: By the number of the point.
        self.answers: dict[int, Answer] = {}

    def _values(self, name: str, given: Value | Iterable[Value]) -> list[Quantity]:
        context = Context(self.solver.source.units)
        try:
            values = [value for each in several(given) for value in read_values(as_text("vary", each), context)]
        except FaultError as fault:
            raise InputError(Notice("usage", f"--vary {name} {fault}", self.solver.origin.name)) from None
        require(values, f"`vary` has no values for '{name}'.")
        self.warnings += [Notice(AMBIGUOUS, f"--vary {name} {message}") for message in context.ambiguities]
        return values

    def _sample(self) -> Frame:
        """A frame that reads. If none of a few does, the fault is the file's own."""
        for point in (self.points[len(self.points) // 2], self.points[0], self.points[-1]):
            try:
                return self.solver.frame(point, look_over=True)
            except InputError:
                continue
        return self.solver.frame({}, look_over=True)

    def run(self, workers: Workers, progress: Callable[[int, int], None] | None) -> None:
        # The tasks do not depend on the number of workers, so neither do the last digits.
        size = _BATCH if len(self.sample.members) <= batch.MEMBERS and not self.sample.in_space else 1
        tasks = [self.points[start : start + size] for start in range(0, len(self.points), size)]
        report = progress or (lambda _done, _total: None)
        report(0, len(self.points))
        for task, answers in workers.run(self.solver, tasks):
            self.answers.update(enumerate(answers, task * size))
            report(len(self.answers), len(self.points))

    def result(self, least: float | None, target: float | None) -> Sweep:
        done = sorted(self.answers)
        answers = [self.answers[place] for place in done]
        rows = tuple(map(_row, (self.points[place] for place in done), answers))
        lowest = min((row.critical_factor for row in rows if row.critical_factor), default=None)
        values = tuple(self._crossings(answers, target)) if target else None
        gates = least_factor("lowest critical factor", lowest, least, left_out(self.sample.planes))
        # One point stands for all that have the same trouble.
        pairs = list(zip(rows, answers, strict=True))[::-1]
        failed = {
            each.name: replace(each, message=_at(row) + each.message) for row, answer in pairs for each in answer.failed
        }
        doubts = {
            each.code: replace(each, message=_at(row) + each.message) for row, answer in pairs for each in answer.doubts
        }
        gates += failed.values()
        if target:
            gates.append(_met(self.names[0], target, values or ()))
        return Sweep(
            critical_factor=lowest,
            rows=rows,
            target=target and float(target),
            values=values,
            planes=self.sample.planes,
            assumed=dict(self.sample.assumed),
            absent=frozenset(() if target else ("target", "values")),
            warnings=(*self.warnings, *doubts.values()),
            requirements=heeding(gates, self.warnings),
            errors=_failures(rows, answers),
            internals=answers,
        )

    def _crossings(self, answers: Sequence[Answer], target: float) -> Iterator[float]:
        """Between each two neighbours on either side of the target."""
        from scipy.optimize import brentq

        def excess(answer: Answer) -> float:
            return nan if answer.error else 1 - target / (answer.critical_factor or inf)

        def at(share: float, first: Quantity, second: Quantity) -> float:
            return excess(self.solver([{self.names[0]: between(first, second, share)}])[0])

        known = [(point[self.names[0]], excess(answer)) for point, answer in zip(self.points, answers, strict=True)]
        yield from (value.value for value, off in known if off == 0)
        for (first, before), (second, after) in pairwise(known):
            if before * after < 0:
                try:
                    share = brentq(at, 0, 1, (first, second), xtol=1e-12)
                except ValueError:
                    share = 0.0 if abs(before) < abs(after) else 1.0
                if abs(at(share, first, second)) < _ON_TARGET:
                    yield between(first, second, share).value


def _row(point: Point, answer: Answer) -> SweepRow:
    error = PointError(answer.error.code, str(answer.error)) if answer.error else None
    parameters = {name: given.value for name, given in point.items()}
    return SweepRow(parameters, answer.critical_factor, answer.combination, error)


def _at(row: SweepRow) -> str:
    return f"at {', '.join(f'{name} = {value:g}' for name, value in row.parameters.items())}: "


def _met(name: str, target: float, values: Sequence[float]) -> Requirement:
    if not values:
        return Requirement("target met", False, f"the factor does not pass through {target:g} in this range.")
    places = " and ".join(number(value, 8) for value in values)
    return Requirement("target met", True, f"the factor is {target:g} at {name} = {places}.")


def _failures(rows: Sequence[SweepRow], answers: Sequence[Answer]) -> tuple[Notice, ...]:
    """One notice for all the points that have no answer."""
    failed = [(row, answer.error) for row, answer in zip(rows, answers, strict=True) if answer.error]
    if not failed:
        return ()
    row, error = failed[0]
    return (
        replace(error, message=f"{len(failed):,} of the points have no answer. {sentence(_at(row))}{error.message}"),
    )
