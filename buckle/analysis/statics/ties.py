"""Finds which tension-only ties are slack: a linear complementarity problem, solved by pivoting."""

from collections.abc import Callable

import numpy as np

from buckle.analysis.statics.first_order import Statics
from buckle.arrays import BoolArray, FloatArray, largest
from buckle.errors import AnalysisError, Notice
from buckle.system.layout import Layout
from buckle.system.mechanism import MechanismError, describe
from buckle.system.response import Response

#: The response of the frame with the given axial stiffnesses.
Responder = Callable[[FloatArray], Response]
# A slack tie tightens if it lengthens by more than this share of the largest displacement.
_ROUNDING = 1e-11
# Over the frame's softest stiffness, a trace that steers a mechanism; and over its stiffest, a stand-in for rigid.
_TRACE, _NEARLY_RIGID = 1e-7, 1e6


def slack_ties(statics: Statics, respond: Responder) -> BoolArray:
    """The ties that carry no tension. One with no force at all counts as slack."""
    layout = statics.layout
    slack = np.zeros(len(layout.length), dtype=bool)
    if not layout.tension_only.any():
        return slack
    elastic = statics.structure(layout.EA).elastic
    soft = _TRACE * elastic.softest * layout.length
    if np.isinf(layout.EA[layout.tension_only]).any():
        # Among members that do not stretch, only a common finite EA shows whether a slack tie would tighten.
        common = np.where(np.isinf(layout.EA), _NEARLY_RIGID * elastic.stiffest * layout.scale, layout.EA)
        slack = _settle(layout, respond, common, soft, slack)
    slack = _settle(layout, respond, layout.EA, soft, slack)
    require_stable_without(layout, slack)
    return slack


def wrong_ties(response: Response, slack: BoolArray) -> BoolArray:
    """Ties taken as slack that would tighten, and ties taken as taut that carry no tension."""
    structure, axial = response.structure, response.axial
    movement = largest(structure.strains.at_nodes(response.displacement)[:, structure.layout.translations])
    tightens = response.elongation > _ROUNDING * movement
    pulls = response.force[: len(slack)] > axial.noise
    return structure.layout.tension_only & np.where(slack, tightens, ~pulls)


def _settle(layout: Layout, respond: Responder, EA: FloatArray, soft: FloatArray, slack: BoolArray) -> BoolArray:
    """Switch all wrong ties at once; if that comes round to a state again, only the first (Murty's rule)."""
    seen: set[bytes] = set()
    singly = False
    for _ in range(50 + 10 * int(layout.tension_only.sum())):
        # In a mechanism, slack ties are given a trace of stiffness to show which way it would move.
        loose = slack.any() and layout.system.free_motion(layout, ~slack) is not None
        wrong = wrong_ties(respond(np.where(slack, soft * loose, EA)), slack)
        if not wrong.any():
            return slack
        if slack.tobytes() in seen:
            if singly:
                # These ties are on the point of tightening. Leaving them out is the safe side.
                return slack | wrong
            singly, seen = True, set()
        seen.add(slack.tobytes())
        if singly:
            wrong[np.argmax(wrong) + 1 :] = False
        slack = slack ^ wrong
    message = "the tension-only ties do not settle into slack and taut ones. Model the taut ties as plain bars."
    raise AnalysisError(Notice("no-convergence", message))


def require_stable_without(layout: Layout, slack: BoolArray) -> None:
    if slack.any() and (motion := layout.system.free_motion(layout, ~slack)) is not None:
        names = layout.named(slack, "tie")
        message = (
            f"with {names} slack, the frame is a mechanism: {describe(layout, motion)}. Crossed ties go "
            "slack together under gravity alone. Add the side load (or, for second-order, the sway imperfection) that "
            "tightens one, or keep one tie of each pair, without 'tension_only'."
        )
        raise MechanismError(Notice("mechanism", message))
