"""What the output of every command on frames says in the same way."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from buckle.api.frames.scope import left_out
from buckle.api.requirements import Requirement
from buckle.model.frame import Frame, Planes
from buckle.output.document import LENGTH, Block, Labels, Paragraph
from buckle.solver.roots import Certificate
from buckle.wording import counted, listing, named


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
    return [Paragraph(f"{'Holds' if v.holds else 'FAILS'}: {v.message}", strong=not v.holds) for v in requirements]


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


def slack_blocks(names: tuple[str, ...]) -> list[Block]:
    return [Paragraph(f"Slack, and left out: {named('tie', names)}.")] if names else []


def imperfection_words(frame: Frame) -> str:
    given = frame.imperfections
    parts = [f"a sway of {'-' * (given.sway < 0)}1/{1 / abs(given.sway):.4g}"] if given.sway else []
    parts += ["the members' bows"] * any(member.properties.bow for member in frame.members.values())
    parts += [f"mode {order} at {Labels(frame.units).value(size, LENGTH, 4)}" for order, size in given.modes.items()]
    return f"Imperfections: {', '.join(parts)}." if parts else "The frame is taken as perfect."
