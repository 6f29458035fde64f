"""The calculation report: one HTML file that needs nothing else."""

from base64 import b64encode
from collections.abc import Iterable, Iterator
from html import escape

from buckle.output.document import Block, Heading, Paragraph, Table
from buckle.output.pictures import plot
from buckle.output.pictures.panel import Panel
from buckle.wording import printable

_STYLE = """
body { font: 10.5pt/1.45 system-ui, sans-serif; color: #111; max-width: 52em; margin: 2em auto }
body { padding: 0 1em; overflow-wrap: anywhere }
h1 { font-size: 1.7em } h2 { border-bottom: 1px solid #888; margin-top: 1.8em }
h3 { font-size: 1em; margin-bottom: .3em }
h2, h3 { break-after: avoid } tr, img { break-inside: avoid } thead { display: table-header-group }
table { border-collapse: collapse; margin: .6em 0; font-variant-numeric: tabular-nums }
th, td { padding: .12em .7em; text-align: left; border-bottom: 1px solid #ddd } th { border-color: #555 }
.r { text-align: right; white-space: nowrap }
img { display: block; max-width: 100%; max-height: 23cm; margin: 1em auto }
pre { white-space: pre-wrap; font-size: 8.5pt; border-left: 3px solid #ccc; padding-left: 1em }
@page { margin: 18mm } @media print { body { margin: 0; max-width: none } }
"""
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
#: A title, and what stands under it. A string is shown as it was typed.
Section = tuple[str, Iterable[Block | list[Panel] | str]]


def _text(words: str) -> str:
    return escape(printable(words))


def _part(part: Block | list[Panel] | str) -> Iterator[str]:
    if isinstance(part, str):
        yield "<pre>" + "\n".join(_text(line.expandtabs(2)) for line in part.split("\n")) + "</pre>"
    elif isinstance(part, Heading):
        yield f"<h3>{_text(part.text)}</h3>"
    elif isinstance(part, Paragraph):
        yield f"<p><strong>{_text(part.text)}</strong></p>" if part.strong else f"<p>{_text(part.text)}</p>"
    elif isinstance(part, Table):
        head, *body = (
            "<tr>"
            + "".join(
                f'<{tag} class="{side}">{_text(cell)}</{tag}>' for cell, side in zip(row, part.align, strict=True)
            )
            + "</tr>"
            for tag, row in (("th", part.headings), *(("td", row) for row in part.rows))
        )
        yield from (f"<table><thead>{head}</thead><tbody>", *body, "</tbody></table>")
    elif isinstance(part, list) and part and plot.available():
        picture = b64encode(plot.render(part, "svg")).decode()
        yield f'<img alt="{_text("; ".join(panel.title for panel in part))}" src="data:image/svg+xml;base64,{picture}">'


def page(title: str, sections: Iterable[Section]) -> bytes:
    lines = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        '<meta name="viewport" content="width=device-width">',
        f"<title>{_text(title)}</title><style>{_STYLE}</style></head>",
        f"<body><h1>{_text(title)}</h1>",
    ]
    for heading, parts in sections:
        lines += [f"<h2>{_text(heading)}</h2>", *(line for part in parts for line in _part(part))]
    return "\n".join([*lines, "</body></html>\n"]).encode()
