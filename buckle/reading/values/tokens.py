"""Splits arithmetic, as people type it, into numbers, names, signs and lengths in feet and inches."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from buckle.reading.values import feet

_SIGNS = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("×·⋅∙", "*")
    | {"÷": "/", "π": "pi", "º": "°"}
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_GROUPED = re.compile(r"(?<![\w.^])\d{1,3}(?: \d{3})+(?!\d)")
_TOKEN = re.compile(
    r"(?P<space>\s*)(?:(?<![\^/*])(?P<whole>\d+) +(?P<above>\d+)/(?P<under>[1-9]\d*)(?![\d.])"
    r"|(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?P<name>°[CF]?|[^\W\d]\w*)|\*\*|\S)"
)


class Kind(Enum):
    NUMBER = auto()
    NAME = auto()
    SIGN = auto()
    #: A length as drawings write it. Its value is in inches.
    LENGTH = auto()
    END = auto()


class Token(NamedTuple):
    text: str
    kind: Kind
    #: Whether a space stands before it.
    spaced: bool
    value: float = 0.0


END = Token("", Kind.END, True)


def split(text: str) -> tuple[list[Token], list[str]]:
    """The tokens, and a sentence for each place that could have been read in another way."""
    text = feet.plain_marks(text.translate(_SIGNS))
    text = re.sub("[⁰¹²³⁴-⁹⁻]+", lambda m: "^" + m[0].translate(_RAISED), text)
    text = _GROUPED.sub(lambda m: m[0].replace(" ", ""), text)
    # `12e-6 1/K` is `12e-6 /K`.
    text = re.sub(r"(?<=[\d.)]) 1/(?=[^\W\d]|°)", " /", text)
    tokens: list[Token] = []
    ambiguities, at = [], 0
    for length in feet.lengths(text):
        if length.inches is not None:
            tokens += [*_ordinary(text[at : length.start]), Token(length.unit, Kind.LENGTH, True, length.inches)]
            at = length.end
        if length.ambiguity:
            ambiguities.append(length.ambiguity)
    return [*tokens, *_ordinary(text[at:])], ambiguities


def _ordinary(text: str) -> Iterator[Token]:
    for found in _TOKEN.finditer(text):
        typed, spaced = found[0].lstrip(), bool(found["space"])
        if found["whole"]:
            yield Token(
                typed, Kind.NUMBER, spaced, float(found["whole"]) + float(found["above"]) / float(found["under"])
            )
        elif found["number"]:
            yield Token(typed, Kind.NUMBER, spaced, float(typed))
        else:
            yield Token(typed, Kind.NAME if found["name"] else Kind.SIGN, spaced)
