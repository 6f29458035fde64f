"""The output of `second-order`."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from buckle.analysis.statics.second_order import SecondOrder
from buckle.arrays import FloatArray, largest
from buckle.output.document import FORCE, LENGTH, MOMENT, Block, Heading, Labels, Paragraph, Table, more_rows, top_rows
from buckle.output.pictures.frames import Drawing
from buckle.output.pictures.panel import Panel
from buckle.output.views.frames.phrases import describe, frame_data, imperfection_words, slack_blocks
from buckle.output.views.view import Data, Headline, View
from buckle.system.fields import Fields
from buckle.wording import fixed, number


def _ratio(second: FloatArray, first: FloatArray) -> list[float | None]:
    """The amplification, where there is something to amplify."""
    known = np.abs(first) > 1e-9 * largest(second)
    return [
        r if k else None for r, k in zip((second / np.where(known, first, 1)).tolist(), known.tolist(), strict=True)
    ]


class ForcesView(View):
    def __init__(self, result: SecondOrder, *, whole: bool = False) -> None:
        self.result, self.whole, self.warnings = result, whole, result.warnings
        self.layout, self.frame = result.loaded.layout, result.loaded.layout.frame
        self.labels, self.linear = Labels(self.frame.units), result.second is result.first
        self.peaks, self.first_peaks = (np.abs(fields.peak_moments[0]) for fields in (result.second, result.first))
        self.amplification = _ratio(self.peaks, self.first_peaks)
        self.supported = np.flatnonzero(self.layout.held.any(axis=1) | self.layout.springs.any(axis=1))

    def headline(self) -> Headline:
        critical = self.result.critical_factor
        cells = {"Largest moment": number(self.peaks.max()), "Critical factor": number(critical, 6)}
        return Headline(-self.peaks.max(), cells, {"critical_factor": critical})

    def blocks(self) -> Iterator[Block]:
        result, value = self.result, self.labels.value
        worst = int(np.argmax(self.peaks))
        name = self.layout.member_names[worst]
        yield Paragraph(
            f"Largest {'first' if self.linear else 'second'}-order moment: {value(self.peaks[worst], MOMENT)}",
            strong=True,
        )
        sentences = []
        if self.peaks[worst]:
            place = value(result.second.peak_moments[1][worst], LENGTH, 4)
            gain = self.amplification[worst]
            times = f", and is {gain:.3f} times that member's first-order moment" if gain and not self.linear else ""
            sentences.append(f"It is in member '{name}', {place} from node '{self.frame.members[name].start}'{times}.")
        critical = (
            f"the critical factor is {number(result.critical_factor, 6)}"
            if result.critical_factor
            else "nothing can buckle"
        )
        yield Paragraph(" ".join([*sentences, f"The load factor is {result.factor:g}, and {critical}."]))
        yield Paragraph(f"{describe(self.frame, result.loaded.combination)} {imperfection_words(self.frame)}")
        yield from slack_blocks(result.loaded.slack_names)
        yield from self._members()
        yield from self._nodes()
        if self.whole:
            yield from self._diagrams()

    def panels(self) -> Iterator[Panel]:
        drawing, fields = Drawing(self.layout), self.result.second
        yield drawing.displaced(
            f"Displaced shape, largest {self.labels.value(abs(fields.shape.peak.value), LENGTH, 4)}", fields.shape
        )
        yield from drawing.diagrams(fields)

    def _members(self) -> Iterator[Block]:
        fields, heading, names = self.result.second, self.labels.heading, self.layout.member_names
        columns = np.column_stack(
            [fields.state.axial.least(), fields.end_moments, self.peaks, fields.peak_moments[1], self.first_peaks]
        )
        shown = top_rows(self.peaks, self.whole)
        rows = [[names[i], *map(number, columns[i]), fixed(self.amplification[i], 3)] for i in shown]
        headings = ["Member", "N", "M from", "M to", "max |M|", "at", "1st order", "Ratio"][
            : 6 if self.linear else None
        ]
        yield Heading(heading("Members", f"{FORCE}, {MOMENT}, {LENGTH}"))
        yield Table(headings, "l" + "r" * (len(headings) - 1), [row[: len(headings)] for row in rows])
        yield from more_rows(len(rows), len(names), "members with the largest moments")

    def _nodes(self) -> Iterator[Block]:
        result, heading, names = self.result, self.labels.heading, self.layout.node_names
        table, first = result.second.displacements, result.first.displacements
        reach = np.hypot(table[:, 0], table[:, 1])
        gain, shown = _ratio(reach, np.hypot(first[:, 0], first[:, 1])), top_rows(reach, self.whole)
        headings = ["Node", "ux", "uy", "rz", "1st ux", "1st uy", "Ratio"][: 4 if self.linear else None]
        rows = [[names[i], *(number(v, 4) for v in (*table[i], *first[i, :2])), fixed(gain[i], 3)] for i in shown]
        yield Heading(heading("Displacements", LENGTH + ", rad"))
        yield Table(headings, "l" + "r" * (len(headings) - 1), [row[: len(headings)] for row in rows])
        yield from more_rows(len(rows), len(names), "nodes that move most")
        if len(self.supported):
            reactions = result.second.reactions[self.supported]
            shown = top_rows(np.hypot(reactions[:, 0], reactions[:, 1]), self.whole)
            yield Heading(heading("Reactions", f"{FORCE}, {MOMENT}"))
            yield Table(
                ["Node", "fx", "fy", "mz"],
                "lrrr",
                [[names[self.supported[i]], *map(number, reactions[i])] for i in shown],
            )
            yield from more_rows(len(shown), len(reactions), "largest reactions")

    def _along(self) -> Iterator[tuple[str, Data]]:
        fields = self.result.second
        member, x, piece, xi = fields.diagram()
        values = (x, *(v[:, 0] for v in (*fields.along(piece, xi), *fields.shape.on_pieces(piece, xi))))
        columns = dict(zip(("x", "N", "V", "M", "ux", "uy"), ((v + 0.0).tolist() for v in values), strict=True))
        bounds = pairwise(np.searchsorted(member, np.arange(len(self.peaks) + 1)).tolist())
        for name, (a, b) in zip(self.layout.member_names, bounds, strict=True):
            yield name, {key: column[a:b] for key, column in columns.items()}

    def _diagrams(self) -> Iterator[Block]:
        rows = [
            [name, *map(number, row)]
            for name, along in self._along()
            for row in zip(*(along[key] for key in "xNVM"), strict=True)
        ]
        yield Heading(self.labels.heading("Along the members", f"{LENGTH}, {FORCE}, {MOMENT}"))
        yield Table(["Member", "x", "N", "V", "M"], "lrrrr", rows)

    def _summary(self, fields: Fields) -> Data:
        moments, places = fields.peak_moments
        keys = ("axial_force", "moments", "max_moment", "max_moment_at", "foundation_force")
        columns = (fields.state.axial.least(), fields.end_moments, np.abs(moments), places, fields.foundation_forces)
        names = self.layout.node_names
        return {
            "nodes": dict(zip(names, fields.displacements.tolist(), strict=True)),
            "reactions": {names[i]: fields.reactions[i].tolist() for i in self.supported},
            "members": {
                name: dict(zip(keys, row, strict=True))
                for name, *row in zip(self.layout.member_names, *(column.tolist() for column in columns), strict=True)
            },
        }

    def data(self) -> Data:
        result = self.result
        summary = self._summary(result.second)
        for (name, along), gain in zip(self._along(), self.amplification, strict=True):
            summary["members"][name] |= {"amplification": gain, **along}
        return {
            **frame_data(self.frame),
            "order": 1 if self.linear else 2,
            "factor": result.factor,
            "critical_factor": result.critical_factor,
            **summary,
            "first_order": self._summary(result.first),
            "slack_ties": result.loaded.slack_names,
        }

    def rows(self) -> Iterator[Data]:
        """The members, and then the nodes."""
        summary = self._summary(self.result.second)
        for (name, entry), first, gain in zip(
            summary["members"].items(), self.first_peaks.tolist(), self.amplification, strict=True
        ):
            start, end = entry.pop("moments")
            yield {
                "member": name,
                **entry,
                "moment_from": start,
                "moment_to": end,
                "first_order_moment": first,
                "amplification": gain,
            }
        for name, moved in summary["nodes"].items():
            values = [*moved, *summary["reactions"].get(name, [None] * 3)]
            yield {"node": name, **dict(zip(("ux", "uy", "rz", "fx", "fy", "mz"), values, strict=True))}
