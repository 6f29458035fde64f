"""The critical factor at points of a sweep. This is the part that runs on workers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf, isnan

from buckle.analysis.buckling import batch
from buckle.analysis.buckling.bars import bar_warning
from buckle.analysis.buckling.following import at_buckling
from buckle.analysis.buckling.shift import snap_warning
from buckle.analysis.buckling.spectrum import SEARCH_ENDS
from buckle.analysis.loaded import LoadedFrame, combination_names
from buckle.analysis.statics.first_order import Statics
from buckle.api.frames.gates import bars_hold, searched, stays_down, stays_in_shape
from buckle.api.requirements import Requirement
from buckle.errors import BuckleError, InputError, Notice
from buckle.model.frame import Frame, Origin, Planes
from buckle.model.planes import in_planes
from buckle.reading.files import Source
from buckle.reading.values.quantities import Quantity

#: Each parameter's value.
Point = dict[str, Quantity]
# A worker parses the file once for all its tasks.
_parsed = lru_cache(1)(Source)


@dataclass(frozen=True)
class Answer:
    """At one point: the lowest factor of all combinations, and that combination; or why there is none."""

    critical_factor: float | None = None
    combination: str | None = None
    error: Notice | None = None
    #: Whether it is the analysis that failed, and not the input.
    unsolvable: bool = False
    #: The requirements beside `PointSolver.least` that fail, and the warnings on what the factor leaves out.
    failed: tuple[Requirement, ...] = ()
    doubts: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class PointSolver:
    origin: Origin
    combination: str | None
    planes: Planes | None = None
    #: The factor that a gate asks for.
    least: float | None = None

    @property
    def source(self) -> Source:
        origin = self.origin
        return _parsed(origin.contents, origin.name, is_data=origin.is_data, partial=origin.partial)

    def frame(self, point: Point, *, look_over: bool = False) -> Frame:
        return self.source.frame({**self.origin.parameters, **point}, look_over=look_over)

    def __call__(self, points: Sequence[Point]) -> list[Answer]:
        answers = [Answer()] * len(points)
        frames: dict[int, Frame] = {}
        for number, point in enumerate(points):
            try:
                frames[number] = in_planes(self.frame(point), self.planes)
            except InputError as error:
                answers[number] = Answer(error=error.errors[0])
        for name in combination_names(next(iter(frames.values())), self.combination) if frames else ():
            in_batch = batch.lowest_factors([*frames.values()], name).tolist()
            for (number, frame), factor in zip(frames.items(), in_batch, strict=True):
                if not answers[number].error:
                    answers[number] = self._lower(answers[number], frame, name, factor)
        return answers

    def _lower(self, so_far: Answer, frame: Frame, combination: str | None, factor: float) -> Answer:
        """A `factor` of NaN is one that the batch has left to the general solver."""
        try:
            if isnan(factor):
                loaded = at_buckling(LoadedFrame(Statics(frame), combination))
                mode = next(iter(loaded.modes(1)), None)
                factor = mode.factor if mode else loaded.loss.factor if loaded.loss else inf
                failed = bars_hold(loaded.first_bar, self.least) + stays_in_shape(loaded, mode, self.least)
                failed += stays_down(loaded, factor, self.least) + searched(loaded, factor, self.least)
                doubts = *bar_warning(loaded.first_bar, factor), *(snap_warning(loaded, mode) if mode else ())
                doubts += tuple(notice for notice in loaded.warnings if notice.code == SEARCH_ENDS)
                so_far = replace(so_far, failed=(*so_far.failed, *failed), doubts=(*so_far.doubts, *doubts))
        except BuckleError as error:
            notice = error.errors[0].placed(self.origin.name, combination)
            return Answer(None, combination, notice, unsolvable=not isinstance(error, InputError))
        lower = factor < (so_far.critical_factor or inf)
        return replace(so_far, critical_factor=factor, combination=combination) if lower else so_far
