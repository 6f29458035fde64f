"""Lays out blocks as plain text, with bold type on a terminal."""

import textwrap
from collections.abc import Iterable, Iterator

from buckle.output.document import Block, Heading, Table
from buckle.output.pictures.panel import Panel
from buckle.wording import printable

_PLAIN = {"²": "^2", "³": "^3", "⁴": "^4", "⁶": "^6", "π": "pi", "·": "*", "×": "x", "≤": "<=", "≥": ">=", "°": " deg"}


def spell_out(error: UnicodeError) -> tuple[str, int]:
    """An error handler for an encoding that lacks some characters."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lost = error.object[error.start : error.end]
    return "".join(_PLAIN.get(c) or c.encode("ascii", "backslashreplace").decode() for c in lost), error.end


def as_text(blocks: Iterable[Block], width: int = 80, *, bold: bool = False, braille: bool = True) -> str:
    lines: list[str] = []
    previous = None
    for block in blocks:
        if previous and not isinstance(previous, Heading):
            lines.append("")
        if isinstance(block, Table):
            lines += _table(block, width)
        elif isinstance(block, Panel):
            from buckle.output.pictures.text import draw

            lines += draw(block, width, braille=braille)
        else:
            wrapped = textwrap.wrap(printable(block.text), width, break_long_words=False, break_on_hyphens=False)
            strong = bold and (isinstance(block, Heading) or block.strong)
            lines += [f"\x1b[1m{line}\x1b[0m" if strong else line for line in wrapped]
        previous = block
    return "".join(f"{line}\n" for line in lines)


def _cells(text: str) -> int:
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def _table(table: Table, width: int) -> Iterator[str]:
    """A last column of text wraps. A table of numbers that is too wide goes on below, with its first column."""
    rows = [[printable(cell) for cell in row] for row in (table.headings, *table.rows)]
    widths = [max(map(_cells, column)) for column in zip(*rows, strict=True)]
    room = width - sum(widths[:-1]) - 2 * len(widths)
    if table.align[-1] == "l" and 20 <= room < widths[-1]:
        blank = [""] * (len(widths) - 1)
        wrapped = [(row, textwrap.wrap(row[-1], room, break_long_words=False, break_on_hyphens=False)) for row in rows]
        rows = [[*(blank if i else row[:-1]), part] for row, parts in wrapped for i, part in enumerate(parts or [""])]
        widths[-1] = room
    panels = [[0]]
    for column in range(1, len(widths)):
        if len(panels[-1]) > 3 and sum(widths[c] + 2 for c in (*panels[-1], column)) > width:
            panels.append([0])
        panels[-1].append(column)
    rows.insert(1, ["-" * size * bool(heading) for size, heading in zip(widths, rows[0], strict=True)])
    for panel in panels:
        yield from [""] * (panel is not panels[0])
        for row in rows:
            gaps = [" " * (widths[c] - _cells(row[c])) for c in panel]
            cells = (
                row[c] + gap if table.align[c] == "l" else gap + row[c] for c, gap in zip(panel, gaps, strict=True)
            )
            yield ("  " + "  ".join(cells)).rstrip()
