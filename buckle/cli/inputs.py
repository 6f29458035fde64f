"""The files that a command reads: found from patterns, read once, and kept from being written over."""

import glob
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from buckle.errors import InputError
from buckle.output.saving import File, identity, is_among, refusal

_STANDARD_INPUT = 0


class Contents(NamedTuple):
    data: bytes
    #: In messages.
    name: str


def expand(names: Iterable[str]) -> list[str]:
    """Patterns as a Unix shell expands them, since the shells of Windows do not.

    click does that on Windows only, and to every argument, so that `--set q=2*L` could turn into a file's name. Here a
    name that exists stands for itself, as does a pattern that matches nothing.
    """
    return [file for name in names for file in _matches(name) or [name]]


def _matches(name: str) -> list[str]:
    if name == "-" or os.path.lexists(name):
        return []
    pattern = os.path.expanduser(name)  # noqa: PTH111
    # In a folder such as `job [2]`, the brackets are meant as they stand.
    for attempt in (pattern.replace("[", "[[]"), pattern):
        with suppress(re.error, ValueError):
            if found := [file for file in glob.glob(attempt, recursive=True) if not Path(file).is_dir()]:  # noqa: PTH207
                return sorted(found)
    return []


class Inputs:
    """The frame files of one run, and the `tables` that its flags name."""

    def __init__(self, files: Sequence[str] = (), tables: Sequence[str] = ()) -> None:
        self.files, self.tables = files, tables
        self._streams: dict[str, Contents] = {}

    def contents(self, file: str) -> Contents:
        """Standard input and pipes are kept, as they can be read only once."""
        from buckle.reading.syntax.text import read_bytes

        if file in self._streams:
            return self._streams[file]
        name = "<stdin>" if file == "-" else file
        found = Contents(read_bytes(name, None if file == "-" else file), name)
        if self.is_stream(file):
            self._streams[file] = found
        return found

    @staticmethod
    def is_stream(file: str) -> bool:
        return file == "-" or identity(file) is None

    def protect(self, target: File, name: str) -> None:
        """Refuse to write to a file that is read, or that holds a frame."""
        if identity(target) is None:
            return
        if is_among(target, [_STANDARD_INPUT if file == "-" else file for file in self.files]):
            raise refusal(name, "it is one of the input files")
        if not os.stat(target).st_size:  # noqa: PTH116
            return
        if is_among(target, self.tables) or is_among(target, self._named_tables(target)):
            raise refusal(name, "it is a stress-strain table that the analysis reads")
        # As after `buckle solve -o *.yaml`, where the shell gives the first frame to -o.
        if isinstance(target, str) and target.lower().endswith((".yaml", ".yml", ".json")) and _holds_frame(target):
            raise refusal(name, "it holds a frame, which the results would replace")

    def _named_tables(self, target: File) -> Iterator[File]:
        from buckle.reading.files import Source
        from buckle.reading.syntax.text import decode, tidy

        for file in self.files:
            with suppress(InputError):
                data, name = self.contents(file)
                text = tidy(decode(data, name)[0])
                # Most files name no table, and need not be parsed twice.
                if "stress_strain" not in text.casefold():
                    continue
                try:
                    yield from Source(data, name).tables()
                except InputError:
                    # A fault in the syntax is no reason to lose the table.
                    yield from [target] * (isinstance(target, str) and Path(target).name in text)


def _holds_frame(path: str) -> bool:
    from buckle.reading.files import Source
    from buckle.reading.syntax.text import read_bytes

    with suppress(InputError):
        data = read_bytes(path, path)
        # Earlier results may be large, and need not be parsed.
        return not data.startswith(b'{"format": ') and Source(data, path).is_frame
    return False
