"""Requirements that fail beside a `min_factor`, for what an analysis leaves out and buckle can still see."""

from math import inf

from buckle.analysis.buckling.bars import BarBuckling, first_bar
from buckle.analysis.buckling.modes import Mode
from buckle.analysis.buckling.shift import NOTABLE, SNAPS, shift
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.statics.turning import LARGE_ROTATION
from buckle.api.requirements import Requirement
from buckle.errors import AnalysisError
from buckle.model.keys import COMPRESSION_ONLY, first_use
from buckle.system.imperfection import Imperfection
from buckle.wording import apart


def bars_hold(bar: BarBuckling | None, least: float | None) -> list[Requirement]:
    if bar is None or least is None or bar.factor >= least:
        return []
    message = f"the bar '{bar.member}' buckles between its ends at {apart(bar.factor, least)}, under {least:.10g}."
    return [Requirement(f"bars at least {least:.10g}", False, message)]


def struts_hold(loaded: LoadedFrame, least: float | None) -> list[Requirement]:
    """For an analysis of strength, in which bars can squash but stay straight."""
    bar = first_bar(loaded.constant, loaded.variable, yields=True)
    if (elastic := bars_hold(loaded.first_bar, least)) or bar is None or least is None or bar.factor >= least:
        return elastic
    message = (
        f"the bar '{bar.member}' may fail as a strut at {apart(bar.factor, least, 3)}, by Rankine's formula. Make it a "
        "member with 'ends: pinned' and a 'bow'."
    )
    return [Requirement(f"bars at least {least:.10g}", False, message)]


def stays_down(working: LoadedFrame, critical: float | None, least: float | None) -> list[Requirement]:
    """What lifts does so sooner in the displaced shape. So the perfect frame must also have an equilibrium there."""
    if least is None or (critical or inf) < least or not first_use(working.layout.frame, COMPRESSION_ONLY):
        return []
    from buckle.analysis.statics.second_order import second_order

    try:
        second_order(working.at(least), least, adjust=lambda shape: Imperfection(shape.layout))
    except AnalysisError as error:
        return [Requirement("stands when displaced", False, error.errors[0].message)]
    return []


def searched(loaded: LoadedFrame, critical: float | None, least: float | None) -> list[Requirement]:
    """That no mode was found counts only as far as the search went."""
    if least is None or (critical or inf) < inf or loaded.spectrum().proves(least):
        return []
    message = f"rounding ends the search for modes under a factor of {least:.10g}."
    return [Requirement(f"searched up to {least:.10g}", False, message)]


def stays_in_shape(loaded: LoadedFrame, mode: Mode | None, least: float | None) -> list[Requirement]:
    """It fails if, at a factor that the mode passes, the forces have shifted as in a snap, or up to that mode."""
    if least is not None and (turn := loaded.string_turn(least)) > LARGE_ROTATION:
        message = (
            f"at a factor of {least:.10g}, members that only tension holds swing by about {turn:.2g} rad, so the "
            "critical factor is that of another shape. Gate on 'buckle path' instead."
        )
        return [Requirement("displacements small", False, message)]
    if mode is None or least is None or mode.factor < least:
        return []
    share = shift(loaded, mode, least)
    if share < SNAPS and (share < NOTABLE or least * (1 + share) < mode.factor):
        return []
    message = (
        f"at a factor of {least:.10g}, displacements add about {share:.0%} to the compression, so the critical factor "
        "proves nothing: the frame may snap through. Gate on 'buckle path' instead."
    )
    return [Requirement("displacements small", False, message)]
