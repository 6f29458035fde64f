"""What hinges in the plane can say of sections that lack two axes of symmetry."""

from collections.abc import Iterator
from math import inf

from buckle.errors import InputError, Notice
from buckle.model.frame import Properties
from buckle.sections.symmetry import lopsided, unsymmetric
from buckle.system.layout import Layout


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


def twist_warning(layout: Layout) -> Iterator[Notice]:
    """Of the members that bend with their shear centre off the plane of the frame."""

    def twists(member: Properties) -> bool:
        shape = member.section.shape
        return bool(shape and unsymmetric(shape) and not member.bar and (shape.kind == "angle" or not lopsided(shape)))

    if (which := layout.per_member(twists) > 0).any():
        message = (
            f"the shear centre of {layout.named(which)} is off the plane of the frame. The factor holds only if twist "
            "is prevented."
        )
        yield Notice("twists", message)
