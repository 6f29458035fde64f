"""The outcomes of a run for people: as blocks of text, or as panels, with the governing result first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from buckle.output.document import TOP_ROWS, Block, Heading, Paragraph, Table
from buckle.output.formats.envelope import envelopes
from buckle.output.outcome import Outcome
from buckle.output.pictures.panel import Panel
from buckle.wording import listing

# The most results with no answer whose reasons lead the summary.
_REASONS = 2


def _governing(outcomes: Sequence[Outcome]) -> list[Outcome]:
    return sorted((o for o in outcomes if o.headline), key=lambda o: o.headline.rank)  # type: ignore[union-attr]


def as_blocks(outcomes: Sequence[Outcome]) -> Iterator[Block]:
    """Several results start with a summary, the governing one first."""
    ranked = _governing(outcomes)
    if len(outcomes) > 1 and ranked and (lead := ranked[0].headline):
        failed = [o for o in outcomes if o.errors and not o.headline]
        figure = ", ".join(f"{name.lower()} {cell}" for name, cell in list(lead.cells.items())[:1])
        doubt = " Some could not be analysed, and may be worse." * bool(failed)
        keys = {
            "File": len({o.file for o in outcomes}) > 1,
            "Combination": any(o.combination is not None for o in outcomes),
        }
        shown = [name for name, needed in keys.items() if needed] or ["File"]
        which = ranked[0].title if keys["File"] or not keys["Combination"] else f"combination '{ranked[0].combination}'"
        fails = [bool(outcome.status) for outcome in ranked + failed]
        yield Paragraph(f"Governing: {which}, {figure}.{doubt}", True, "bad" if any(fails) else None)
        for outcome in failed[:_REASONS]:
            yield Paragraph.verdict(f"No answer: {outcome.errors[0].place}{outcome.errors[0].message}", False)
        rows = []
        for outcome in ranked + failed:
            names = {"File": outcome.file or "", "Combination": outcome.combination or "-"}
            cells = outcome.headline.cells if outcome.headline else {}
            note = ("unfinished" if cells else "no answer") if outcome.errors else "FAILS" if outcome.status else ""
            rows.append([*(names[name] for name in shown), *(cells.get(name, "-") for name in lead.cells), note])
        yield Table([*shown, *lead.cells, ""], "l" * len(shown) + "r" * len(lead.cells) + "l", rows, fails)
        yield from _scopes(ranked)
        yield from _governing_members(ranked)
        for envelope in envelopes(outcomes):
            yield from envelope.blocks(named=keys["File"])
    several = len(outcomes) > 1 and outcomes[0].file is not None
    for outcome in outcomes:
        if outcome.content is not None:
            if several:
                yield Heading(f"== {outcome.title} ==")
            yield from outcome.content


def _scopes(outcomes: Sequence[Outcome]) -> Iterator[Block]:
    for planes, where in (("in", "In the plane only"), ("out", "Out of the plane only")):
        own = [each for each in outcomes if each.headline and each.headline.planes == planes]
        if own:
            files = listing(dict.fromkeys(each.file or "" for each in own))
            yield Paragraph(f"{where}: {'all of these' if len(own) == len(outcomes) else files}.")


def as_panels(outcomes: Sequence[Outcome]) -> list[Panel]:
    """The governing result first, and a model only once."""
    panels: list[Panel] = []
    models, files = set(), {outcome.file for outcome in outcomes}
    for outcome in _governing(outcomes) or outcomes:
        for panel in outcome.panels:
            model = panel.model
            if not (model and outcome.file in models):
                names = [outcome.file] * (len(files) > 1) + [outcome.combination] * (not model)
                which = ", ".join(filter(None, names))
                panels.append(
                    replace(panel, title=f"{panel.title} ({which})") if len(outcomes) > 1 and which else panel
                )
            models |= {outcome.file} if model else set()
    return panels


def _governing_members(outcomes: Sequence[Outcome]) -> Iterator[Block]:
    worst: dict[tuple[str | None, str], tuple[float, str, str]] = {}
    for outcome in outcomes:
        for name, (value, clause) in (
            (outcome.headline and outcome.combination and outcome.headline.members) or {}
        ).items():
            worst[outcome.file, name] = max(
                worst.get((outcome.file, name), (-1.0, "", "")), (value, clause, outcome.combination or "")
            )
    if worst and len({outcome.file for outcome in outcomes}) == 1:
        ranked = sorted(worst.items(), key=lambda item: -item[1][0])[:TOP_ROWS]
        yield Heading(
            "Each member's governing combination" + f", for the {TOP_ROWS} most used" * (len(worst) > TOP_ROWS)
        )
        yield Table(
            ["Member", "Utilisation", "Clause", "Combination"],
            "lrll",
            [[name, f"{value:.3f}", *rest] for (_, name), (value, *rest) in ranked],
            [value > 1 for _, (value, *_) in ranked],
            [value for _, (value, *_) in ranked],
        )
