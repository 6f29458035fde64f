"""Bytes as editors save them, to text."""

import codecs
import re
import sys
from pathlib import Path

from buckle import limits
from buckle.errors import InputError, Notice

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPACES = re.compile("[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff]")
# Word processors turn the hyphen that starts a list item into a dash.
_DASHES = re.compile("^([ \t]*)[\u2010-\u2014\u2212](?=[ \t])", re.MULTILINE)


def read_bytes(name: str, path: str | Path | None) -> bytes:
    """A file, or standard input if there is no path, up to the size limit."""
    try:
        if path is None:
            data = sys.stdin.buffer.read(limits.FILE_BYTES + 1) if sys.stdin else b""
        else:
            with Path(path).open("rb") as stream:
                data = stream.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise InputError(Notice("unreadable", f"cannot read the file: {cause.lower()}.", name)) from error
    if len(data) > limits.FILE_BYTES:
        raise InputError(Notice("limit", f"the file is larger than the limit of {limits.FILE_BYTES >> 20} MB.", name))
    return data


def decode(data: bytes, name: str) -> tuple[str, tuple[Notice, ...]]:
    """The text, and a warning if its encoding had to be guessed."""
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and len(data) > 3 and (data[0] == 0) != (data[1] == 0):
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    warnings: tuple[Notice, ...] = ()
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            message = (
                f"the file starts as {encoding.upper().removesuffix('-SIG')} but does not go on so. Save it as UTF-8."
            )
            raise InputError(Notice("encoding", message, name, 1, 1)) from error
        text = data.decode("cp1252", "backslashreplace")
        message = "the file is not UTF-8, and was read as Windows-1252. If a name looks wrong, save it as UTF-8."
        line, column = data.count(b"\n", 0, error.start) + 1, error.start - data.rfind(b"\n", 0, error.start)
        warnings = (Notice("encoding", message, name, line, column),)
    if "\0" in text.rstrip("\0"):
        raise InputError(Notice("encoding", "this is not a text file.", name, 1, 1))
    return text, warnings


def tidy(text: str) -> str:
    """One kind of line end and of space, and nothing invisible."""
    text = text.rstrip("\0\x1a")
    if "\r" in text:
        text = re.sub("\r+\n|\r", "\n", text)
    if not text.isascii():
        text = _DASHES.sub(r"\1-", _INVISIBLE.sub("", _SPACES.sub(" ", text)))
    return text
