"""A result as HTML, for Jupyter and its like."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from itertools import islice
from typing import Any

from buckle.api.results import Result, keys_of
from buckle.wording import number, printable

_ROWS = 20


def _cell(value: object) -> str:
    text = number(value, 6) if value is None or isinstance(value, float) else getattr(value, "message", str(value))
    return escape(printable(text))


def _table(caption: str, headings: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    head = "".join(f"<th>{_cell(heading)}</th>" for heading in headings)
    body = "".join("<tr>" + "".join(f"<td>{_cell(value)}</td>" for value in row) + "</tr>" for row in rows)
    return f"<table><caption>{_cell(caption)}</caption><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _columns(record: Any, absent: frozenset[str]) -> Iterator[tuple[str, object]]:
    """The single values of a record. A sweep's parameters count as such."""
    yield from getattr(record, "parameters", {}).items()
    kind: type = type(record)
    for key in getattr(kind, "LEADING", None) or keys_of(kind):
        if key not in absent and not isinstance(value := getattr(record, key), Mapping | list | tuple):
            yield key, value


def _records(result: Result, key: str) -> Iterator[str]:
    every = getattr(result, key)
    named = every.items() if isinstance(every, Mapping) else enumerate(every, 1)
    rows = [(name, list(_columns(record, result.absent))) for name, record in islice(named, _ROWS)]
    if rows:
        caption = key + f": the first {_ROWS} of {len(every):,}" * (len(every) > _ROWS)
        headings = ["", *(heading for heading, _ in rows[0][1])]
        yield _table(caption, headings, ([name, *(value for _, value in row)] for name, row in rows))


def as_html(result: Result) -> str:
    """Its leading figures; what fails, and its warnings; then its tables."""
    about = {key: getattr(result, key, None) for key in ("title", "combination")}
    if units := getattr(result, "units", None):
        about["units"] = f"{units.force}, {units.length}"
    figures = {key: value for key, value in about.items() if value is not None}
    figures |= {key: getattr(result, key) for key in result.LEADING}
    notes = [f"FAILS: {each.message}" for each in result.requirements if not each.holds][:_ROWS]
    notes += [f"Error: {notice}" for notice in result.errors] + [f"Warning: {notice}" for notice in result.notices]
    parts = [_table(type(result).__name__, list(figures), [figures.values()])]
    parts += [f"<p><strong>{_cell(note)}</strong></p>" for note in notes]
    parts += [table for key in result.TABLES for table in _records(result, key)]
    # Without these classes, a notebook would set a name between dollar signs as mathematics.
    return '<div class="tex2jax_ignore mathjax_ignore">' + "\n".join(parts) + "</div>"
