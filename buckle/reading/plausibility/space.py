"""Slips in what a frame has out of its plane: the turn of its sections, its levels, its restraints and its floors."""

from collections.abc import Iterator
from math import cos, radians

import numpy as np

from buckle.arrays import norms
from buckle.errors import MIXED_UNITS
from buckle.model.frame import Frame, Restraint
from buckle.model.loads import AT_CENTROID, BOTTOM, TOP, PointLoad, SpreadLoad
from buckle.model.planes import VERTICAL
from buckle.reading.plausibility.finding import Finding
from buckle.reading.plausibility.magnitudes import ADVICE
from buckle.system.layout import Layout
from buckle.wording import named

# A lean under the first may be a slip or an imperfection. It turns the section if more than the second share of it
# is sideways.
_NEARLY_VERTICAL, _TURNED = 0.02, 0.05
# A level is far from a shape at so many times its largest size. A floor is not level if its rise is over this share of
# its extent.
_FAR, _SLOPE = 5, 0.3


def out_of_plane(layout: Layout) -> Iterator[Finding]:
    if layout.frame.in_space:
        yield from _nearly_vertical(layout)
        yield from _grounded(layout)
        yield from _sloping_floors(layout)
    yield from _upside_down(layout)
    yield from far_levels(layout.frame, layout.diagonal)


def _nearly_vertical(layout: Layout) -> Iterator[Finding]:
    """A section's top is -x on a vertical member. With any lean it faces away from that, and so may have turned."""
    lean = np.delete(layout.direction, layout.freedoms.up, axis=1) * np.sign(layout.direction[:, [layout.freedoms.up]])
    size = norms(lean)
    two_ways = layout.per_member(lambda p: not p.bar and (p.lateral.EI or p.EI) != p.EI) > 0
    one_way = layout.per_member(lambda p: not p.bar and any(p.lateral.shear_centre)) > 0
    turned = (two_ways & (np.abs(lean[:, 1]) > _TURNED * size)) | (one_way & (lean[:, 0] < 0))
    if (odd := turned & (size >= VERTICAL) & (size < _NEARLY_VERTICAL)).any():
        message = (
            f"the lean of {layout.named(odd)} is so small that it may not be meant, but it turns the section from "
            "where it would be on a vertical member. Make the member vertical, or check its 'roll'."
        )
        yield Finding("nearly-vertical", message, "members", layout.member_names[int(np.argmax(odd))])


def _grounded(layout: Layout) -> Iterator[Finding]:
    """A slab that holds a flange sways with its building. A restraint does not."""
    sideways = [layout.member_index[each.member] for each in layout.frame.restraints or () if each.lateral]
    carried = layout.held[:, layout.translations].sum(axis=1)
    if loose := [member for member in sideways if not carried[layout.nodes[member]].any()]:
        message = (
            f"a restraint ties {layout.named(loose)} to the ground, and so holds the frame against sway there. If it "
            "stands for a slab or a purlin that sways with the frame, the factor is too high."
        )
        yield Finding("ground-held", message, "restraints")


def _sloping_floors(layout: Layout) -> Iterator[Finding]:
    for number, coupling in enumerate(layout.frame.couplings, 1):
        extent = np.ptp(layout.coordinates[[layout.node_index[name] for name in coupling.nodes]], axis=0)
        if coupling.shared is None and extent[layout.freedoms.up] > _SLOPE * extent.max():
            up = layout.freedoms.axes[layout.freedoms.up]
            message = f"coupling {number} is a floor, but its nodes are far apart along {up}, which is up."
            yield Finding("sloping-floor", message, "couplings")


def _at_levels(frame: Frame) -> Iterator[tuple[str, SpreadLoad | PointLoad | Restraint]]:
    """Each with the key of the file that it is under."""
    for load in frame.loads:
        if isinstance(load, SpreadLoad | PointLoad) and load.level is not AT_CENTROID:
            yield "loads", load
    yield from (("restraints", each) for each in frame.restraints or ())


def _upside_down(layout: Layout) -> Iterator[Finding]:
    """A level turns with its section, so half a turn takes the top underneath."""
    frame = layout.frame
    raised = (each.member for _, each in _at_levels(frame) if each.level.y or each.level.anchor in (TOP, BOTTOM))
    turned = [
        name for name in dict.fromkeys(raised) if cos(radians(frame.members[name].properties.lateral.roll)) < -0.5
    ]
    steep = layout.steep
    if names := [name for name in turned if not steep[layout.member_index[name]]]:
        message = (
            f"'roll' has turned the top of {named('member', names)} downwards, and a 'level' turns with it: 'top' is "
            "now underneath. To face a section the other way, swap 'from' and 'to' instead."
        )
        yield Finding("upside-down", message, "members", names[0])


def far_levels(frame: Frame, size: float) -> Iterator[Finding]:
    """The first that is far from its shape; or with units, that is larger than the frame's `size`."""
    for key, each in _at_levels(frame):
        shape, distance = frame.members[each.member].properties.section.shape, max(abs(each.level.y), abs(each.level.z))
        depth = max(shape.sizes.get(name, 0.0) for name in "hbd") if shape else np.inf
        if distance > _FAR * depth or (frame.units and distance > size):
            beside = "its section" if shape else "the frame"
            message = f"a 'level' of {distance:g} on member '{each.member}' is far larger than {beside}. {ADVICE}"
            yield Finding(MIXED_UNITS, message, key)
            return
