"""Follows what goes slack or lifts as the loads grow, up to the state in which the frame buckles.

With no constant load, the state is the same at every factor. With one, the forces are linear in the factor while the
state lasts. So a frame that stands at both ends of such a stretch stands all along it.
"""

from contextlib import suppress
from dataclasses import replace
from itertools import count
from math import inf
from typing import NamedTuple

import numpy as np

from buckle.analysis.buckling.taut import taut_factor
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
# A root within this share of a change of state may be that change.
_WITH_CHANGE = 1e-3
# After so many changes, and on a foundation, the factor grows in strides: by the first of these, or where nothing can
# buckle by the second, up to the third.
_ONE_BY_ONE = 16
_STEP, _STRIDE, _FAR = 1.25, 4.0, 1e6
_HALVINGS = 20


def changes(loaded: LoadedFrame) -> bool:
    return bool(loaded.layout.one_way.any() and loaded.scale(0).any() and (loaded.scale(1) != loaded.scale(0)).any())


class _Fallen(NamedTuple):
    #: The end of a sentence; and the frame, unless it is a mechanism.
    cause: str
    frame: LoadedFrame | None = None


def _standing(loaded: LoadedFrame, factor: float) -> LoadedFrame | _Fallen:
    try:
        other = loaded.at(factor)
    except AnalysisError as error:
        return _Fallen(error.errors[0].message.split(". ")[0].rstrip("."))
    return other if other.stands_at(factor) else _Fallen(f"the frame is unstable {_state(other)}", other)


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
    if not loaded.ever_stands and not len(loaded.contact.strings):
        return None
    if (root := (loaded.critical_factor() or inf) if loaded.ever_stands else loaded.working) > loaded.working:
        return loaded
    for factor in root * (1 - _PAST) / 2.0 ** np.arange(_HALVINGS):
        if isinstance(found := _standing(loaded, float(factor)), LoadedFrame):
            return found
    return None


def followed(loaded: LoadedFrame, own: float | None) -> float | None:
    """The critical factor that `solve` gives, from that of the frame's `own` state, which is 0 if it has none."""
    return (at_buckling(loaded).critical_factor() if changes(loaded) and own != 0 else own) or None


def _loss(factor: float, fallen: _Fallen) -> Loss:
    message = (
        f"at a factor of {number(factor, 6)}, before any mode, {fallen.cause}. That is by first-order forces. Its "
        "displacements may bring that sooner: see 'buckle second-order'."
    )
    taut = None
    if (other := fallen.frame) and other.contact.open.any():
        with suppress(AnalysisError):
            if mode := other.falling_mode():
                taut = taut_factor(other, replace(mode, factor=factor))
    return Loss(factor, Notice(STATE_CHANGES, message), taut)


def at_buckling(loaded: LoadedFrame) -> LoadedFrame:
    """The frame in the last state in which it stands, as the factor rises from its own."""
    if not changes(loaded) or (here := _first_standing(loaded)) is None:
        return loaded
    gradual, root = len(loaded.layout.one_way.beds) > 0, here.critical_factor() or inf
    beyond, fallen = inf, None
    for step in count():
        # On a foundation the state changes all the time.
        change = here.working * (1 + _NEAR) if gradual else _next_change(here)
        # Where a string loses its tension, there is a root just at the change, and another string may take over.
        near = 100 * _NEAR if gradual else -_WITH_CHANGE * bool(len(here.contact.strings))
        if root <= change * (1 + near) or (root == inf and here.working > _FAR):
            break
        next_ = change * (1 + _PAST * (not gradual))
        if fallen and beyond <= next_ * (1 + _NEAR):
            if root <= change:
                break
            here.loss = _loss(change, fallen)
            return here
        stride = min(root * (1 - _NEAR), here.working * (_STEP if root < inf else _STRIDE), (here.working + beyond) / 2)
        factor = max(next_, stride) if gradual or step >= _ONE_BY_ONE else next_
        if isinstance(found := _standing(here, factor), _Fallen):
            beyond, fallen = factor, found
        else:
            here, root = found, found.critical_factor() or inf
    if here.contact.bare().key == loaded.contact.bare().key:
        return loaded
    ending = "buckles" if root < inf else "ends"
    message = f"the frame {ending} {_state(here)}, which is not its state at a factor of {loaded.working:g}."
    here.warnings += (Notice(STATE_CHANGES, message),)
    return here
