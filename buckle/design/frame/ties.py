"""Crossed ties. Both may be slack under gravity, but whichever way the frame then moves, one of them tightens."""

from dataclasses import replace

import numpy as np

from buckle.analysis.statics.first_order import Statics
from buckle.system.contact import Contact
from buckle.system.imperfection import Imperfection
from buckle.system.layout import Layout

# Enough of a tilt to take up the slack of a frame that has no other stiffness.
_SEATING = 2e-5
# The share of it along the second level axis. It then lies along no wall, however a building is turned.
_ACROSS = 0.618
# Two slack ties are a pair if a pull in one draws the other's ends together, with a correlation of at least this.
_OPPOSED = 0.9


def seating(layout: Layout) -> Imperfection:
    """None to speak of, unless something acts one way."""
    tilt = _SEATING * layout.one_way.any()
    return Imperfection(layout, tilt, sway_across=_ACROSS * tilt * layout.frame.in_space)


def with_pairs_taut(statics: Statics) -> Contact:
    """Its state, but with the softer of each pair of slack ties taut."""
    layout, contact, parts = statics.layout, statics.layout.contact, statics.layout.one_way
    if len(slack := np.flatnonzero(contact.open[: len(parts.bars)])) < 2:
        return contact
    structure, bars = statics.structure, parts.bars[slack]
    pulls = np.zeros((len(bars), structure.strains.free))
    for pull, bar, sense in zip(pulls, bars, parts.sense[slack], strict=True):
        table = np.zeros(layout.held.shape)
        table[layout.nodes[bar], layout.translations] = sense * np.outer([-1, 1], layout.direction[bar])
        pull[:] = structure.strains.from_nodes(layout.to_node_axes(table))[: len(pull)]
    rest = np.zeros(len(structure.rows.weight))
    flexibility = pulls @ np.array([structure.elastic.solve(pull, rest)[0] for pull in pulls]).T
    own = np.maximum(flexibility.diagonal(), 0)
    opposed, still = flexibility < -_OPPOSED * np.outer(own, own) ** 0.5, contact.open.copy()
    unpaired = own > 0
    for tie in np.argsort(own * layout.whole.EA[bars] / layout.length[bars], kind="stable"):
        if unpaired[tie] and (partners := opposed[tie] & unpaired).any():
            still[slack[tie]] = unpaired[tie] = unpaired[np.argmax(partners)] = False
    return replace(contact, open=still)
