"""What the page shows of a frame, and of each of its combinations."""

import json
from collections.abc import Iterable, Iterator
from itertools import takewhile

import numpy as np

from buckle.api.frames.forces import in_space
from buckle.api.results import Data
from buckle.api.studies.calculation import Shown, lowest_factor
from buckle.arrays import FloatArray
from buckle.model.frame import Properties
from buckle.model.loads import Prestress, SelfWeight, SupportMovement, Temperature
from buckle.output.document import FORCE, LENGTH, MOMENT, Heading, Labels, Paragraph
from buckle.output.scene.skeleton import Motion, Skeleton
from buckle.output.scene.symbols import Symbols
from buckle.output.viewer.packing import coarse, fine, whole
from buckle.output.views.frames.buckling import BucklingView
from buckle.output.views.frames.check import CheckView
from buckle.output.views.frames.phrases import drivers
from buckle.output.views.view import View
from buckle.system.layout import Layout
from buckle.wording import named, number, printable, sentence

# Frames of up to so many members open solid, and up to the second can be made so.
_SOLID, _EVER_SOLID = 1000, 4000
# The bytes of data in a page. plotly.js adds about 5 MB.
_BUDGET = 9_000_000
_UNDRAWN = {
    SelfWeight: "self-weight",
    Temperature: "temperatures",
    Prestress: "prestress",
    SupportMovement: "movements of supports",
}


def _note(text: str, tone: str = "") -> Data:
    return {"text": printable(text), "tone": tone}


def _leading(view: View) -> Iterator[Data]:
    """What a view says before its first table."""
    for block in takewhile(lambda block: not isinstance(block, Heading), view.blocks()):
        if isinstance(block, Paragraph):
            yield _note(block.text, block.tone or "strong" * block.strong)


def _section_words(p: Properties, labels: Labels) -> str:
    if shape := p.section.shape:
        sizes = ", ".join(f"{key} {number(size, 4)}" for key, size in shape.sizes.items() if size)
        words = shape.name or labels.heading(f"{shape.kind}: {sizes}", LENGTH)
        words += ", minor axis" * shape.minor
    else:
        words = "no shape" if p.bar else "rigid" if np.isinf(p.EI) else f"no shape, EI {number(p.EI, 4)}"
    kind = ", tie" if p.tension_only else ", bar" * p.bar
    return printable(
        words + kind + ", tapered" * bool(p.taper) + f", rolled {p.lateral.roll:g}°" * bool(p.lateral.roll)
    )


