"""The output of `sweep`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from buckle.api.results import Data
from buckle.api.studies.sweep import Sweep
from buckle.errors import NO_ANSWER, WRONG_INPUT
from buckle.output.document import Block, Paragraph, Table
from buckle.output.outcome import Outcome, Wanted
from buckle.output.pictures.charts import series_chart
from buckle.output.pictures.panel import Label, Panel
from buckle.output.views.frames.phrases import requirement_blocks, scope_blocks
from buckle.output.views.view import ResultView
from buckle.wording import counted, number


class SweepView(ResultView[Sweep]):
    def __init__(self, result: Sweep, names: Sequence[str]) -> None:
        """`names` are those of the parameters."""
        super().__init__(result)
        # Points with no answer get an outcome of their own, so that a requirement is still shown as one.
        self.points, self.names, self.errors = result.rows, names, ()
        #: Why each point has no answer, without the place in the file.
        self.reasons = [answer.error.message if answer.error else None for answer in result.internals]

    def blocks(self) -> Iterator[Block]:
        failed = sum(bool(row.error) for row in self.points)
        yield Paragraph(
            f"Lowest critical factor: {number(self.result.critical_factor, 6)}, of {counted(len(self.points), 'point')}"
            + f", {failed} with no answer" * bool(failed),
            strong=True,
        )
        yield from requirement_blocks(self.requirements)
        yield from scope_blocks(self.result.planes, self.result.assumed, self.requirements)
        rows = [
            [
                *(number(v, 8) for v in row.parameters.values()),
                number(row.critical_factor, 7),
                reason or row.combination or "",
            ]
            for row, reason in zip(self.points, self.reasons, strict=True)
        ]
        yield Table([*self.names, "Critical factor", ""], "r" * (len(self.names) + 1) + "l", rows)

    def panels(self) -> list[Panel]:
        """Against the parameter with the most values, with a line for each setting of the others."""
        axis = max(self.names, key=lambda name: len({row.parameters[name] for row in self.points}))
        groups = defaultdict(list)
        for row in sorted(self.points, key=lambda row: row.parameters[axis]):
            groups[", ".join(f"{name} = {number(v)}" for name, v in row.parameters.items() if name != axis)].append(row)
        series = {
            name: ([r.parameters[axis] for r in rows], [r.critical_factor for r in rows])
            for name, rows in groups.items()
        }
        marks = [
            Label(complex(value, self.result.target or 0), number(value), "load") for value in self.result.values or ()
        ]
        return [series_chart("Sweep", (axis, "Critical factor"), series, marks)]

    def rows(self) -> Iterator[Data]:
        for row, reason in zip(self.points, self.reasons, strict=True):
            own = {
                "critical_factor": row.critical_factor,
                "combination": row.combination,
                "error": reason,
            }
            yield {"parameter " * (name in own) + name: value for name, value in row.parameters.items()} | own


def sweep_outcomes(result: Sweep, names: Sequence[str], wanted: Wanted) -> list[Outcome]:
    """The rows, and then the points that have no answer."""
    status = NO_ANSWER if any(answer.unsolvable for answer in result.internals) else WRONG_INPUT
    failed = [Outcome(None, errors=result.errors, error_status=status)] if result.errors else []
    return [Outcome.of(SweepView(result, names), wanted), *failed]
