"""Warnings for frames that can be analysed, but are probably not what was meant."""

from collections.abc import Iterator

import numpy as np

from buckle.errors import IMPOSSIBLE_STIFFNESS, MIXED_UNITS
from buckle.model.loads import SupportMovement
from buckle.reading.plausibility.finding import Finding
from buckle.reading.plausibility.magnitudes import ADVICE
from buckle.reading.plausibility.proportions import disproportions
from buckle.reading.plausibility.space import out_of_plane
from buckle.reading.plausibility.touching import contacts
from buckle.system.layout import Layout
from buckle.wording import named

# Nodes that are reported as touching a member or another node.
_MOST = 5
# An imperfection or a settlement over the size of the frame, and a support's turn in radians: no linear theory holds.
_LARGE_MOVEMENT, _LARGE_TURN = 0.1, 0.3


def review(layout: Layout) -> Iterator[Finding]:
    nodes = layout.node_names
    coupled = {name for coupling in layout.frame.couplings for name in coupling.nodes}
    alone = np.flatnonzero(np.bincount(layout.nodes.ravel(), minlength=len(nodes)) == 0)
    unused = [nodes[i] for i in alone if nodes[i] not in coupled]
    if unused:
        yield Finding("unused-node", f"no member joins {named('node', unused)}.", "nodes", unused[0])
    yield from _unjoined(layout, coupled)
    yield from out_of_plane(layout)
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
    """Whether anything but bending can give: a spring, a semi-rigid joint or slide, a foundation or a bar."""
    semi_rigid = np.isfinite(layout.joints) & (layout.joints > 0)
    sliding = np.isfinite(layout.slides) & (layout.slides > 0)
    return any(each.any() for each in (layout.springs, semi_rigid, sliding, layout.foundation, layout.bar))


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
