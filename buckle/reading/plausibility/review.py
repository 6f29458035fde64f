"""Warnings for frames that can be analysed, but are probably not what was meant."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from buckle.errors import IMPOSSIBLE_STIFFNESS, MIXED_UNITS
from buckle.model.loads import SupportMovement
from buckle.reading.plausibility.magnitudes import ADVICE
from buckle.reading.plausibility.proportions import disproportions
from buckle.reading.plausibility.touching import contacts
from buckle.system.layout import Layout
from buckle.wording import named

# Nodes that are reported as touching a member or another node.
_MOST = 5
# An imperfection or a settlement over the size of the frame, and a support's turn in radians: no linear theory holds.
_LARGE_MOVEMENT, _LARGE_TURN = 0.1, 0.3


class Slip(NamedTuple):
    code: str
    message: str
    #: The key of the file that it is under, and the name there, if it has one.
    key: str
    name: str | None = None


def slips(layout: Layout) -> Iterator[Slip]:
    nodes = layout.node_names
    unused = [nodes[i] for i in np.flatnonzero(np.bincount(layout.nodes.ravel(), minlength=len(nodes)) == 0)]
    if unused:
        yield Slip("unused-node", f"no member joins {named('node', unused)}.", "nodes", unused[0])
    yield from _unjoined(layout)
    yield from out_of_proportion(layout)
    yield from _large_movements(layout)


def _unjoined(layout: Layout) -> Iterator[Slip]:
    nodes, members = layout.node_names, layout.member_names
    found: dict[frozenset[str], Slip] = {}
    for node, member, end in contacts(layout):
        if end is None:
            message = (
                f"node '{nodes[node]}' lies on member '{members[member]}' but is not joined to it. To join them, "
                "split the member there."
            )
            found.setdefault(frozenset([nodes[node]]), Slip("node-on-member", message, "nodes", nodes[node]))
        else:
            first, second = (nodes[i] for i in sorted((node, layout.nodes[member, end])))
            message = (
                f"nodes '{first}' and '{second}' are at one place, but are two nodes. To join members there, use one."
            )
            found.setdefault(frozenset([first, second]), Slip("same-place", message, "nodes", second))
        if len(found) == _MOST:
            break
    yield from found.values()


def out_of_proportion(layout: Layout) -> Iterator[Slip]:
    for odd, finding, too_stiff in disproportions(layout):
        first, others = layout.member_names[int(np.argmax(odd))], int(odd.sum()) - 1
        more = f", and {others:,} more {'is' if others == 1 else 'are'} as odd" * (others > 0)
        link = " For a link that does not bend, write 'EI: rigid'." * too_stiff
        yield Slip(MIXED_UNITS, f"member '{first}' has {finding}{more}. {ADVICE}{link}", "members", first)
        # Some members may be stiff on purpose, as links. If all are, the answer means nothing.
        if too_stiff and odd[np.isfinite(layout.EI)].all():
            message = "no member that bends has the stiffness of a real one, so no requirement on this frame can hold."
            yield Slip(IMPOSSIBLE_STIFFNESS, message, "members", first)


def _large_movements(layout: Layout) -> Iterator[Slip]:
    """Only with units: a worked example may move a support by 1."""
    frame, limit = layout.frame, _LARGE_MOVEMENT * layout.diagonal
    if frame.units is None:
        return
    if any(abs(size) > limit for size in frame.imperfections.modes.values()):
        message = f"a mode imperfection is over {_LARGE_MOVEMENT:.0%} of the size of the frame. {ADVICE}"
        yield Slip(MIXED_UNITS, message, "imperfections")
    for load in frame.loads:
        if isinstance(load, SupportMovement):
            *shift, turn = map(abs, load.movement)
            if max(shift) > limit or turn > _LARGE_TURN:
                how = f"turned by {turn:g} radians" if turn > _LARGE_TURN else f"moved by {max(shift):g}"
                how += f" {frame.units.length}" * (turn <= _LARGE_TURN)
                yield Slip(MIXED_UNITS, f"the support at '{load.node}' is {how}. {ADVICE}", "supports", load.node)
                return
