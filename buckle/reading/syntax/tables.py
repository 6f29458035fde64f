"""Finds the columns of a stress-strain table, and their units, in a CSV file from a spreadsheet or a test lab."""

import csv
import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from buckle.reading.faults import FaultError
from buckle.wording import quoted

# A testing machine lists its settings and the specimen first. The headings lie within this many rows.
_PREAMBLE = 200
# A longer cell is no heading and no number. The limit keeps the patterns below quick.
_LONGEST_CELL = 200
_QUANTITIES = {
    "stress": re.compile(r"stress|sigma|σ", re.IGNORECASE),
    "strain": re.compile(r"strain|epsilon|\beps\b|(?<![µμu])ε", re.IGNORECASE),
    "ratio": re.compile(r"tangent[ -]?ratio|\bEt ?/ ?E\b", re.IGNORECASE),
}
# Words that make a column something other than the stress, or the whole strain, along the specimen.
_OTHER = re.compile(r"\b(rate|plastic|inelastic|transverse|lateral|radial|shear|volumetric|offset)\b", re.IGNORECASE)
_USUAL = re.compile(r"\b(eng|engineering|nominal)\b", re.IGNORECASE)
_BRACKETS = re.compile(r"[\[(]([^\[\]]*?)[\])](?![^\[(]*[\])])")
_NUMBER = re.compile(r"[-+−]?[\d.,]*\d[\d.,]*([eE][-+−]?\d+)? *%?")
# A heading with nothing but its quantity and its unit.
_BARE = re.compile(r"(stress|strain|tangent[ _-]?ratio)\s*([\[(].*[\])])?", re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, place: int) -> str:
        return self.cells[place].strip() if place < len(self.cells) else ""


class Column(NamedTuple):
    place: int
    heading: str
    #: Texts that may be its unit: from the row under the heading, from its brackets, and from the words after its name.
    under: str
    bracketed: list[str]
    trailing: list[str]


class Table(NamedTuple):
    #: By quantity: 'stress', and 'strain' or 'ratio'.
    columns: dict[str, Column]
    rows: list[Row]
    #: The number of columns that have a heading.
    width: int


def find_table(lines: list[str]) -> Table | None:
    """The headings that have the most rows of numbers under them: a summary of the test may come first."""
    for delimiter in ",;\t":
        numbered = enumerate(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1)
        rows = [Row(line, list(map(_bounded, cells))) for line, cells in numbered if "".join(cells).strip()]
        if starts := [(start, found) for start, row in enumerate(rows[:_PREAMBLE]) if (found := _headings(row))]:
            start, found = max(starts, key=lambda pair: _numbers_under(rows, pair[0], pair[1]["stress"][0]))
            return _table(rows[start], rows[start + 1 :], found)
    return None


def _bounded(cell: str) -> str:
    return cell if len(cell) <= _LONGEST_CELL else cell.strip() if len(cell.strip()) <= _LONGEST_CELL else "..."


def _headings(row: Row) -> dict[str, list[int]] | None:
    """The places of the cells that name each quantity, if they are enough for a law."""
    found: dict[str, list[int]] = {}
    for place, cell in enumerate(row.cells):
        words = cell.replace("_", " ")
        named = [quantity for quantity, pattern in _QUANTITIES.items() if pattern.search(_BRACKETS.sub("", words))]
        if len(named) == 1 and not _OTHER.search(words):
            found.setdefault(named[0], []).append(place)
    if "ratio" in found:
        found.pop("strain", None)
    return found if "stress" in found and len(found) > 1 else None


def _numbers_under(rows: list[Row], start: int, place: int) -> int:
    """Past a row of units, if there is one."""
    following = (rows[at].cell(place) for at in range(start + 2, len(rows)))
    return sum(1 for _ in takewhile(_NUMBER.fullmatch, following))


def _table(heading: Row, rows: list[Row], found: dict[str, list[int]]) -> Table:
    places = {quantity: _chosen(quantity, heading, rivals) for quantity, rivals in found.items()}
    has_units = bool(rows) and not any(_is_value(rows[0].cell(place)) for place in places.values())
    columns = {}
    for quantity, place in places.items():
        text = heading.cell(place)
        under = rows[0].cell(place).strip("[]() ") if has_units else ""
        bracketed = [inside.strip() for inside in reversed(_BRACKETS.findall(text))]
        columns[quantity] = Column(place, text, under, bracketed, list(_tails(text)))
    width = max(place for place, cell in enumerate(heading.cells) if cell.strip()) + 1
    # A summary may follow the record, in rows such as `Max,360`.
    while rows and next(filter(None, map(str.strip, rows[-1].cells))).rstrip(".:").replace(" ", "").isalpha():
        rows = rows[:-1]
    return Table(columns, rows[has_units:], width)


def _is_value(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def _tails(heading: str) -> Iterator[str]:
    """`MPa` from `Stress in MPa`, `stress_MPa`, `Stress, MPa` and `Stress / MPa`; the longest first.

    Last comes the first word, as in `Percent strain`.
    """
    heading = re.sub(r"(?<=tress|train)(?=[A-Z])", " ", heading)
    words = re.split(r"[\s_,:]+|(?<=ss)/|(?<=ain)/", _BRACKETS.sub("", heading).strip())
    for start in range(len(words)):
        if words[start] not in ("/", "") and (words[start].casefold() != "in" or start + 1 == len(words)):
            yield " ".join(words[start:])
    yield words[0]


def _chosen(quantity: str, heading: Row, rivals: list[int]) -> int:
    """Of several columns for one quantity: the one named by it alone, or else the engineering one."""
    bare = [place for place in rivals if _BARE.fullmatch(heading.cell(place))]
    usual = [place for place in rivals if _USUAL.search(heading.cell(place).replace("_", " "))]
    # The same column may stand twice, in two units.
    if len(best := bare[-1:] or usual or rivals) > 1:
        first, second = (quoted(heading.cell(place)) for place in best[:2])
        raise FaultError(f"has both {first} and {second}. Remove one, or head the one to use just '{quantity}'")
    return best[0]
