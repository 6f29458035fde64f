"""What acts one way only, and the states that it can be in."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray


class OneWay(NamedTuple):
    """The *parts* that are either open or closed are the `bars`, then the `supports` and then the `springs`."""

    bars: IntArray
    #: For each bar: +1 if it only pulls, and -1 if it only pushes.
    sense: FloatArray
    #: Their nodes, and the stiffness of each spring.
    supports: IntArray
    springs: IntArray
    stiffness: FloatArray
    #: The members whose foundation only pushes.
    beds: IntArray

    @property
    def parts(self) -> int:
        return len(self.bars) + len(self.supports) + len(self.springs)

    def any(self) -> bool:
        return bool(self.parts or len(self.beds))

    @property
    def lifts(self) -> bool:
        return bool(len(self.supports) or len(self.springs) or len(self.beds))

    def split(self, which: BoolArray) -> tuple[IntArray, IntArray, IntArray]:
        """The members, the nodes of the supports and those of the springs, among these parts."""
        bars, supports, springs = np.split(which, np.cumsum([len(self.bars), len(self.supports)]))
        return self.bars[bars], self.supports[supports], self.springs[springs]


@dataclass(frozen=True, eq=False)
class Contact:
    """Which parts are slack or lifted, and what then holds a frame that would be a mechanism."""

    open: BoolArray
    #: Where foundations have lifted: rows of a member and two distances along it, in order.
    gaps: FloatArray = field(default_factory=lambda: np.zeros((0, 3)))
    #: The members whose tension alone holds some motion, with that tension. It resists the turn of their chords.
    strings: IntArray = field(default_factory=lambda: np.zeros(0, dtype=np.intp))
    tensions: FloatArray = field(default_factory=lambda: np.zeros(0))
    #: Unloaded nodes between slack bars. They move as the mean of their neighbours.
    adrift: IntArray = field(default_factory=lambda: np.zeros(0, dtype=np.intp))
    #: Only while a state is sought: the stiffness that is left to what is open, and an EA in place of a rigid one.
    trace: float = 0.0
    common: float = np.inf

    @classmethod
    def closed(cls, parts: OneWay) -> Self:
        return cls(np.zeros(parts.parts, dtype=bool))

    def bare(self, switched: BoolArray | bool = False) -> "Contact":
        """Only what is open, once these parts have changed their state."""
        return Contact(self.open ^ switched, self.gaps)

    @property
    def any_open(self) -> bool:
        return bool(self.open.any() or len(self.gaps))

    @cached_property
    def key(self) -> tuple[bytes | float, ...]:
        arrays = self.open, self.gaps, self.strings, self.tensions, self.adrift
        return *(each.tobytes() for each in arrays), self.trace, self.common
