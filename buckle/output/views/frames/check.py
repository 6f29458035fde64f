"""The output of `check`, and of `column --code`."""

from collections.abc import Iterator
from dataclasses import asdict

import numpy as np

from buckle.design.check import NOT_CHECKED, Check, MemberCheck
from buckle.design.column import Resistance
from buckle.design.ec3.code import Eurocode
from buckle.model.frame import Units
from buckle.output.document import FORCE, LENGTH, MOMENT, Block, Heading, Labels, Paragraph, Table, more_rows, top_rows
from buckle.output.pictures.charts import series_chart
from buckle.output.pictures.panel import Label, Panel
from buckle.output.views.frames.phrases import describe, frame_data, heeding, slack_blocks, verdict_blocks
from buckle.output.views.view import Data, Headline, Verdict, View
from buckle.wording import apart, fixed, number, sentence

_NAMES = {"ec3": "EN 1993-1-1:2005", "aisc": "AISC 360-16"}


class CheckView(View):
    stated = frozenset({NOT_CHECKED.code})

    def __init__(self, result: Check, *, whole: bool = False) -> None:
        self.result, self.whole, self.warnings = result, whole, result.warnings
        self.frame = result.loaded.layout.frame
        self.labels, self.code = Labels(self.frame.units), "ec3" if isinstance(result.code, Eurocode) else "aisc"
        verdicts = [
            Verdict(
                f"member {name}",
                bool(m.rating.utilisation <= 1),
                f"member '{name}' has a utilisation of {apart(m.rating.utilisation, 1, 3)} by {m.rating.clause}.",
            )
            for name, m in result.members.items()
        ]
        self.unstable = (
            "with its imperfections and design stiffness the frame has no stable equilibrium. The utilisations "
            "are first-order, and too low."
        )
        verdicts += [Verdict("frame stable", False, self.unstable)] * (not result.stable)
        self.verdicts: list[Verdict] = heeding(verdicts, self.warnings, strength=True)
        self.worst = max(result.members, key=lambda name: result.members[name].rating.utilisation, default=None)
        self.utilisation = result.members[self.worst].rating.utilisation if self.worst is not None else 0.0

    def headline(self) -> Headline:
        cells = {"Utilisation": apart(self.utilisation, 1, 3), "Member": self.worst or "-"}
        ranks = {name: (m.rating.utilisation, m.rating.clause) for name, m in self.result.members.items()}
        return Headline(
            -self.utilisation - 1e9 * (not self.result.stable), cells, {"utilisation": self.utilisation}, max, ranks
        )

    def route(self) -> str:
        result, code = self.result, self.result.code
        tilt = f"a tilt of 1/{1 / result.sway:.0f} each way"
        lengths = (
            "Members are checked over their system lengths, or over a longer one from a mode that a tilt does "
            "not cover."
        )
        if not isinstance(code, Eurocode):
            basis = "ASD, analysed at 1.6 times the loads" if code.asd else "LRFD"
            return (
                f"{_NAMES['aisc']}, {basis}, direct analysis method: second-order, with 0.8 tau_b EI, 0.8 EA and "
                f"{tilt} as the notional loads. {lengths}"
            )
        alpha = result.critical_factor
        limit = (
            "second-order effects must be included" if alpha and alpha < 10 else "first-order elastic analysis would do"
        )
        limit += ", and amplified first-order moments would not do" * bool(alpha and alpha < 3)
        return (
            f"{_NAMES['ec3']}, with gamma_M0 = {code.gamma_M0:g} and gamma_M1 = {code.gamma_M1:g}. alpha_cr is "
            f"{number(alpha, 4) if alpha else 'infinite'}, so by 5.2.1 {limit}. The route is 5.2.2(7)b: "
            f"second-order moments with {tilt} (5.3.2). {lengths}"
        )

    def blocks(self) -> Iterator[Block]:
        result, heading = self.result, self.labels.heading
        holds = all(verdict.holds for verdict in self.verdicts)
        where = (
            f", in member '{self.worst}' by {result.members[self.worst].rating.clause}"
            if self.worst is not None
            else ""
        )
        yield Paragraph(
            f"{'Passes' if holds else 'FAILS'} in its plane: the utilisation is "
            f"{apart(self.utilisation, 1, 3)}{where}.",
            strong=True,
        )
        yield from verdict_blocks([v for v in self.verdicts if not v.name.startswith("member ")])
        yield Paragraph(sentence(NOT_CHECKED.message))
        yield Paragraph(f"{describe(self.frame, result.loaded.combination)} {self.route()}")
        yield from slack_blocks(result.loaded.slack_names)
        members = list(result.members.items())
        shown = [members[i] for i in top_rows(np.array([m.rating.utilisation for _, m in members]), self.whole)]
        rows = [
            [
                name,
                *(number(v, 4) for v in (_axial(m), m.demand.moment, m.length)),
                *(fixed(v, 3) for v in (m.rating.slenderness, m.rating.chi)),
                number(m.rating.resistance, 4),
                fixed(m.rating.utilisation, 3),
            ]
            for name, m in shown
        ]
        yield Heading(heading("Members", f"{FORCE}, {MOMENT}, {LENGTH}"))
        yield Table(["Member", "N", "M", "L_cr", "lambda", "chi", "Resistance", "Utilisation"], "lrrrrrrr", rows)
        yield from more_rows(len(rows), len(members), "most used")
        for name, member in members:
            if self.whole or name == self.worst:
                steps = (*member.steps, *member.rating.steps)
                rows = [
                    [
                        heading(s.symbol, s.unit) if s.unit else s.symbol,
                        s.value if isinstance(s.value, str) else number(s.value),
                        s.source,
                    ]
                    for s in steps
                ]
                yield Heading(
                    f"Working for member '{name}'"
                    + " (--all shows that of each)" * (not self.whole and len(members) > 1)
                )
                yield Table(["Quantity", "Value", "From"], "lrl", rows)

    def _figures(self, member: MemberCheck) -> Data:
        rating = {
            key: getattr(member.rating, key) for key in ("slenderness", "chi", "resistance", "utilisation", "clause")
        }
        return {
            "axial_force": _axial(member),
            "max_moment": member.demand.moment,
            "buckling_length": member.length,
            **rating,
        }

    def data(self) -> Data:
        result = self.result
        members = {
            name: self._figures(m)
            | {
                "working": [
                    {"symbol": s.symbol, "value": s.value, "source": s.source} for s in (*m.steps, *m.rating.steps)
                ]
            }
            for name, m in result.members.items()
        }
        keys = {
            "code": self.code,
            "route": self.route(),
            "critical_factor": result.critical_factor,
            "sway": result.sway,
        }
        return {
            **frame_data(self.frame),
            **keys,
            "stable": result.stable,
            "utilisation": self.utilisation,
            "members": members,
        }

    def rows(self) -> Iterator[Data]:
        for name, member in self.result.members.items():
            yield {"member": name, **self._figures(member), "stable": self.result.stable, "note": NOT_CHECKED.message}


