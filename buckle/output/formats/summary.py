"""The outcomes of a run as one document: for people, or as JSON, CSV or JUnit."""

import csv
import io
import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape

from buckle import limits
from buckle.errors import Notice
from buckle.output.document import TOP_ROWS, Block, Heading, Paragraph, Table
from buckle.output.pictures.panel import Panel
from buckle.output.views.view import Data, Outcome, Verdict
from buckle.wording import printable

#: The version of the JSON output.
FORMAT = 1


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
        yield Paragraph(f"Governing: {which}, {figure}.{doubt}", strong=True)
        rows = []
        for outcome in ranked + failed:
            names = {"File": outcome.file or "", "Combination": outcome.combination or "-"}
            cells = outcome.headline.cells if outcome.headline else {}
            note = ("unfinished" if cells else "no answer") if outcome.errors else "FAILS" if outcome.status else ""
            rows.append([*(names[name] for name in shown), *(cells.get(name, "-") for name in lead.cells), note])
        yield Table([*shown, *lead.cells, ""], "l" * len(shown) + "r" * len(lead.cells) + "l", rows)
        yield from _governing_members(ranked)
    several = len(outcomes) > 1 and outcomes[0].file is not None
    for outcome in outcomes:
        if outcome.content is not None:
            if several:
                yield Heading(f"== {outcome.title} ==")
            yield from outcome.content


def as_panels(outcomes: Sequence[Outcome]) -> list[Panel]:
    """The governing result first, and a model only once."""
    panels: list[Panel] = []
    models = set()
    for outcome in _governing(outcomes) or outcomes:
        for panel in outcome.panels:
            model = panel.model
            if not (model and outcome.file in models):
                which = outcome.combination if outcome.combination is not None and not model else outcome.file
                panels.append(
                    replace(panel, title=f"{panel.title} ({which})") if len(outcomes) > 1 and which else panel
                )
            models |= {outcome.file} if model else set()
    return panels[: limits.PANELS]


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
        )


def notice_data(notice: Notice) -> Data:
    return {
        "code": notice.code,
        "message": notice.message,
        "file": notice.file,
        "line": notice.line,
        "column": notice.column,
    }


def as_json(outcomes: Sequence[Outcome], top: Data | None = None) -> str:
    """Results on files are listed under `results`. A result with no file is the document itself."""
    document: Data = {"format": FORMAT, **(top or {})}
    headlines = [outcome.headline for outcome in outcomes if outcome.headline]
    for key in headlines[0].data if headlines else ():
        document[key] = headlines[0].pick((h.data[key] for h in headlines if h.data[key] is not None), default=None)
    for outcome in outcomes:
        if outcome.content is not None:
            result = outcome.content | {"warnings": [notice_data(notice) for notice in outcome.warnings]}
            if outcome.verdicts:
                result["requirements"] = [verdict._asdict() for verdict in outcome.verdicts]
            if outcome.file is None:
                document |= result
            else:
                document.setdefault("results", []).append(
                    {"file": outcome.file, "combination": outcome.combination, **result}
                )
    if errors := [notice_data(notice) for outcome in outcomes for notice in outcome.errors]:
        document["errors"] = errors
    return json.dumps(document, allow_nan=False) + "\n"


def _cell(value: object) -> object:
    """A spreadsheet would run text that starts like a formula. An apostrophe keeps it text."""
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str):
        return value
    return "'" * value.lstrip().startswith(("=", "+", "-", "@")) + printable(value)


def as_csv(outcomes: Sequence[Outcome]) -> str:
    rows = [
        ({"file": outcome.file, "combination": outcome.combination} if outcome.file else {}) | row
        for outcome in outcomes
        for row in outcome.content or ()
    ]
    headings = list(dict.fromkeys(key for row in rows for key in row))
    text = io.StringIO()
    lines = [headings] * bool(rows) + [[row.get(key) for key in headings] for row in rows]
    csv.writer(text, lineterminator="\n").writerows(map(_cell, line) for line in lines)
    return text.getvalue()


def as_junit(outcomes: Sequence[Outcome], command: str) -> str:
    """A test for each requirement; a result with none passes."""

    def text(words: str) -> str:
        return escape(printable(words))

    cases = []
    for outcome in outcomes:
        plain = Verdict(command, not outcome.errors, "")
        for verdict in outcome.verdicts or [plain]:
            name = verdict.name + (f" [{outcome.combination}]" if outcome.combination is not None else "")
            inside = ""
            if outcome.errors:
                every = "\n".join(text(str(notice)) for notice in outcome.errors)
                first = outcome.errors[0]
                inside = f'<error type="{first.code}" message="{text(str(first))}">{every}</error>'
            elif not verdict.holds:
                inside = f'<failure message="{text(verdict.message)}"/>'
            figures = [f"{key}: {cell}" for key, cell in (outcome.headline.cells if outcome.headline else {}).items()]
            notes = [verdict.message] if verdict.message else figures
            if notes := notes + [f"warning: {notice.message}" for notice in outcome.warnings]:
                inside += "<system-out>" + "\n".join(map(text, notes)) + "</system-out>"
            cases.append(
                f'    <testcase classname="{text(outcome.file or command)}" name="{text(name)}">{inside}</testcase>\n'
            )
    failures = sum(not verdict.holds for outcome in outcomes for verdict in outcome.verdicts)
    counts = f'tests="{len(cases)}" failures="{failures}" errors="{sum(bool(o.errors) for o in outcomes)}"'
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites {counts}>\n'
        f'  <testsuite name="buckle {command}" {counts}>\n{"".join(cases)}  </testsuite>\n</testsuites>\n'
    )
