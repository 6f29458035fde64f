"""Follows what goes slack or lifts as the loads grow, up to the state in which the frame buckles.

With no constant load, the state is the same at every factor. With one, the forces are linear in the factor while the
state lasts. So a frame that stands at both ends of such a stretch stands all along it.
"""

from math import inf

import numpy as np

from buckle.analysis.loaded import LoadedFrame, Loss
from buckle.analysis.statics.margins import margins
from buckle.analysis.statics.stays import lifted_words, slack_words
from buckle.errors import AnalysisError, Notice
from buckle.wording import number

STATE_CHANGES = "state-changes"
#: The digits of a factor that is found on a foundation whose contact moves.
DIGITS = 6
# A state is looked at this share past its start. A search ends within the second share.
_PAST, _NEAR = 1e-6, 1e-8
# On a foundation the factor grows by this at most; and by the second, up to the third, where nothing can buckle.
_STEP, _STRIDE, _FAR = 1.3, 4.0, 1e6
_HALVINGS = 20


def changes(loaded: LoadedFrame) -> bool:
    return bool(loaded.layout.one_way.any() and loaded.scale(0).any() and (loaded.scale(1) != loaded.scale(0)).any())


def _standing(loaded: LoadedFrame, factor: float) -> LoadedFrame | str:
    """The frame at this factor; or else why it does not stand there, as the end of a sentence."""
    try:
        other = loaded.at(factor)
    except AnalysisError as error:
        return error.errors[0].message.split(". ")[0].rstrip(".")
    return other if other.stands_at(factor) else f"the frame is unstable {_state(other)}"


def _state(loaded: LoadedFrame) -> str:
    slack, lifted = slack_words(loaded.statics.layout), lifted_words(loaded.statics.layout)
    parts = [f"with {slack} slack"] * bool(slack) + [f"once it has lifted off {lifted}"] * bool(lifted)
    return ", and ".join(parts) or "with nothing slack or lifted"


def _next_change(loaded: LoadedFrame) -> float:
    """The factor at which the first part lets go or bears."""
    now, later = (margins(loaded.statics.respond(loaded.scale(n * loaded.working))) for n in (1, 2))
    fall = now.value - later.value
    falls = fall > now.noise + later.noise
    return loaded.working * (1 + float((np.maximum(now.value[falls], 0) / fall[falls]).min(initial=inf)))


def _first_standing(loaded: LoadedFrame) -> LoadedFrame | None:
    if (root := loaded.critical_factor() or inf) > loaded.working:
        return loaded
    for factor in root * (1 - _PAST) / 2.0 ** np.arange(_HALVINGS):
        if isinstance(found := _standing(loaded, float(factor)), LoadedFrame):
            return found
    return None


def followed(loaded: LoadedFrame, own: float | None) -> float | None:
    """The critical factor that `solve` gives, from that of the frame's `own` state, which is 0 if it has none."""
    return (at_buckling(loaded).critical_factor() if changes(loaded) and own != 0 else own) or None


def at_buckling(loaded: LoadedFrame) -> LoadedFrame:
    """The frame in the last state in which it stands, as the factor rises from its own."""
    if not changes(loaded) or (here := _first_standing(loaded)) is None:
        return loaded
    gradual, beyond, cause = len(loaded.layout.one_way.beds) > 0, inf, ""
    root = here.critical_factor() or inf
    while True:
        change = _next_change(here)
        if root <= (here.working * (1 + 100 * _NEAR) if gradual else change) or (root == inf and here.working > _FAR):
            break
        if beyond < here.working * (1 + _NEAR) or (not gradual and beyond < inf):
            factor = beyond if gradual else change
            message = (
                f"at a factor of {number(factor, 6)}, before any mode, {cause}. That is by first-order forces. Its "
                "displacements may bring that sooner, or tighten ties that it then stands on. See 'second-order'."
            )
            here.loss = Loss(factor, Notice(STATE_CHANGES, message))
            return here
        factor = change * (1 + _PAST)
        if gradual:
            factor = min(
                root * (1 - _NEAR), here.working * (_STEP if root < inf else _STRIDE), (here.working + beyond) / 2
            )
        if isinstance(found := _standing(here, factor), str):
            beyond, cause = factor, found
        else:
            here, root = found, found.critical_factor() or inf
    if here.contact.bare().key == loaded.contact.bare().key:
        return loaded
    ending = "buckles" if root < inf else "ends"
    message = f"the frame {ending} {_state(here)}, which is not its state at a factor of {loaded.working:g}."
    here.warnings += (Notice(STATE_CHANGES, message),)
    return here