def _axial(member: MemberCheck) -> float:
    return -member.demand.compression or member.demand.tension


class ResistanceView(View):
    stated, warnings = frozenset({NOT_CHECKED.code}), (NOT_CHECKED,)

    def __init__(self, result: Resistance, units: Units | None) -> None:
        self.result, self.labels = result, Labels(units)
        self.curve = [(step / 5, result.chi_at(step / 5)) for step in range(16)]

    def blocks(self) -> Iterator[Block]:
        result = self.result
        yield Heading(f"Resistance by {_NAMES[result.code]}" + f", curve {result.curve}" * bool(result.curve))
        perry = (
            " With the bow, Ayrton and Perry's formula gives first yield at "
            f"{self.labels.value(result.perry_load, FORCE)}."
            if result.perry_load
            else ""
        )
        yield Paragraph(
            f"At a slenderness of {result.slenderness:.4f}, chi is {result.chi:.4f} and the nominal resistance "
            f"{self.labels.value(result.resistance, FORCE)}, before any partial factor.{perry}"
        )
        yield Paragraph(sentence(NOT_CHECKED.message))
        rows = [[fixed(x, 1), fixed(chi), fixed(min(1, 1 / x**2) if x else 1)] for x, chi in self.curve]
        yield Table(["Slenderness", "chi", "Perfect column"], "rrr", rows)

    def panels(self) -> list[Panel]:
        result = self.result
        x = np.linspace(0, max(3, 1.1 * result.slenderness), 151)
        series = {
            f"curve {result.curve}" if result.curve else "E3": (x, [result.chi_at(v) for v in x]),
            "perfect": (x, 1 / np.maximum(x, 1) ** 2),
        }
        mark = Label(complex(result.slenderness, result.chi_at(result.slenderness)), "this column", "load")
        return [series_chart(f"Column curve, {_NAMES[result.code]}", ("Slenderness", "chi"), series, [mark])]

    def data(self) -> Data:
        return asdict(self.result) | {"column_curve": [{"slenderness": x, "chi": chi} for x, chi in self.curve]}

    def rows(self) -> list[Data]:
        return [asdict(self.result) | {"note": NOT_CHECKED.message}]
