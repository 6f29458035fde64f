"""The output of `second-order`."""

from collections.abc import Iterator

import numpy as np

from buckle.analysis.buckling.spectrum import SEARCH_ENDS
from buckle.api.frames.forces import MemberForces, amplification, forces
from buckle.api.frames.second_order import SecondOrder
from buckle.api.results import Data, as_data
from buckle.arrays import FloatArray, norms
from buckle.output.document import FORCE, LENGTH, MOMENT, Block, Heading, Labels, Paragraph, Table, more_rows, top_rows
from buckle.output.pictures.choice import drawing
from buckle.output.pictures.panel import Panel
from buckle.output.views.frames.phrases import contact_blocks, describe, imperfection_words, scope_blocks
from buckle.output.views.view import Extremes, Headline, ResultView
from buckle.wording import fixed, number

_IN_PLANE_ONLY = "This is in the frame's plane only; --planes both looks out of it."


def forces_view(result: SecondOrder, *, whole: bool = False) -> "ForcesView":
    if result.planes == "in":
        return ForcesView(result, whole=whole)
    from buckle.output.views.frames.space_forces import SpaceForcesView

    return SpaceForcesView(result, whole=whole)


class ForcesView(ResultView[SecondOrder]):
    ALONG: tuple[str, ...] = ("x", "N", "V", "M")

    def __init__(self, result: SecondOrder, *, whole: bool = False) -> None:
        super().__init__(result, whole=whole)
        self.first, self.second = result.internals.first, result.internals.second
        self.layout, self.frame = self.second.layout, self.second.layout.frame
        self.labels, self.linear = Labels(result.units), result.order == 1
        self.peaks, self.first_peaks = (np.abs(fields.peak_moments[0]) for fields in (self.second, self.first))
        self.amplification = amplification(self.peaks, self.first_peaks)

    def headline(self) -> Headline:
        critical = self.result.critical_factor
        cells = {"Largest moment": number(self.result.max_moment), "Critical factor": number(critical, 6)}
        extremes = self._extremes() if len(self.frame.combinations) > 1 else None
        data = {"critical_factor": critical}
        return Headline(self.result.rank, cells, data, extremes=extremes, planes=self.result.planes)

    def enveloped(self) -> dict[str, tuple[str, FloatArray]]:
        """Each member's forces for an envelope, by their keys and with their headings."""
        axial, heading = self.second.state.axial, self.labels.heading
        return {
            "max_compression": (heading("Compression", FORCE), -axial.least()),
            "max_tension": (heading("Tension", FORCE), axial.tension()),
            "max_shear": (heading("Shear", FORCE), self.second.peak_shears),
            "max_moment": (heading("Moment", MOMENT), self.peaks),
        }

    def _extremes(self) -> Extremes:
        forces = {key: (title, (np.maximum(size, 0) + 0.0).tolist()) for key, (title, size) in self.enveloped().items()}
        return Extremes(self.layout.member_names, forces, self.whole)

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
            place = value(self.second.peak_moments[1][worst], LENGTH, 4)
            gain = self.amplification[worst]
            times = f", and is {gain:.3f} times that member's first-order moment" if gain and not self.linear else ""
            sentences.append(f"It is in member '{name}', {place} from node '{self.frame.members[name].start}'{times}.")
        critical = (
            f"the critical factor is {number(result.critical_factor, 6)}"
            if result.critical_factor
            else "no mode was found"
            if any(notice.code == SEARCH_ENDS for notice in result.warnings)
            else "nothing can buckle"
        )
        yield Paragraph(" ".join([*sentences, f"The load factor is {result.factor:g}, and {critical}."]))
        yield from self.beside_the_moment()
        yield Paragraph(f"{describe(self.frame, result.combination)} {imperfection_words(self.frame)}")
        yield from [Paragraph(_IN_PLANE_ONLY)] if result.planes == "in" else scope_blocks(None, result.assumed)
        yield from contact_blocks(self.layout)
        yield from self.member_tables()
        yield from self._nodes()
        if self.whole:
            yield from self._diagrams()

    def beside_the_moment(self) -> Iterator[Block]:
        """What else leads the output."""
        yield from ()

    def panels(self) -> Iterator[Panel]:
        drawn, shape = drawing(self.layout), self.second.shape
        yield drawn.displaced(
            f"Displaced shape, largest {self.labels.value(abs(shape.largest_shift().value), LENGTH, 4)}", shape
        )
        yield from drawn.diagrams(self.second)

    def member_tables(self) -> Iterator[Block]:
        fields, heading, names = self.second, self.labels.heading, self.layout.member_names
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
        yield from self._hinges()

    def _hinges(self) -> Iterator[Block]:
        layout, turns = self.layout, self.second.end_rotations
        member, end = np.nonzero(np.isfinite(layout.joints) & ~layout.bar[:, None])
        if len(member):
            shown = top_rows(np.abs(turns[member, end]), self.whole)
            names = (
                (layout.member_names[member[i]], layout.node_names[layout.nodes[member[i], end[i]]]) for i in shown
            )
            rows = [[*name, number(turns[member[i], end[i]], 4)] for name, i in zip(names, shown, strict=True)]
            yield Heading("Member ends at hinges and joints")
            yield Table(["Member", "At node", "Rotation [rad]"], "llr", rows)
            yield from more_rows(len(rows), len(member), "that turn most")

    def _nodes(self) -> Iterator[Block]:
        layout, heading, names = self.layout, self.labels.heading, self.layout.node_names
        table, first = self.second.displacements, self.first.displacements[:, layout.translations]
        reach = norms(table[:, layout.translations])
        gain, shown = amplification(reach, norms(first)), top_rows(reach, self.whole)
        headings = ["Node", *layout.freedoms.names]
        # Six freedoms leave no room for the first-order ones.
        beside = first[:, : 0 if self.frame.in_space else None]
        if not self.linear:
            headings += [*(f"1st {name}" for name in layout.freedoms.names[: beside.shape[1]]), "Ratio"]
        rows = [[names[i], *(number(v, 4) for v in (*table[i], *beside[i])), fixed(gain[i], 3)] for i in shown]
        yield Heading(heading("Displacements", LENGTH + ", rad"))
        yield Table(headings, "l" + "r" * (len(headings) - 1), [row[: len(headings)] for row in rows])
        yield from more_rows(len(rows), len(names), "nodes that move most")
        if len(supported := layout.supported):
            reactions = self.second.reactions[supported]
            shown = top_rows(norms(reactions[:, layout.translations]), self.whole)
            rows = [[names[supported[i]], *map(number, reactions[i])] for i in shown]
            yield Heading(heading("Reactions", f"{FORCE}, {MOMENT}"))
            yield Table(["Node", *layout.freedoms.forces], "l" + "r" * len(layout.levers), rows)
            yield from more_rows(len(shown), len(reactions), "largest reactions")

    def _diagrams(self) -> Iterator[Block]:
        rows = [
            [name, *map(number, row)]
            for name, member in self.result.members.items()
            for row in zip(*(getattr(member, key) for key in self.ALONG), strict=True)
        ]
        yield Heading(self.labels.heading("Along the members", f"{LENGTH}, {FORCE}, {MOMENT}"))
        yield Table(["Member", *self.ALONG], "l" + "r" * len(self.ALONG), rows)

    def rows(self) -> Iterator[Data]:
        """The members, the nodes, and then any restraints."""
        found, freedoms = forces(self.second), self.layout.freedoms
        for (name, member), first, gain in zip(
            found.members.items(), self.first_peaks.tolist(), self.amplification, strict=True
        ):
            yield {
                "member": name,
                **{
                    key: getattr(member, key)
                    for key in ("axial_force", "max_moment", "max_moment_at", "foundation_force")
                },
                **dict(zip(("moment_from", "moment_to"), member.moments, strict=True)),
                "first_order_moment": first,
                "amplification": gain,
                **dict(zip(("rotation_from", "rotation_to"), member.rotations, strict=True)),
                "max_tension": member.max_tension,
                "max_shear": member.max_shear,
                **self.more_columns(member),
            }
        for name, moved in found.nodes.items():
            values = [*moved, *found.reactions.get(name, [None] * len(moved))]
            yield {"node": name, **dict(zip(freedoms.names + freedoms.forces, values, strict=True))}
        for number_, restraint in enumerate(found.restraints, 1):
            yield {"restraint": number_, **as_data(restraint)}

    def more_columns(self, member: MemberForces) -> Data:
        return {}
