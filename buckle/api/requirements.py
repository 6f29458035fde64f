"""What a gate asks of a result."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from buckle.errors import DOUBTS, IMPOSSIBLE_STIFFNESS, IMPOSSIBLE_STRENGTH, MIXED_UNITS, Notice
from buckle.wording import apart


@dataclass(frozen=True)
class Requirement:
    name: str
    holds: bool
    #: With the figures.
    message: str


def least_factor(name: str, factor: float | None, least: float | None, scope: str = "") -> list[Requirement]:
    """That of `min_factor`, if one is given. `scope` is a sentence on what the factor leaves out."""
    if least is None:
        return []
    found = "there is none" if factor is None else f"it is {apart(factor, least)}"
    message = f"the {name} must be at least {least:.10g}, and {found}. {scope}".rstrip()
    return [Requirement(f"{name} at least {least:.10g}", factor is None or bool(factor >= least), message)]


def heeding(
    requirements: Iterable[Requirement], warnings: Sequence[Notice], *, strength: bool = False
) -> tuple[Requirement, ...]:
    """Those that hold say so if their input is in doubt. If it is impossible, one that fails takes their place.

    Impossible strengths count only for an analysis that uses `strength`.
    """
    codes, requirements = {notice.code for notice in warnings}, tuple(requirements)
    if requirements and (IMPOSSIBLE_STIFFNESS in codes or (strength and IMPOSSIBLE_STRENGTH in codes)):
        cause = next(notice for notice in warnings if notice.code == MIXED_UNITS)
        message = f"no real frame has these numbers, so the result proves nothing. First, {cause.message}"
        return Requirement("input possible", False, message), *(each for each in requirements if not each.holds)
    if codes.isdisjoint(DOUBTS):
        return requirements
    remark = " Some of the input is in doubt: see the warnings."
    return tuple(replace(each, message=each.message + remark) if each.holds else each for each in requirements)
