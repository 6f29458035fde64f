"""What the output of `second-order` adds in space: lateral bending, torsion, stresses, and the forces in restraints."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from buckle.api.frames.forces import MemberForces, amplification
from buckle.api.results import Data, as_data, keys_of
from buckle.arrays import FloatArray
from buckle.output.document import FORCE, LENGTH, MOMENT, Block, Heading, Paragraph, Table, more_rows, top_rows
from buckle.output.views.frames.forces import ForcesView
from buckle.wording import fixed, number

if TYPE_CHECKING:
    from buckle.system.space.fields import SpaceFields

_BIMOMENT, _STRESS = f"{MOMENT}²", f"{FORCE}/{LENGTH}²"
#: The stem of the two columns for each pair of values at the ends.
_PAIRS = {"moments_lateral": "moment_lateral", "rotations_lateral": "rotation_lateral", "twists": "twist"}


def _known(values: FloatArray) -> list[str]:
    return [number(None if np.isnan(value) else value, 4) for value in values]


class SpaceForcesView(ForcesView):
    ALONG = ("x", "N", "V", "M", "V_lateral", "M_lateral", "T", "B")
    first: "SpaceFields"
    second: "SpaceFields"

    def enveloped(self) -> dict[str, tuple[str, FloatArray]]:
        sizes, heading = self.second.sizes, self.labels.heading
        found = super().enveloped()
        for key, title, unit in (
            ("max_shear_lateral", "Lateral shear", FORCE),
            ("max_moment_lateral", "Lateral moment", MOMENT),
            ("max_torque", "Torque", MOMENT),
            ("max_bimoment", "Bimoment", _BIMOMENT),
            ("max_stress", "Stress", _STRESS),
        ):
            found[key] = heading(title, unit), sizes[key]
        return found

    def beside_the_moment(self) -> Iterator[Block]:
        for key, title, unit in (
            ("max_moment_lateral", "lateral moment", MOMENT),
            ("max_stress", "normal stress", _STRESS),
        ):
            sizes = self.second.sizes[key]
            if (known := np.nan_to_num(sizes)).any():
                worst, unknown = int(np.argmax(known)), np.isnan(sizes) & np.isfinite(self.layout.EI)
                gain = None if self.linear else amplification(known, np.nan_to_num(self.first.sizes[key]))[worst]
                yield Paragraph(
                    f"Largest {title}: {self.labels.value(known[worst], unit)}, in {self.layout.named([worst])}"
                    + (f", which is {gain:.3f} times its first-order one." if gain else ".")
                    + (
                        f" That of {self.layout.named(unknown)} is not known, for want of a 'shape'."
                        if unknown.any()
                        else ""
                    )
                )

    def member_tables(self) -> Iterator[Block]:
        yield from super().member_tables()
        sizes, names = self.second.sizes, self.layout.member_names
        keys = {
            "max_moment_lateral": "M lateral",
            "max_torque": "T",
            "max_bimoment": "B",
            "max_twist": "Twist",
            "max_stress": "Stress",
        }
        table = np.column_stack([sizes[key] for key in keys])
        stresses = np.nan_to_num(sizes["max_stress"])
        shown = top_rows(stresses if stresses.any() else table[:, :2].max(axis=1), self.whole)
        rows = [[names[i], *_known(table[i])] for i in shown]
        headings = ["Member", *keys.values()]
        if not self.linear and stresses.any():
            gains = amplification(stresses, np.nan_to_num(self.first.sizes["max_stress"]))
            rows, headings = (
                [[*row, fixed(gains[i], 3)] for row, i in zip(rows, shown, strict=True)],
                [*headings, "Ratio"],
            )
        yield Heading(
            self.labels.heading(
                "Largest lateral moments, torques, bimoments, twists and stresses", f"{FORCE}, {LENGTH}, rad"
            )
        )
        yield Table(headings, "l" + "r" * (len(headings) - 1), rows)
        yield from more_rows(
            len(rows), len(names), "members with the largest " + ("stresses" if stresses.any() else "of these")
        )
        yield from self._restraints()

    def _restraints(self) -> Iterator[Block]:
        for title, place, keys in (
            ("Restraints at points", True, {"at": "at", "height": "Height", "force": "Force", "moment": "Moment"}),
            (
                "Restraints all along",
                False,
                {
                    "height": "Height",
                    "force": "Force",
                    "moment": "Moment",
                    "force_per_length": "max per length",
                    "moment_per_length": "max moment per length",
                    "shear": "max shear",
                },
            ),
        ):
            own = [each for each in self.result.restraints if (each.at is not None) == place]
            if any(each.force or each.moment or each.force_per_length or each.moment_per_length for each in own):
                sizes = np.abs([[each.force, each.moment, each.force_per_length or 0, each.shear or 0] for each in own])
                shown = top_rows((sizes / np.maximum(sizes.max(axis=0), 1e-300)).max(axis=1), self.whole)
                rows = [[own[i].member, *(number(getattr(own[i], key), 4) for key in keys)] for i in shown]
                yield Heading(self.labels.heading(title, f"{FORCE}, {LENGTH}"))
                yield Table(["Member", *keys.values()], "l" + "r" * len(keys), rows)
                yield from more_rows(len(rows), len(own), "with the largest forces")
        if self.result.restraints and not self.result.internals.imperfect:
            yield Paragraph(
                "Restraints take only the loads across them in a perfect frame. To design them, give "
                "'bow_lateral' or 'imperfections'."
            )

    def more_columns(self, member: MemberForces) -> Data:
        columns: Data = {}
        for key, value in as_data(member, keys_of(MemberForces)).items():
            columns |= (
                zip((f"{_PAIRS[key]}_from", f"{_PAIRS[key]}_to"), value, strict=True) if key in _PAIRS else {key: value}
            )
        return columns
