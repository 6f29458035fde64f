"""Critical factors, modes and effective lengths of a frame."""

from collections.abc import Iterator
from math import floor, inf, log10

import numpy as np

from buckle.analysis import doubts
from buckle.analysis.buckling import following
from buckle.analysis.buckling.bars import bar_warning
from buckle.analysis.buckling.lengths import member_results
from buckle.analysis.buckling.modes import REPEATED
from buckle.analysis.buckling.results import CriticalLoads
from buckle.analysis.buckling.reuse import Found
from buckle.analysis.buckling.shift import snap_warning
from buckle.analysis.buckling.spectrum import Spectrum
from buckle.analysis.loaded import LoadedFrame
from buckle.arrays import largest
from buckle.errors import AnalysisError, Notice
from buckle.system.response import MARGIN

#: Elements a member for the method 'fe', unless told otherwise.
ELEMENTS = 4
#: The most digits that are claimed for a factor. With two fewer, there is a warning.
DIGITS = 10
# The pieces are short enough for so many digits at least. With fewer there is a warning.
_PROMISED = 6
_MIXED = Notice(
    "planes-mixed",
    "loads or sections that are not symmetric about the frame's plane couple the modes in it to those out of it, so "
    "all modes are listed, as with --planes both.",
)


class Request:
    """Which modes are wanted, and by which method."""

    def __init__(
        self, modes: int | None = None, below: float | None = None, method: str = "exact", elements: int | None = None
    ) -> None:
        self.wanted = 1 if below else int(modes or 3)
        self.below, self.method = below, method
        self.elements = int(elements or ELEMENTS) if method == "fe" else None

    def state(self, loaded: LoadedFrame) -> LoadedFrame:
        """That in which the frame is to be solved."""
        return following.at_buckling(loaded)

    def solve(self, loaded: LoadedFrame, working: LoadedFrame | None = None) -> CriticalLoads:
        """`working` is the frame at a factor of 1, if it is in another state there."""
        spectrum, loss = loaded.spectrum(self.elements), loaded.loss
        found = None if loss else spectrum.lowest(self.wanted, self.below)
        modes = list(found.modes) if found else []
        first = modes[0].factor if modes else loss.factor if loss else None
        rounding = _digits(_rounding(found, spectrum)) if found else DIGITS
        resolution = _digits(max(found.gap, *(mode.energy.error for mode in modes))) if found else DIGITS
        if len(loaded.layout.one_way.beds) and following.changes(loaded):
            resolution = min(resolution, following.DIGITS)
        warnings = (
            *loaded.warnings,
            *((loss.notice,) if loss else ()),
            *bar_warning(loaded.first_bar, first),
            *(snap_warning(loaded, modes[0]) if modes else ()),
            *(() if loss else self._shortfall(spectrum, len(modes))),
            *(_bedded(loaded) if modes else ()),
            *[_MIXED] * spectrum.mixed,
            *self._accuracy(rounding, resolution),
            *(doubts.above_yield(loaded, first) if first else ()),
            *(doubts.hidden_compression(loaded, modes[-1].factor) if modes else ()),
            *loaded.axial(first or 1.0).warnings(),
            *(doubts.tie_warnings(loaded, first) if first else ()),
        )
        critical = loaded.axial(first) if first and not loss else None
        # A repeated first root has several modes, and a member may take part in any of them.
        lowest = [mode for mode in modes if mode.factor <= modes[0].factor * (1 + REPEATED)]
        return CriticalLoads(
            combination=loaded.combination,
            method=self.method,
            elements=self.elements,
            critical_factor=first,
            modes=tuple(mode for mode in modes if self.below is None or mode.factor < self.below),
            certificate=found.certificate if found else None,
            members=member_results((working or loaded).axial(1.0), critical, lowest),
            digits=min(rounding, resolution),
            warnings=warnings,
        )

    def _shortfall(self, spectrum: Spectrum, found: int) -> Iterator[Notice]:
        """Why modes that exist are not listed; an error if that leaves none."""
        if not spectrum.flexible:
            if (not found and spectrum.horizon < inf) or spectrum.horizon < (self.below or 0):
                yield spectrum.horizon_notice(further=bool(found))
            return
        if self.elements and not found:
            message = (
                f"with {self.elements} element{'s' * (self.elements > 1)} a member no compressed member is free "
                "to bend, though the frame can buckle. Use more elements, or the exact method."
            )
            raise AnalysisError(Notice("too-few-elements", message))
        if (
            not self.elements
            and not spectrum.limit.twists
            and (found < self.wanted or (self.below or 0) >= spectrum.limit.factor)
        ):
            if not found:
                raise AnalysisError(spectrum.shear_notice(further=False))
            yield spectrum.shear_notice(further=True)

    def _accuracy(self, digits: int, resolution: int) -> Iterator[Notice]:
        if self.elements:
            message = "finite elements give an upper bound: the true factors are lower. The exact method gives them."
            yield Notice("upper-bound", message)
        if digits < DIGITS - 1:
            message = (
                f"rounding leaves only about {digits} digits of the factors. The frame is close to a mechanism, "
                "or its stiffnesses or forces are very far apart."
            )
            yield Notice("rounding", message)
        if resolution < _PROMISED:
            message = f"a mode is so local that only about {resolution} digits of its factor hold."
            yield Notice("resolution", message)


def _bedded(loaded: LoadedFrame) -> Iterator[Notice]:
    beds = loaded.layout.one_way.beds
    if len(bearing := beds[loaded.statics.layout.foundation[beds] > 0]):
        message = (
            f"where the foundation of {loaded.layout.named(bearing)} bears, the modes take it to hold both ways. An "
            "imperfect member may lift off it and buckle far sooner: see 'buckle path'."
        )
        yield Notice("may-lift", message)


def _digits(error: float) -> int:
    return max(1, min(DIGITS, floor(-log10(error)))) if error else DIGITS


def _rounding(found: Found, spectrum: Spectrum) -> float:
    """The roots' own errors, and what the noise in the forces can do to them."""
    error = found.error
    for mode in found.modes:
        uncertainty = spectrum.constant.plus(mode.factor, spectrum.variable).uncertainty() / MARGIN
        error = max(error, largest(np.linalg.norm(uncertainty * mode.energy.driving) / mode.load_work))
    return error
