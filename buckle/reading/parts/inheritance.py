"""The entries that a member takes its properties from."""

from collections.abc import Callable
from math import inf
from typing import Any

from buckle.reading.context import RAW, Entry, spot
from buckle.reading.syntax.tree import Spot


class Levels:
    """A member's entry and those that it inherits from, nearest first."""

    def __init__(self, entries: list[Entry]) -> None:
        self.entries = entries
        #: Every key with the value that wins.
        self.nearest: Entry = {}
        self._levels: dict[str, int] = {}
        for number, entry in reversed(list(enumerate(entries))):
            self.nearest |= entry
            self._levels |= dict.fromkeys(entry, number)
        self.get: Callable[..., Any] = self.nearest.get

    def level(self, key: str) -> float:
        return self._levels.get(key, inf)

    def spot(self, key: str) -> Spot:
        """Where a key was typed; or its member, if it comes with a section that is only named."""
        entry = self.entries[int(self.level(key))]
        return spot(entry if RAW in entry else self.entries[0], key)

    def stiffness(self, whole: str, *products: tuple[str, str], share: float = 1.0) -> float | None:
        """`EI`, or this share of `E` times `I`: whichever has the nearest key."""
        ways = [(self.level(whole), self.get(whole))]
        for first, second in products:
            if self.get(first) and type(self.get(second)) is float:
                ways.append((min(self.level(first), self.level(second)), share * self.get(first) * self.get(second)))
        return min(ways, key=lambda way: way[0])[1]
