"""What is slack or has lifted, as results give it."""

from dataclasses import dataclass, field

from buckle.system.layout import Layout


@dataclass(frozen=True)
class Lifted:
    #: Those whose support or spring has.
    nodes: tuple[str, ...] = ()
    #: For each member, the stretches that have left its foundation, as distances from its `from` node.
    members: dict[str, list[tuple[float, float]]] = field(default_factory=dict)


def slack_ties(layout: Layout) -> tuple[str, ...]:
    return tuple(layout.member_names[i] for i in layout.one_way.split(layout.contact.open)[0])


def lifted(layout: Layout) -> Lifted:
    _, supports, springs = layout.one_way.split(layout.contact.open)
    members: dict[str, list[tuple[float, float]]] = {}
    for member, start, end in layout.contact.gaps.tolist():
        members.setdefault(layout.member_names[int(member)], []).append((start, end))
    return Lifted(tuple(layout.node_names[i] for i in sorted({*supports, *springs})), members)
