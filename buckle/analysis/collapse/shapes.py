"""What hinges in the plane can say of sections that lack two axes of symmetry."""

from math import inf

import numpy as np

from buckle.arrays import BoolArray, FloatArray
from buckle.errors import InputError, Notice
from buckle.model.frame import Properties
from buckle.sections.symmetry import lopsided, unsymmetric
from buckle.system.layout import Layout

# Up to this share of A fy, an axial force leaves an I-section its whole Mp, to about 3%. A section whose top differs
# from its bottom may lose as large a share of its Mp as the force is of A fy.
_AXIAL_SHARE, _LOPSIDED_SHARE = 0.15, 0.03


def require_plane_hinges(layout: Layout) -> None:
    if (angles := layout.per_member(_angle_with_its_own_Mp) > 0).any():
        message = (
            f"the section of {layout.named(angles)} is an angle, which yields about a skew axis, at less than 'Wpl' "
            "times 'fy' unless it is held sideways. Give its 'Mp'."
        )
        raise InputError(Notice("unsupported", message))


def _angle_with_its_own_Mp(member: Properties) -> bool:
    section = member.section
    if not (section.shape and section.shape.kind == "angle") or member.bar:
        return False
    return member.Mp == (section.Wpl or inf) * (section.fy or inf) < inf


def harmless_share(layout: Layout) -> FloatArray:
    """For each member, the share of A fy up to which an axial force leaves it its Mp."""
    return layout.per_member(lambda p: _LOPSIDED_SHARE if lopsided(p.section.shape) else _AXIAL_SHARE)


def twisting(layout: Layout) -> BoolArray:
    """The members that bend with their shear centre off the plane of the frame."""

    def twists(member: Properties) -> bool:
        shape = member.section.shape
        return bool(shape and unsymmetric(shape) and not member.bar and (shape.kind == "angle" or not lopsided(shape)))

    return np.asarray(layout.per_member(twists) > 0)
