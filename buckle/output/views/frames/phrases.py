"""What the output of every command on frames says in the same way."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from buckle.analysis.buckling.modes import Mode
from buckle.analysis.statics.stays import lifted_words, slack_words
from buckle.api.frames.scope import left_out
from buckle.api.requirements import Requirement
from buckle.model.frame import Frame, Planes
from buckle.output.document import LENGTH, Block, Labels, Paragraph
from buckle.solver.roots import Certificate
from buckle.system.layout import Layout
from buckle.wording import counted, listing, number

# The most gaps whose places are given.
_GAPS = 4


def describe(frame: Frame, combination: str | None) -> str:
    """The frame in a sentence."""
    size = f"{counted(len(frame.nodes), 'node')}, {counted(len(frame.members), 'member')}"
    size += f", with {frame.freedoms.axes[frame.freedoms.up]} up" * (frame.planes is None)
    return (
        (f"{frame.title}: " if frame.title else "")
        + size
        + (f"; combination '{combination}'." if combination is not None else ".")
    )


def requirement_blocks(requirements: Iterable[Requirement]) -> list[Block]:
    return [
        Paragraph(f"Holds: {v.message}", tone="good") if v.holds else Paragraph.verdict(f"FAILS: {v.message}", False)
        for v in requirements
    ]


def scope_blocks(
    planes: Planes | None, assumed: Mapping[str, tuple[str, ...]], requirements: Iterable[Requirement] = ()
) -> list[Block]:
    """Which modes were left out, unless a requirement has said so; and what the supports were taken to hold."""
    blocks = unsaid(left_out(planes), requirements)
    nodes: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
    for node, held in assumed.items():
        nodes[held].append(node)
    parts = [f"{', '.join(held)} at {listing(names)}" for held, names in nodes.items()]
    return blocks + [Paragraph(f"Assumed to be held out of the plane: {'; '.join(parts)}.")] * bool(parts)


def unsaid(sentence: str, requirements: Iterable[Requirement] = ()) -> list[Block]:
    return [Paragraph(sentence)] if sentence and not any(sentence in each.message for each in requirements) else []


def count_words(proof: Certificate, listed: int, digits: int | None) -> str:
    return (
        f"None is missed: the count finds {proof.count_below} critical factors below {proof.below:.11g}, "
        f"and {proof.count_above} below {proof.above:.11g}."
        + " The last factor repeats beyond this list." * (proof.count_above > listed > 0)
        + (f" The factors hold to {counted(digits, 'digit')}." if digits else "")
    )


def contact_blocks(layout: Layout, when: str = "", *, places: bool = True) -> list[Block]:
    """What is slack or has lifted in a layout's state; with the `places` of a few gaps under members."""
    slack, lifted, gaps = slack_words(layout), lifted_words(layout), layout.contact.gaps
    if places and 0 < len(gaps) <= _GAPS:
        value = Labels(layout.frame.units).value
        lifted += f" ({'; '.join(f'from {number(start, 4)} to {value(end, LENGTH, 4)}' for _, start, end in gaps)})"
    supports = layout.one_way.split(layout.contact.open)[1]
    still = " A support that has lifted still holds its other freedoms." * bool(layout.held[supports].any())
    sentences = [f"Slack{when}, and left out: {slack}."] * bool(slack) + [f"Lifted off{when}: {lifted}.{still}"] * bool(
        lifted
    )
    return list(map(Paragraph, sentences))


def imperfection_words(frame: Frame) -> str:
    given = frame.imperfections
    level = frame.freedoms.axes.replace(frame.freedoms.axes[frame.freedoms.up], "")
    parts = [
        f"a sway of {'-' * (sway < 0)}1/{1 / abs(sway):.4g}" + f" along {axis}" * frame.in_space
        for axis, sway in zip(level, (given.sway, given.sway_across), strict=False)
        if sway
    ]
    bows = (m.properties.bow or (frame.in_space and m.properties.lateral.bow) for m in frame.members.values())
    parts += ["the members' bows"] * any(bows)
    parts += [f"mode {order} at {Labels(frame.units).value(size, LENGTH, 4)}" for order, size in given.modes.items()]
    return f"Imperfections: {', '.join(parts)}." if parts else "The frame is taken as perfect."


def drivers(mode: Mode) -> str:
    leaders = [(name, share) for name, share in list(mode.shares.items())[:3] if share >= 0.0005]
    rest = 1 - sum(share for _, share in leaders)
    parts = [f"{name} {share:.{0 if share > 0.095 else 1}%}" for name, share in leaders]
    return ", ".join(parts + [f"others {rest:.0%}"] * (rest >= 0.005)) if parts else "very many members"