class Scene:
    def __init__(self, layout: Layout) -> None:
        self.skeleton = Skeleton(layout)
        self.layout, self.symbols = self.skeleton.layout, Symbols(self.skeleton)
        self.labels, self.loads = Labels(layout.frame.units), layout.system.loads(self.layout)
        self._failing: list[str] = []
        self._cases: list[tuple[float, Data]] = []

    def _motion(self, motion: Motion, sign: float = 1.0) -> Data:
        motion = self.skeleton.magnified(motion, sign)
        return {"parts": whole(motion.parts), "shift": coarse(motion.shift), "twist": coarse(motion.twist)}

    def _modes(self, shown: Shown) -> Iterator[Data]:
        count = len(self.layout.length)
        for order, mode in enumerate(shown.buckling.modes if shown.buckling else (), 1):
            motion = self.skeleton.displaced(mode.shape, 16 if count <= 200 else 8 if count <= _EVER_SOLID else 4)
            yield {
                "cells": [str(order), number(mode.factor), mode.kind, printable(drivers(mode))],
                "out": mode.plane == "out",
                "shape": self._motion(motion, mode.shape.peak.value)
                | {"share": coarse(100 * mode.pattern.share_table)},
            }
        if shown.motion is not None:
            motion = self.skeleton.loose(shown.motion, 1)
            out = self.layout.frame.planes is not None and bool(motion.shift[:, 1].any())
            yield {"cells": ["1", "0", "mechanism", ""], "out": out, "shape": self._motion(motion)}

    def _values(self, shown: Shown) -> Iterator[tuple[str, str, FloatArray]]:
        """For each member. The page can colour by those that have a key."""
        heading = self.labels.heading
        if fields := shown.forces:
            least, tension = fields.state.axial.least(), fields.state.axial.tension()
            yield "axial", heading("Axial force", FORCE), np.where(tension > -least, tension, least)
            yield "moment", heading("Moment", MOMENT), np.abs(fields.peak_moments[0])
            if space := in_space(fields):
                yield "lateral", heading("Lateral moment", MOMENT), np.abs(fields.peaks_of(space.moment_lateral)[0])
        if shown.buckling and shown.buckling.modes:
            members = list(shown.buckling.members.values())
            for key, name in (("K", "Effective length"), ("K_lateral", "Lateral effective length")):
                # Where a member takes no part in the mode, its K means little.
                K = np.array([getattr(m, key) if m.takes_part else None for m in members], dtype=float)
                if not np.isnan(K).all():
                    yield "", heading(f"{name} in mode 1", LENGTH), K * self.layout.length
        if check := shown.check:
            checked = [check.members.get(name) for name in self.layout.member_names]
            yield "utilisation", "Utilisation", np.array([m.utilisation if m else np.nan for m in checked])

    def add(self, shown: Shown) -> None:
        frame, name = self.layout.frame, shown.combination
        scale = self.loads.scale(None if name is None else frame.combinations[name])
        views: list[View] = [BucklingView(shown.buckling)] if shown.buckling else []
        views += [CheckView(shown.check)] if shown.check else []
        notes = [_note(sentence(notice.message), "bad") for notice in shown.errors]
        notes += [note for view in views for note in _leading(view)]
        stated = {code for view in views for code in view.stated}
        notes += [_note(f"Warning: {each.message}", "doubt") for each in shown.warnings if each.code not in stated]
        acting = {type(load) for load, factor in zip(frame.loads, scale, strict=True) if factor}
        if undrawn := [words for kind, words in _UNDRAWN.items() if kind in acting]:
            notes.append(_note(f"These act too, and are not drawn: {', '.join(undrawn)}."))
        factor = shown.buckling.critical_factor if shown.buckling else None
        case = {
            "name": printable(name or "all loads") + f": {number(factor, 4)}" * bool(factor) + ", FAILS" * shown.fails,
            "notes": notes,
            "modes": list(self._modes(shown)),
            "loads": coarse(self.symbols.loads(self.loads, scale)[0].points),
            "values": [{"key": key, "label": label, "values": fine(own)} for key, label, own in self._values(shown)],
        }
        self._failing += [name] if name is not None and shown.fails else []
        self._cases.append((lowest_factor(shown.buckling) if shown.buckling else 0.0, case))

    def _frame(self) -> Data:
        own, layout, frame = self.skeleton, self.layout, self.layout.frame
        count = len(layout.length)
        held = {name: ", ".join(sorted(support.held)) for name, support in frame.supports.items()}
        marks = self.symbols.supports(), *self.symbols.restraints(), *self.symbols.joints()
        return {
            "flat": frame.planes is not None,
            "solid": count <= _SOLID,
            "everSolid": count <= _EVER_SOLID,
            "extent": own.extent,
            "axes": own.turn.tolist(),
            "nodes": {
                "names": list(map(printable, layout.node_names)),
                "places": fine(own.places),
                "held": {layout.node_index[name]: words for name, words in held.items()},
            },
            "members": {
                "names": list(map(printable, layout.member_names)),
                "ends": whole(layout.nodes),
                "top": coarse(own.top),
                "kind": whole(layout.kind),
            },
            "kinds": [
                {
                    "words": _section_words(p, self.labels),
                    "filled": not p.section.shape or p.section.shape.kind in ("rectangle", "circle"),
                    "round": bool(p.section.shape and "d" in p.section.shape.sizes),
                    "outline": coarse(np.concatenate(ends if count <= _EVER_SOLID else [[0j]]).view(float)),
                }
                for p, ends in zip(layout.kinds, own.sections, strict=True)
            ],
            "symbols": [
                {"style": style, "points": coarse(np.vstack([each.points for each in marks if each.style == style]))}
                for style in dict.fromkeys(each.style for each in marks)
            ],
        }

    def data(self) -> tuple[Data, bool]:
        """And whether all had room. The governing combination comes first, and first modes before higher ones."""
        data, cases = self._frame(), [case for _, case in self._cases]
        for case in cases if len(cases) > 1 and self._failing else ():
            case["notes"].append(_note(f"The frame fails in {named('combination', self._failing)}.", "bad"))
        ranked = [case for _, case in sorted(self._cases, key=lambda each: each[0])]
        parts = [each for case in ranked for each in ((case, ("loads", "values")), *_shapes(case["modes"][:1]))]
        parts += _shapes(mode for case in ranked for mode in case["modes"][1:])
        sizes = np.array([len(json.dumps([owner[key] for key in keys])) for owner, keys in parts])
        room = _BUDGET - len(json.dumps([data, cases])) + sizes.sum()
        dropped = parts[max(int((np.cumsum(sizes) <= room).sum()), 2) :]
        for owner, keys in dropped:
            owner |= dict.fromkeys(keys)
        return data | {"cases": cases, "governing": next(i for i, c in enumerate(cases) if c is ranked[0])}, not dropped


def _shapes(modes: Iterable[Data]) -> list[tuple[Data, tuple[str, ...]]]:
    return [(mode, ("shape",)) for mode in modes]
