"""Warnings for frames that can be analysed, but are probably not what was meant."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from buckle.arrays import norms
from buckle.errors import IMPOSSIBLE_STIFFNESS, MIXED_UNITS
from buckle.model.frame import Frame
from buckle.model.loads import PointLoad, SpreadLoad, SupportMovement
from buckle.reading.plausibility.magnitudes import ADVICE
from buckle.reading.plausibility.proportions import disproportions
from buckle.reading.plausibility.touching import contacts
from buckle.system.layout import Layout
from buckle.system.space.axes import VERTICAL
from buckle.wording import named

# Nodes that are reported as touching a member or another node.
_MOST = 5
# An imperfection or a settlement over the size of the frame, and a support's turn in radians: no linear theory holds.
_LARGE_MOVEMENT, _LARGE_TURN = 0.1, 0.3
# A lean under the first may be a slip or an imperfection. It turns the section if more than the second share of it
# is sideways.
_NEARLY_VERTICAL, _TURNED = 0.02, 0.05


class Finding(NamedTuple):
    code: str
    message: str
    #: The key of the file that it is under, and the name there, if it has one.
    key: str
    name: str | None = None


def review(layout: Layout) -> Iterator[Finding]:
    nodes = layout.node_names
    coupled = {name for coupling in layout.frame.couplings for name in coupling.nodes}
    alone = np.flatnonzero(np.bincount(layout.nodes.ravel(), minlength=len(nodes)) == 0)
    unused = [nodes[i] for i in alone if nodes[i] not in coupled]
    if unused:
        yield Finding("unused-node", f"no member joins {named('node', unused)}.", "nodes", unused[0])
    yield from _unjoined(layout, coupled)
    yield from _nearly_vertical(layout)
    yield from _grounded_floors(layout.frame)
    yield from far_levels(layout.frame, layout.diagonal)
    yield from out_of_proportion(layout)
    yield from _large_movements(layout)


def _unjoined(layout: Layout, coupled: set[str]) -> Iterator[Finding]:
    nodes, members = layout.node_names, layout.member_names
    found: dict[frozenset[str], Finding] = {}
    for node, member, end in contacts(layout):
        if nodes[node] in coupled:
            continue
        if end is None:
            message = (
                f"node '{nodes[node]}' lies on member '{members[member]}' but is not joined to it. To join them, "
                "split the member there."
            )
            found.setdefault(frozenset([nodes[node]]), Finding("node-on-member", message, "nodes", nodes[node]))
        else:
            first, second = (nodes[i] for i in sorted((node, layout.nodes[member, end])))
            message = (
                f"nodes '{first}' and '{second}' are at one place, but are two nodes. To join members there, use one."
            )
            found.setdefault(frozenset([first, second]), Finding("same-place", message, "nodes", second))
        if len(found) == _MOST:
            break
    yield from found.values()


def _nearly_vertical(layout: Layout) -> Iterator[Finding]:
    """A section's top is -x on a vertical member. With any lean it faces away from that, and so may have turned."""
    if not layout.frame.in_space:
        return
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


def _grounded_floors(frame: Frame) -> Iterator[Finding]:
    """A slab that holds a flange moves with its floor. A restraint does not."""
    floors = {node for coupling in frame.couplings if coupling.shared is None for node in coupling.nodes}
    held = (each.member for each in frame.restraints or () if floors and each.lateral)
    if names := [
        name for name in dict.fromkeys(held) if {frame.members[name].start, frame.members[name].end} <= floors
    ]:
        message = (
            f"a restraint ties {named('member', names)} to the ground, and so holds a whole floor against sway. If it "
            "stands for that floor's own slab, the factor is too high: put nodes of the member in the floor instead."
        )
        yield Finding("floor-held", message, "restraints")


def far_levels(frame: Frame, size: float) -> Iterator[Finding]:
    on_members = [load for load in frame.loads if isinstance(load, SpreadLoad | PointLoad)] if frame.units else []
    for key, things in (("loads", on_members), ("restraints", frame.restraints or () if frame.units else ())):
        for each in things:
            if (distance := max(abs(each.level.y), abs(each.level.z))) > size:
                message = f"a 'level' of {distance:g} on member '{each.member}' is larger than the frame. {ADVICE}"
                yield Finding(MIXED_UNITS, message, key)
                break


def out_of_proportion(layout: Layout) -> Iterator[Finding]:
    for odd, finding, too_stiff, impossible in disproportions(layout):
        first, others = layout.member_names[int(np.argmax(odd))], int(odd.sum()) - 1
        more = f", and {others:,} more {'is' if others == 1 else 'are'} as odd" * (others > 0)
        link = " For a link that does not bend, write 'EI: rigid'." * too_stiff
        yield Finding(MIXED_UNITS, f"member '{first}' has {finding}{more}. {ADVICE}{link}", "members", first)
        # A member may be stiff on purpose, as a link. But then something else is there to give.
        if impossible is not None and impossible[np.isfinite(layout.EI)].all() and not _has_springs(layout):
            message = "no member that bends has the stiffness of a real one, so no requirement on this frame can hold."
            yield Finding(IMPOSSIBLE_STIFFNESS, message, "members", first)


def _has_springs(layout: Layout) -> bool:
    """Whether anything but bending can give: a spring, a semi-rigid joint, a foundation or a bar."""
    semi_rigid = np.isfinite(layout.joints) & (layout.joints > 0)
    return bool(layout.springs.any() or semi_rigid.any() or layout.foundation.any() or layout.bar.any())


def _large_movements(layout: Layout) -> Iterator[Finding]:
    """Only with units: a worked example may move a support by 1."""
    frame, limit = layout.frame, _LARGE_MOVEMENT * layout.diagonal
    if frame.units is None:
        return
    if any(abs(size) > limit for size in frame.imperfections.modes.values()):
        message = f"a mode imperfection is over {_LARGE_MOVEMENT:.0%} of the size of the frame. {ADVICE}"
        yield Finding(MIXED_UNITS, message, "imperfections")
    for load in frame.loads:
        if isinstance(load, SupportMovement):
            sizes = list(map(abs, load.movement))
            shift, turn = sizes[:3], max(sizes[3:])
            if max(shift) > limit or turn > _LARGE_TURN:
                how = f"turned by {turn:g} radians" if turn > _LARGE_TURN else f"moved by {max(shift):g}"
                how += f" {frame.units.length}" * (turn <= _LARGE_TURN)
                yield Finding(MIXED_UNITS, f"the support at '{load.node}' is {how}. {ADVICE}", "supports", load.node)
                return
