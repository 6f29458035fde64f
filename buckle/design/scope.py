"""What a check covers, and what it leaves out."""

from buckle.errors import Notice
from buckle.model.frame import Frame

IN_PLANE = "in the plane only"
NOT_CHECKED = "not-checked"
_ALWAYS = (
    "joints, holes, the bearing of webs under loads, the strength of restraints, the moments that stop a beam's twist, "
    "fatigue, fire and deflections"
)


def scope_of(frame: Frame) -> str:
    """For the frame as it was analysed."""
    return "in space" if frame.planes is None else "in and out of the plane" if frame.in_space else IN_PLANE


def not_checked(frame: Frame, remedy: str = "give the frame's lateral 'restraints', or use --planes both") -> Notice:
    if frame.in_space:
        return Notice(NOT_CHECKED, f"not checked: {_ALWAYS}.")
    lacking = f"out-of-plane and lateral-torsional buckling (for those, {remedy})"
    message = f"checked {IN_PLANE}. Not checked: {lacking}; {_ALWAYS}."
    return Notice(NOT_CHECKED, message)
