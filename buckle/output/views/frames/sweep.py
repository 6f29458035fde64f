"""The output of `sweep`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from buckle.errors import Notice
from buckle.output.document import Block, Paragraph, Table
from buckle.output.pictures.charts import series_chart
from buckle.output.pictures.panel import Label, Panel
from buckle.output.views.frames.phrases import heeding, least_factor, verdict_blocks
from buckle.output.views.view import Data, Verdict, View
from buckle.wording import counted, number


@dataclass(frozen=True)
class Row:
    """One point of a sweep. The factor is the lowest of all combinations."""

    parameters: dict[str, float]
    critical_factor: float | None = None
    combination: str | None = None
    error: Notice | None = None
    status: int = 0


class SweepView(View):
    def __init__(
        self,
        points: Sequence[Row],
        names: Sequence[str],
        *,
        least: float | None,
        target: float | None,
        values: Sequence[float],
        warnings: Sequence[Notice],
    ) -> None:
        """`values` are those of the one parameter at which the factor is `target`."""
        self.points, self.names, self.target, self.values, self.warnings = points, names, target, values, warnings
        self.lowest = min((row.critical_factor for row in points if row.critical_factor), default=None)
        self.verdicts: list[Verdict] = least_factor("lowest critical factor", self.lowest, least)
        if target:
            reached = f"the factor is {target:g} at {names[0]} = {' and '.join(number(value, 8) for value in values)}."
            self.verdicts.append(
                Verdict(
                    "target met",
                    bool(values),
                    reached if values else f"the factor does not pass through {target:g} in this range.",
                )
            )
        self.verdicts = heeding(self.verdicts, warnings)

    def blocks(self) -> Iterator[Block]:
        failed = sum(bool(row.error) for row in self.points)
        yield Paragraph(
            f"Lowest critical factor: {number(self.lowest, 6)}, of {counted(len(self.points), 'point')}"
            + f", {failed} with no answer" * bool(failed),
            strong=True,
        )
        yield from verdict_blocks(self.verdicts)
        rows = [
            [
                *(number(v, 8) for v in row.parameters.values()),
                number(row.critical_factor, 7),
                row.error.message if row.error else row.combination or "",
            ]
            for row in self.points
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
        marks = [Label(complex(value, self.target or 0), number(value), "load") for value in self.values]
        return [series_chart("Sweep", (axis, "Critical factor"), series, marks)]

    def data(self) -> Data:
        rows = [
            {
                "parameters": r.parameters,
                "critical_factor": r.critical_factor,
                "combination": r.combination,
                "error": r.error and {"code": r.error.code, "message": str(r.error)},
            }
            for r in self.points
        ]
        return {"critical_factor": self.lowest, "rows": rows} | (
            {"target": self.target, "values": list(self.values)} if self.target else {}
        )

    def rows(self) -> Iterator[Data]:
        for row in self.points:
            own = {
                "critical_factor": row.critical_factor,
                "combination": row.combination,
                "error": row.error and row.error.message,
            }
            yield {"parameter " * (name in own) + name: value for name, value in row.parameters.items()} | own
