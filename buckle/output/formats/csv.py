"""The outcomes of a run as one table for a spreadsheet."""

import csv
import io
from collections.abc import Sequence

from buckle.output.outcome import Outcome
from buckle.wording import printable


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
