"""Plastic collapse of a frame: to second order, beside the first-order and the elastic factor."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from buckle.analysis.buckling.following import followed
from buckle.analysis.collapse.history import History, PlasticHinge
from buckle.analysis.collapse.shapes import harmless_share, require_plane_hinges, twisting
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.second_order import rotation_warning, starting
from buckle.errors import AnalysisError, InputError, Notice
from buckle.system.fields import Fields
from buckle.system.imperfection import Imperfection

# A hinge that travels over this share of its member takes enough rotation along to matter.
_FAR = 0.1


@dataclass(frozen=True)
class CollapseAnalysis:
    loaded: LoadedFrame
    hinges: tuple[PlasticHinge, ...]
    #: 'mechanism', 'instability', or None if no load brings either.
    cause: str | None
    collapse_factor: float | None
    plastic_factor: float | None
    critical_factor: float | None
    fields: Fields
    warnings: tuple[Notice, ...]

    @property
    def rankine_factor(self) -> float | None:
        if any(notice.code == "no-plastic-factor" for notice in self.warnings):
            return None
        known = [factor for factor in (self.plastic_factor, self.critical_factor) if factor]
        return 1 / sum(1 / factor for factor in known) if known else None


def collapse(loaded: LoadedFrame) -> CollapseAnalysis:
    layout = loaded.layout
    if np.isinf(layout.Mp).all():
        raise InputError(
            Notice("missing-key", "no member has a plastic moment. Give 'Mp', or 'fy' with 'Wpl' or a shape.")
        )
    require_plane_hinges(layout)
    imperfection, critical, warnings = starting(loaded)
    second = History(loaded, imperfection, second_order=True, ceiling=critical)
    fields = layout.system.fields(second.state)
    warnings += [*_warnings(loaded, second), *rotation_warning(fields)]
    try:
        plastic = History(loaded, Imperfection(layout), second_order=False, ceiling=None).factor
    except AnalysisError as error:
        plastic = None
        warnings.append(Notice("no-plastic-factor", f"there is no first-order plastic factor: {error}"))
    return CollapseAnalysis(
        loaded,
        tuple(second.record),
        second.cause,
        second.factor,
        plastic,
        followed(loaded, critical),
        fields,
        (*loaded.warnings, *warnings),
    )


def _warnings(loaded: LoadedFrame, history: History) -> Iterator[Notice]:
    layout = loaded.layout
    axial = history.state.axial
    force = axial.greatest()
    hinged = np.isin(layout.member_names, [hinge.member for hinge in history.record])
    far = [
        hinge.member
        for hinge in history.record
        if abs(hinge.final_at - hinge.at) > _FAR * layout.length[layout.member_index[hinge.member]]
    ]
    for code, which, message in (
        (
            "hinge-travels",
            np.isin(layout.member_names, far),
            "a hinge travels far along {}, which makes the collapse factor approximate.",
        ),
        ("no-Mp", np.isinf(layout.Mp) & np.isfinite(layout.EI), "for want of 'Mp', no hinge can form in {}."),
        (
            "tapered-Mp",
            np.isfinite(layout.Mp) & (layout.EI_end != layout.EI),
            "Mp is the same all along {}, despite the taper.",
        ),
        (
            "axial-force",
            force > np.where(hinged, harmless_share(layout), 1.0) * layout.squash,
            "the axial force in {} is large beside A fy, but is not taken to lower Mp. The collapse factor "
            "is too high.",
        ),
        (
            "twists",
            twisting(layout),
            "the shear centre of {} is off the plane of the frame. The factor holds only if twist is prevented.",
        ),
    ):
        if which.any():
            yield Notice(code, message.format(layout.named(which)))
