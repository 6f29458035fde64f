"""The hand calculations behind a result, which `--explain` writes out."""

from dataclasses import dataclass

from buckle.analysis.statics.second_order import imperfect
from buckle.api.frames.combinations import prepared
from buckle.api.frames.second_order import SecondOrder, second_order
from buckle.api.frames.solve import Buckling
from buckle.classical.distribution import Distribution, distribute, obstacle
from buckle.classical.slope_deflection import HandEquations
from buckle.errors import AnalysisError
from buckle.model.frame import Frame, Planes
from buckle.model.keys import COMPRESSION_ONLY, COUPLINGS, FOLLOWER, SLIDES
from buckle.system.response import State

_ASKER = "--explain"


@dataclass(frozen=True)
class Iteration:
    """How a second-order state is reached."""

    state: State
    #: Or the reason why there is none.
    distribution: Distribution | str


def require_by_hand(frame: Frame, planes: Planes | None) -> None:
    """Refuse what the hand methods have no terms for."""
    prepared(frame).plane_statics(_ASKER, planes, refused=(*SLIDES, FOLLOWER, COUPLINGS, COMPRESSION_ONLY))


def equations(result: Buckling) -> HandEquations:
    result.internals.refuse_strings(_ASKER)
    factors = [mode.factor for mode in result.modes]
    return HandEquations(result.internals, factors, result.critical_factor, result.elements)


def iteration(result: SecondOrder) -> Iteration:
    loaded, state = result.internals.loaded, result.internals.second.state
    loaded.refuse_strings(_ASKER)
    if reason := obstacle(loaded):
        return Iteration(state, f"the frame {reason}")
    table = distribute(loaded, state, result.factor, imperfect(loaded)[0])
    return Iteration(state, table or "a member buckles even with its ends locked")


def failed_iteration(error: AnalysisError, frame: Frame, factor: float, combination: str | None) -> Iteration | None:
    """Above the critical load there is no result, but moment distribution, where it applies, shows how it fails."""
    if error.errors[0].code != "above-critical":
        return None
    linear = second_order(frame, factor=factor, first_order=True, combination=combination, planes="in")
    linear.internals.loaded.refuse_strings(_ASKER)
    return None if obstacle(linear.internals.loaded) else iteration(linear)
