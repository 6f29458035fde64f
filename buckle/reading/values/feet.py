"""Lengths as American drawings write them: 12'-6 1/2", 12 ft 6 in, 8-5/8 in.

A hyphen with no space round it joins feet to inches, and whole inches to a fraction. Anywhere else it is a minus.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from buckle.reading.faults import FaultError
from buckle.reading.values import units
from buckle.wording import quoted

_MARKS = str.maketrans(dict.fromkeys("′’‘´ʹ", "'") | dict.fromkeys("″”“ʺ", '"') | {"⁄": "/"})
_VULGAR = re.compile("-?(?:[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+)")

# Neither the tail of a name or of a number, nor an exponent.
_START = r"(?<![\w.^])(?<!\*\*)(?<![\d.][eE][-+])(?<!\^[-+])"
_AMOUNT = r"(?:\d+(?: +|-)\d+/\d+|\d+/\d+|\d+\.?\d*|\.\d+)"
_WORD_END = r"\.?(?![\w^]|\*\*)"
_INCHES = rf"(?:\"|(?:inches|inch|in){_WORD_END})"
# In `12ft6in` the digits are no power of the foot.
_FEET = rf"(?:'|(?:feet|foot|ft)(?:{_WORD_END}|(?={_AMOUNT} *{_INCHES})))"
_LENGTH = re.compile(
    rf"{_START}(?:(?P<feet>{_AMOUNT}) *(?P<foot>{_FEET})"
    rf"(?:(?P<link> *- *| *)(?P<rest>{_AMOUNT})(?: *(?P<inch>{_INCHES})|(?= *(?:$|[-+)]))))?"
    rf"|(?P<inches>{_AMOUNT}) *(?P<only>{_INCHES}))",
    re.IGNORECASE,
)
_PARTS = re.compile(r"(?:(\d+)[ -]+)?(\d+)/(\d+)")
# With no mark or unit of length to say so, these may be 1½ and 12'-6" as well as subtractions.
_HYPHENATED = r"[-+]?\d+-\d+/(?:2|4|8|16|32|64)"
_WITH_OTHER_UNIT = re.compile(rf"{_HYPHENATED} *[^\W\d].*")
_UNMARKED = re.compile(rf"{_HYPHENATED}|[-+]?\d+-(?:\d|1[01])(?: \d+/\d+)?")


class Length(NamedTuple):
    """A stretch of text that stands for this many inches; None if it is to be read as ordinary arithmetic."""

    start: int
    end: int
    inches: float | None
    #: The unit that it starts in.
    unit: str
    #: Which of two readings was taken, if there are two.
    ambiguity: str | None = None


def plain_marks(text: str) -> str:
    """With typographic marks as ' and ", and fractions such as ½ written out."""

    def written_out(found: re.Match[str]) -> str:
        fraction = unicodedata.normalize("NFKC", found[0])
        joined = text[: found.start()][-1:].isdecimal() and not fraction.startswith("-")
        return " " * joined + fraction

    return _VULGAR.sub(written_out, text).translate(_MARKS).replace("''", '"')


def lengths(text: str) -> Iterator[Length]:
    """The lengths in a text that ordinary arithmetic would not read, or would misread."""
    at = 0
    while found := _LENGTH.search(text, at):
        length = _feet_and_inches(found) if found["rest"] else _alone(found)
        at = length.end
        yield length


def unmarked(text: str, *, american: bool) -> str | None:
    """A ambiguity, if a text that holds no such length may still be in the notation of drawings."""
    if _WITH_OTHER_UNIT.fullmatch(text) or (american and _UNMARKED.fullmatch(text)):
        return f"is {quoted(text)}, which is read as a subtraction. If that is not meant, write it as a decimal."
    return None


def _is_mixed(amount: str) -> bool:
    """Whether it is a whole number and a proper fraction."""
    parts = _PARTS.fullmatch(amount)
    return bool(parts and parts[1] and float(parts[2]) < float(parts[3]))


def _amount(text: str) -> float:
    if not (parts := _PARTS.fullmatch(text)):
        return float(text)
    if parts[1] and not _is_mixed(text):
        raise FaultError(f"has {quoted(text)}, whose fraction is not under 1. To subtract, put spaces round the minus.")
    return float(parts[1] or 0) + float(parts[2]) / float(parts[3])


def _subtracted(found: re.Match[str]) -> str:
    return f"has {quoted(found[0])}, which is read as a subtraction. For one length, write as in 12'-6 1/2\"."


def _alone(found: re.Match[str]) -> Length:
    """Feet or inches alone; or the feet, where inches follow that do not belong to them."""
    amount, sign, unit = ("feet", "foot", "ft") if found["feet"] else ("inches", "only", "in")
    ordinary = Length(found.start(), found.end(sign), None, unit)
    if found[sign].casefold() in ("ft", "in", "inch"):
        if not _is_mixed(found[amount]):
            return ordinary
        # `L/2-1/2 in` is half an inch less than half of L.
        if "-" in found[amount] and found.string[: found.start()].rstrip().endswith(("*", "/")):
            return ordinary._replace(ambiguity=_subtracted(found))
    return ordinary._replace(inches=_amount(found[amount]) * (12 if unit == "ft" else 1))


def _feet_and_inches(found: re.Match[str]) -> Length:
    link, marked = found["link"], found["foot"] == "'"
    if link.startswith(" -") and link.endswith(" "):
        # Some drawing programs put spaces round the hyphen of 12' - 6".
        return _alone(found)._replace(ambiguity=_subtracted(found) if marked and found["inch"] == '"' else None)
    if "-" not in link and not (found["inch"] or marked):
        return _alone(found)
    if "-" in link and not (link == "-" and _as_drawn(found)):
        if marked:
            raise FaultError(
                f"has {quoted(found[0])}. Write whole feet and under 12 inches with no spaces, as in 12'-6\", or "
                "subtract with a space on each side of the minus."
            )
        return _alone(found)._replace(ambiguity=_subtracted(found))
    whole = Length(*found.span(), 12 * _amount(found["feet"]) + _amount(found["rest"]), "ft")
    before, after = found.string[: found.start()].rstrip(), found.string[found.end() :].lstrip()
    if link == "-" and not marked and (before.endswith(("*", "/")) or after.startswith(("*", "/"))):
        ambiguity = f"has {quoted(found[0])}, which is read as one length. To subtract, put spaces round the minus."
        return whole._replace(ambiguity=ambiguity)
    return whole


def _as_drawn(found: re.Match[str]) -> bool:
    """Whether the feet are whole and the inches under 12."""
    parts = _PARTS.fullmatch(found["rest"])
    if not found["feet"].isdecimal() or (parts and float(parts[2]) >= float(parts[3])) or _amount(found["rest"]) >= 12:
        return False
    if found["foot"] == "'":
        return True
    # The feet of `H/2 ft-6 in` are H/2. Those of `10 kN/2 ft-6 in` are 2.
    above = re.search(r"(\w*)\)? */ *$", found.string[: found.start()])
    return bool(found["inch"]) and (not above or (len(above[1]) > 1 and units.factors(above[1]) is not None))
