"""A short cut for the YAML that programs write: an entry a line, with plain words and single spaces.

Such text turns into JSON by putting quotation marks around its words, which reads several times as fast as YAML
events do. Any other text is left to the YAML parser.
"""

import json
import re
from itertools import chain
from typing import Any

from buckle import limits

# Three dots at the start of a line end a document.
_WORD = r"(?!\.\.\.)(?:[\w.+(]|-(?=[\w.(]))[\w.+*/^()-]*+(?: [\w.+*/^()-]++)*+"


def _or_nested(item: str) -> str:
    return rf"(?:{_WORD}|\{{{_WORD}: {item}(?:, {_WORD}: {item})*+\}}|\[{item}(?:, {item})*+\])"


_VALUE = _or_nested(_or_nested(_WORD))
# Each line has the indentation of the first, and is an item of a list if that one is.
_BLOCK = re.compile(rf"({_WORD}):(?: ({_VALUE})\n|\n(?=( *+- | ++))((?:\3(?:(?<=- )|(?<!- ){_WORD}: ){_VALUE}\n)++))")
_REMARKS = re.compile(r"(?:^| )#[^\n\r\x85\u2028\u2029]*", re.MULTILINE)
# A YAML parser looks only 1024 characters ahead for the colon after a key, and a character may count as four.
_LONGEST_KEY = 250


def read_plain(text: str) -> dict[str, Any] | None:
    """The document; None if the text is not of this kind, or has a key twice."""
    if "#" in text:
        text = _REMARKS.sub("", text)
    if " \n" in text or "\n\n" in text:
        text = "\n".join(filter(None, (line.rstrip(" ") for line in text.split("\n"))))
    text, parts, at = text.strip("\n") + "\n", [], 0
    while at < len(text):
        if not (block := _BLOCK.match(text, at)):
            return None
        key, value, lead, lines = block.groups()
        if value is None:
            value = ("[{}]" if "-" in lead else "{{{}}}").format(lines[len(lead) : -1].replace("\n" + lead, ", "))
        parts.append(f"{key}: {value}")
        at = block.end()
    text = "{" + ", ".join(parts) + "}"
    keys = text.count(": ")
    if 2 * keys + 2 * text.count(",") > limits.VALUES:
        return None
    for sign in (": ", ", ", "{", "}", "[", "]"):
        text = text.replace(sign, f'"{sign[0]}"')
    mappings: list[dict[str, Any]] = []

    def keep(mapping: dict[str, Any]) -> dict[str, Any]:
        mappings.append(mapping)
        return mapping

    document = json.loads(text.replace('""', "")[1:-1], object_hook=keep)
    if sum(map(len, mappings)) != keys or max(map(len, chain.from_iterable(mappings))) > _LONGEST_KEY:
        return None
    return document
