"""Runs an analysis on one combination of a frame, or on all to find the one that governs."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import fields, replace
from typing import TypeVar

from buckle.analysis.loaded import combination_names
from buckle.analysis.statics.first_order import Statics
from buckle.api.arguments import require
from buckle.api.frames.scope import require_plane
from buckle.api.results import FrameResult
from buckle.errors import BuckleError, UsageError
from buckle.model.frame import Frame, Origin, Planes
from buckle.model.keys import refuse_keys
from buckle.model.planes import in_planes

Kind = TypeVar("Kind", bound=FrameResult)


class PreparedFrame(Frame):
    """A frame that keeps its factorised stiffness from one analysis to the next. It serves wherever a `Frame` does."""

    def __init__(self, frame: Frame) -> None:
        super().__init__(**{each.name: getattr(frame, each.name) for each in fields(Frame) if each.init})
        self.read_from(frame.origin)
        self.frame = frame
        #: Why no combination can be analysed, once that has been found.
        self.fault: BuckleError | None = None
        self._statics: dict[Planes | None, Statics] = {}

    @contextmanager
    def for_all_combinations(self) -> Iterator[None]:
        """Round what fails alike in each."""
        try:
            yield
        except BuckleError as error:
            self.fault = error
            raise

    def statics(self, planes: Planes | None) -> Statics:
        """For these modes of a plane frame, or for those that its file calls for."""
        if (key := planes if self.lateral_data else planes or self.planes) not in self._statics:
            with self.for_all_combinations():
                self._statics[key] = Statics(in_planes(self.frame, planes))
        return self._statics[key]

    def plane_statics(
        self, asker: str, planes: Planes | None = "in", *, strength: bool = False, refused: Sequence[str] = ()
    ) -> Statics:
        """For what works only in the plane, and without the `refused` keys. See `require_plane`."""
        with self.for_all_combinations():
            require_plane(self, asker, planes, strength=strength)
            refuse_keys(self, asker, *refused)
        return self.statics("in")


def prepared(frame: Frame) -> PreparedFrame:
    require(
        isinstance(frame, Frame),
        f"`frame` must come from buckle.load, buckle.loads or buckle.from_dict, and not be a {type(frame).__name__}.",
    )
    return frame if isinstance(frame, PreparedFrame) else PreparedFrame(frame)


def origin_of(frame: Frame) -> Origin:
    """For what quotes the file, or reads it again."""
    if (origin := prepared(frame).origin) is None:
        raise UsageError("`frame` has been changed since it was read. Change its data, and call buckle.from_dict.")
    return origin


def each_combination(
    frame: Frame, chosen: str | None, analyse: Callable[[PreparedFrame, str | None], Kind]
) -> Iterator[Kind]:
    """The result of the `chosen` combination, or else of each. An error in one of several says in which."""
    frame = prepared(frame)
    for name in (names := combination_names(frame, chosen)):
        try:
            yield analyse(frame, name)
        except BuckleError as error:
            if len(names) > 1 and error is not frame.fault:
                lead = f"in combination '{name}', "
                error.args = error.errors = tuple(replace(n, message=lead + n.message) for n in error.errors)
            raise


def governing(frame: Frame, chosen: str | None, analyse: Callable[[PreparedFrame, str | None], Kind]) -> Kind:
    """One that fails a requirement governs over any that does not."""
    return min(each_combination(frame, chosen, analyse), key=lambda result: (result.holds, result.rank))
