"""What the output of every command on frames says in the same way."""

from collections.abc import Sequence
from dataclasses import asdict

from buckle.errors import AMBIGUOUS, IMPOSSIBLE_STIFFNESS, IMPOSSIBLE_STRENGTH, MIXED_UNITS, Notice
from buckle.model.frame import Frame
from buckle.output.document import LENGTH, Block, Labels, Paragraph
from buckle.output.views.view import Data, Verdict
from buckle.wording import apart, counted, named


def frame_data(frame: Frame) -> Data:
    return {"title": frame.title, "units": frame.units and asdict(frame.units)}


def describe(frame: Frame, combination: str | None) -> str:
    """The frame in a sentence."""
    size = f"{counted(len(frame.nodes), 'node')}, {counted(len(frame.members), 'member')}"
    return (
        (f"{frame.title}: " if frame.title else "")
        + size
        + (f"; combination '{combination}'." if combination is not None else ".")
    )


def least_factor(name: str, factor: float | None, least: float | None) -> list[Verdict]:
    """The verdict for `--min-factor`."""
    if least is None:
        return []
    holds = factor is None or bool(factor >= least)
    found = "there is none" if factor is None else f"it is {apart(factor, least)}"
    return [Verdict(f"{name} at least {least:.10g}", holds, f"the {name} must be at least {least:.10g}, and {found}.")]


def heeding(verdicts: list[Verdict], warnings: Sequence[Notice], *, strength: bool = False) -> list[Verdict]:
    """Verdicts that say if their input is in doubt; and one that fails if it is impossible.

    Impossible strengths count only for an analysis that uses `strength`.
    """
    codes = {notice.code for notice in warnings}
    if verdicts and (IMPOSSIBLE_STIFFNESS in codes or (strength and IMPOSSIBLE_STRENGTH in codes)):
        cause = next((n for n in warnings if n.code == MIXED_UNITS), None)
        message = f"no real frame has these numbers, so the result proves nothing. First, {cause and cause.message}"
        return [Verdict("input possible", False, message), *(verdict for verdict in verdicts if not verdict.holds)]
    doubt = " Some of the input is in doubt: see the warnings." * bool(codes & {AMBIGUOUS, MIXED_UNITS})
    return [verdict._replace(message=verdict.message + doubt * verdict.holds) for verdict in verdicts]


def verdict_blocks(verdicts: list[Verdict]) -> list[Block]:
    return [Paragraph(f"{'Holds' if v.holds else 'FAILS'}: {v.message}", strong=not v.holds) for v in verdicts]


def slack_blocks(names: tuple[str, ...]) -> list[Block]:
    return [Paragraph(f"Slack, and left out: {named('tie', names)}.")] if names else []


def imperfection_words(frame: Frame) -> str:
    given = frame.imperfections
    parts = [f"a sway of {'-' * (given.sway < 0)}1/{1 / abs(given.sway):.4g}"] if given.sway else []
    parts += ["the members' bows"] * any(member.properties.bow for member in frame.members.values())
    parts += [f"mode {order} at {Labels(frame.units).value(size, LENGTH, 4)}" for order, size in given.modes.items()]
    return f"Imperfections: {', '.join(parts)}." if parts else "The frame is taken as perfect."
