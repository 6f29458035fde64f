"""The analyses that go into a report."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal, NamedTuple

from buckle.api.frames.check import Check, check
from buckle.api.frames.combinations import PreparedFrame
from buckle.api.frames.second_order import SecondOrder, second_order
from buckle.api.frames.solve import Buckling, solve
from buckle.errors import NOT_BUILT, BuckleError, InputError
from buckle.model.frame import Frame, Planes

_CHECKS = "Member checks"


class CodeChoice(NamedTuple):
    #: None to choose one by the frame's units.
    name: Literal["ec3", "aisc"] | None
    gamma_m0: float | None
    gamma_m1: float | None
    asd: bool


class Analysed(NamedTuple):
    title: str
    combination: str | None
    result: Buckling | SecondOrder | Check | BuckleError
    #: Whether it is an analysis that nobody asked for, and that lacks its data or does not take this frame.
    left_out: bool = False


def analyses(
    frame: PreparedFrame, combination: str | None, modes: int | None, code: CodeChoice, planes: Planes | None
) -> Iterator[Analysed]:
    """For one combination. A failure loses no other result."""
    steps: dict[str, Callable[..., Buckling | SecondOrder | Check]] = {
        "Buckling": partial(solve, modes=modes),
        "Second-order forces": second_order,
    }
    if chosen := code.name or _usual_code(frame):
        steps[_CHECKS] = partial(check, code=chosen, gamma_m0=code.gamma_m0, gamma_m1=code.gamma_m1, asd=code.asd)
    for title, analyse in steps.items():
        try:
            yield Analysed(title, combination, analyse(frame, combination=combination, planes=planes))
        except BuckleError as error:
            unasked = code.name is None if title == _CHECKS else error.errors[0].code == NOT_BUILT
            yield Analysed(title, combination, error, unasked and isinstance(error, InputError))


def _usual_code(frame: Frame) -> Literal["ec3", "aisc"] | None:
    """None if no member has a strength."""
    if not any(member.properties.section.fy for member in frame.members.values()):
        return None
    return "aisc" if frame.units and frame.units.american else "ec3"
