"""Takes apart the name of a rolled section, however it is typed: HEA200, HE 200 A, 457×191×98 UB, L3½x3½x¼."""

import re
import unicodedata
from typing import Literal, NamedTuple

Finish = Literal["hot", "cold"]

# No name is longer, and so no number in one overflows.
_LONGEST = 80
# In these families a space or a hyphen means nothing, wherever it stands.
_CLOSED_UP = re.compile(r"IPE\d+|HE[ABM]\d+|HE\d+[ABM]|W\d+(X[\d.]+){1,2}")
_FINISH = re.compile(r"(?<![A-Z])(?:(HOT|COLD)(?:[ -]?(?:FINISHED|FORMED|ROLLED))?|(HF|CF))(?![A-Z])")
_FINISH_IN_FAMILY = re.compile(r"(HF|CF)([CRS]HS)|([CRS]HS)(HF|CF)")
_TOKEN = re.compile(
    r"(?:(?P<whole>\d+)[ -])?(?P<above>\d+)/(?P<under>[1-9]\d*)|(?P<decimal>\d*[.,]\d+|\d+\.?)"
    r"|(?P<word>X{1,2}S(?![A-Z])|[A-WYZ]+)|(?P<gap>[X _.()-])|(?P<other>.)",
    re.ASCII | re.DOTALL,
)
_OTHER_SPELLINGS = {"UKB": "UB", "UKC": "UC", "UNP": "UPN", "UKPFC": "PFC", "LNP": "L"}


class Designation(NamedTuple):
    #: All the letters, wherever they stand: HEA for HE 200 A, and PIPEXS for Pipe 4 XS.
    family: str
    numbers: tuple[float, ...]
    #: Of a hollow section, if the name says.
    finish: Finish | None = None
    #: Whether the last number is written as a fraction.
    fraction: bool = False


def designation(name: str) -> Designation | None:
    """None for what is no name of a section at all."""
    text = _plain(name)
    if len(text) > _LONGEST:
        return None
    if _CLOSED_UP.fullmatch(closed := re.sub(r"[ -]", "", text)):
        text = closed
    finishes = [word or letters for word, letters in _FINISH.findall(text)]
    family, numbers, fraction = "", [], False
    for token in _TOKEN.finditer(_FINISH.sub(" ", text)):
        if token["other"]:
            return None
        if token["word"]:
            family += token["word"]
        elif token["decimal"]:
            numbers.append(float(token["decimal"].replace(",", ".")))
            fraction = False
        elif token["above"]:
            numbers.append(int(token["whole"] or 0) + int(token["above"]) / int(token["under"]))
            fraction = True
    if joined := _FINISH_IN_FAMILY.fullmatch(family):
        family = joined[2] or joined[3]
        finishes.append(joined[1] or joined[4])
    if not numbers or len(finishes) > 1:
        return None
    finish: Finish | None = ("hot" if finishes[0].startswith("H") else "cold") if finishes else None
    return Designation(_OTHER_SPELLINGS.get(family, family), tuple(numbers), finish, fraction)


def _plain(name: str) -> str:
    """In capitals, with single spaces, and with what a word processor makes of x, - and 1/2 undone."""
    if not name.isascii():
        name = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", name))
        name = re.sub("[‐-―−]", "-", re.sub("[×✕]", "x", name.replace("⁄", "/")))
    return " ".join(name.upper().replace("*", "X").split())
