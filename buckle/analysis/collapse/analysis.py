"""Plastic collapse of a frame: to second order, beside the first-order and the elastic factor."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from buckle.analysis.buckling.following import followed
from buckle.analysis.collapse.history import History
from buckle.analysis.collapse.record import PlasticHinge, Record
from buckle.analysis.collapse.remaining import critical_after
from buckle.analysis.collapse.shapes import require_plane_hinges, twist_warning
from buckle.analysis.collapse.static import NO_FACTOR, plastic_factor
from buckle.analysis.collapse.yielding import Position, Yielding
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.path.stages import stages
from buckle.analysis.statics.second_order import starting
from buckle.analysis.statics.turning import LARGE_ROTATION
from buckle.arrays import FloatArray, IntArray, largest
from buckle.errors import AnalysisError, InputError, Notice
from buckle.system.mesh import Mesh
from buckle.system.plane.hinges import HingedChain, has_curve
from buckle.system.plane.tangent import Equations

# kL of an element, and of one with a load across it, where a hinge may lie inside; and the most elements a member.
_WAVE, _LOADED_WAVE, _MOST = 0.5, 0.25, 96
# Elements in a tapered member, on a foundation, and for each half-wave there. An axial force that varies by
# EI/L² needs the square root of the last.
_TAPERED, _BEDDED, _EACH_WAVE, _VARYING = 6, 16, 24, 50
# Residual stresses soften a column past the first share of A fy; and past the second, if the frame is at the third
# share of its critical load.
_HEAVY, _SLENDER, _NEAR_CRITICAL = 0.4, 0.15, 0.4
#: The code of the warning that hinges are on the unsafe side.
UNSAFE = "axial-force"


@dataclass(frozen=True)
class CollapseAnalysis:
    loaded: LoadedFrame
    hinges: tuple[PlasticHinge, ...]
    #: 'mechanism', 'instability', or None if no load brings either.
    cause: str | None
    collapse_factor: float | None
    plastic_factor: float | None
    critical_factor: float | None
    chain: HingedChain
    #: At the end, with the moments of the chain's own elements.
    at: Position
    moments: FloatArray
    warnings: tuple[Notice, ...]

    @property
    def rankine_factor(self) -> float | None:
        if any(notice.code == NO_FACTOR for notice in self.warnings):
            return None
        known = [factor for factor in (self.plastic_factor, self.critical_factor) if factor]
        return 1 / sum(1 / factor for factor in known) if known else None


def _mesh(loaded: LoadedFrame, counts: FloatArray) -> Mesh:
    layout = loaded.layout
    bedded = (layout.foundation > 0) * np.maximum(_BEDDED, _EACH_WAVE * layout.half_waves)
    numbers: IntArray = np.ceil(np.maximum(np.clip(counts, 1, _MOST), bedded)).astype(np.intp)
    return replace(loaded.statics.elements(numbers), layout=layout)


def _counts(loaded: LoadedFrame, factor: float) -> FloatArray:
    """The elements that each member needs up to this factor."""
    layout, mesh = loaded.layout, loaded.statics.mesh
    slender = layout.flexible_length**2 / np.minimum(layout.EI, layout.EI_end)
    axial = loaded.axial(factor)
    force = np.maximum(axial.greatest(), loaded.axial(0).greatest())
    across = (mesh.per_member(1.0 * loaded.statics.loads.on(mesh, loaded.scale(1)).bends) > 0) | (layout.bow != 0)
    varying = np.sqrt(_VARYING * 2 * mesh.per_member(np.abs(axial.force[:, 1:]).sum(axis=1)) * slender)
    return np.max(
        [np.sqrt(force * slender) / np.where(across, _LOADED_WAVE, _WAVE), varying, _TAPERED * layout.tapers], axis=0
    )


def collapse(loaded: LoadedFrame) -> CollapseAnalysis:
    layout = loaded.layout
    if np.isinf(layout.Mp).all() and np.isinf(layout.squash).all():
        raise InputError(
            Notice("missing-key", "no member has a plastic moment. Give 'Mp', or 'fy' with 'Wpl' or a shape.")
        )
    require_plane_hinges(layout)
    imperfection, critical, warnings = starting(loaded)
    try:
        plastic = plastic_factor(loaded, _mesh(loaded, 0 * layout.length))
    except AnalysisError as error:
        plastic = None
        warnings += error.errors
    # What is slack at first may tighten and carry the frame past its critical factor.
    expected = min(filter(None, (plastic, critical)), default=1.0)
    highest = plastic or expected if loaded.contact.any_open else expected
    chain = HingedChain(_mesh(loaded, _counts(loaded, highest)), imperfection, loaded.contact.strings)
    record, loads = Record(chain), stages(loaded, chain, critical)
    at = Position.unloaded(chain, np.pad(loaded.contact.open, (0, len(chain.one_way) - len(loaded.contact.open))))
    if loads.first:
        first = History(Yielding(chain, Equations(chain, *loads.first, at.open)), at, record, 2.0)
        first.run(1.0)
        if first.cause:
            message = f"the constant loads alone collapse the frame, at {first.at.factor:.6g} times their size."
            raise AnalysisError(Notice("constant-loads", message))
        at = replace(first.at, state=np.append(first.at.state[:-1], loads.seat))
    record.growing = True
    history = History(Yielding(chain, Equations(chain, *loads.second, at.open)), at, record, expected)
    history.run(np.inf)
    hinges = [
        replace(hinge, critical_factor=left) for hinge, left in critical_after(loaded, chain, record, history.cause)
    ]
    return CollapseAnalysis(
        loaded,
        tuple(hinges),
        history.cause,
        history.at.factor if history.cause else None,
        plastic,
        followed(loaded, critical),
        chain,
        history.at,
        record.last.moments if record.last else np.zeros((len(chain.own), 5)),
        (*loaded.warnings, *warnings, *_warnings(loaded, chain, history, critical), *twist_warning(layout)),
    )


def _warnings(loaded: LoadedFrame, chain: HingedChain, history: History, critical: float | None) -> Iterator[Notice]:
    layout, at = loaded.layout, history.at
    hinges, unknown = np.isfinite(layout.Mp), np.isinf(layout.squash)
    force = np.maximum.reduceat(np.abs(chain.axial_forces(at.state)), chain.mesh.first[:-1])
    pressed = force * layout.length > 1e-6 * np.where(hinges, layout.Mp, 0)
    squeeze = np.maximum.reduceat(-chain.axial_forces(at.state), chain.mesh.first[:-1])
    share = _SLENDER if critical is not None and at.factor > _NEAR_CRITICAL * critical else _HEAVY
    for code, which, message in (
        ("no-Mp", ~hinges & np.isfinite(layout.EI), "for want of 'Mp', no hinge can form in {}."),
        ("no-squash", layout.bar & unknown & pressed, "for want of 'A' and 'fy', {} cannot yield."),
        ("tapered-Mp", hinges & (layout.EI_end != layout.EI), "Mp is the same all along {}, despite the taper."),
        (
            "no-interaction",
            hinges & unknown & pressed,
            "the file gives only Mp for {}, so it was not possible to lower that for the axial force, and the collapse "
            "factor may be too high. Give a shape and 'fy'.",
        ),
        (
            "linear-interaction",
            hinges & ~unknown & pressed & (layout.per_member(has_curve) == 0),
            "with no shape, the Mp of {} falls in a straight line to nothing at A fy, which is on the safe side.",
        ),
        (
            UNSAFE,
            (squeeze > share * layout.squash) & np.isfinite(layout.EI) & bool(history.cause),
            f"the compression in {{}} is over {share:.0%} of A fy. Yield then spreads and softens a column before any "
            "hinge forms, so this collapse factor is on the unsafe side. Use --method fibres.",
        ),
    ):
        if which.any():
            yield Notice(code, message.format(layout.named(which)))
    if history.cause and (turn := largest(at.state[: chain.size][chain.turns])) > LARGE_ROTATION:
        message = f"a rotation reaches {turn:.3g} rad, too much for small-rotation theory. --method fibres follows it."
        yield Notice("large-rotation", message)
