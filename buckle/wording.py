"""How numbers and users' text are written in messages and tables."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice

# Control characters, and those that reverse or break the text around them.
_UNSAFE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Text that cannot steer a terminal or break a document."""
    return _UNSAFE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def number(value: float | None, digits: int = 5) -> str:
    """To this many significant digits; a dash for no value."""
    if value is None:
        return "-"
    text = f"{value + 0.0:.{digits}g}"
    return f"{value:.0f}" if "e+" in text and abs(value) < 10.0 ** (digits + 2) else text


def fixed(value: float | None, places: int = 4) -> str:
    if value is None or abs(value) >= 1e5:
        return number(value)
    return f"{round(value, places) + 0.0:.{places}f}"


def apart(value: float, other: float, digits: int = 6) -> str:
    """A value with enough digits to be seen to differ from another."""
    while digits < 15 and value != other and number(value, digits) == number(other, digits):
        digits += 1
    return number(value, digits)


def as_flags(message: str) -> str:
    """With each `argument_name` as --argument-name."""
    return re.sub(r"`(\w+)`", lambda name: "--" + name[1].replace("_", "-"), message)


def sentence(message: str) -> str:
    return message[0].upper() + message[1:]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, str):
        return f"'{value if len(value) <= 60 else value[:57] + '...'}'" if value else "nothing"
    return "a list" if isinstance(value, list) else "a mapping"


def suggestion(word: str, known: Iterable[str]) -> str:
    """` Did you mean 'x'?`, or nothing."""
    word = word[:60].casefold()
    folded: dict[str, str] = {}
    for name in islice(known, 300_000):
        folded.setdefault(name.casefold(), name)
    # Among very many names, only those with the same beginning are worth comparing.
    pool = list(folded) if len(folded) < 500 else [name for name in folded if name.startswith(word[:-2])][:500]
    close = [word] if word in folded else get_close_matches(word, pool, 1)
    return f" Did you mean '{folded[close[0]]}'?" if close else ""


def choices(words: Iterable[str]) -> str:
    *first, last = words
    return f"{', '.join(first)} or {last}" if first else last


def listing(names: Iterable[str], most: int = 6) -> str:
    """Quoted names for a sentence: 'A', 'B' and 'C', with a count for those past `most`."""
    quoted = [f"'{name}'" for name in names]
    if len(quoted) > most:
        quoted[most:] = [f"{len(quoted) - most:,} more"]
    return quoted[0] if len(quoted) == 1 else f"{', '.join(quoted[:-1])} and {quoted[-1]}"


def named(noun: str, names: Iterable[str]) -> str:
    """`node 'A'` or `nodes 'A' and 'B'`."""
    every = list(names)
    return f"{noun}{'s' if len(every) > 1 else ''} {listing(every)}"
