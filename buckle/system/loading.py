"""A frame's loads in any combination, and what they come to on the pieces of a mesh."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.system.layout import Layout
from buckle.system.mesh import Mesh


@dataclass(frozen=True)
class Loading:
    """Loads on one mesh. Those on members are in the members' axes."""

    #: On each node, in the frame's axes, with the ends' shares of the loads along members.
    node_forces: FloatArray
    #: Of each node's support, in its axes.
    movements: FloatArray
    #: By how much each member would lengthen if it were free.
    expansion: FloatArray
    #: Load per length on each piece, `mean + slope * xi`.
    across: FloatArray
    #: Point loads on each piece: at its start and its end, the force across it and the moment.
    points: FloatArray
    #: The axial force in each piece while neither end of its member moves.
    axial: FloatArray
    #: Before any is passed to the ends of members: the loads on nodes, and those along the pieces, spread and at their
    #: ends.
    applied: FloatArray
    along: FloatArray
    pushes: FloatArray

    @property
    def bends(self) -> BoolArray:
        """The pieces that carry a load across them, or a moment."""
        loads = np.hstack([part.reshape(len(self.axial), -1) for part in (self.across, self.points)])
        return np.count_nonzero(loads, axis=1) > 0


class Loads(ABC):
    """Every load of a frame. A `scale` gives a multiplier for each, in the frame's order."""

    def __init__(self, layout: Layout) -> None:
        self.layout, loads = layout, layout.frame.loads
        self.constant = np.array([load.constant for load in loads], dtype=bool)
        # Case 0 is that of the loads that have none.
        self._cases: dict[str | None, int] = {None: 0}
        self._case = np.array([self._cases.setdefault(load.case, len(self._cases)) for load in loads], dtype=np.intp)

    def scale(self, factors: Mapping[str, float] | None) -> FloatArray:
        """The multipliers in a combination; with none, all loads act once."""
        of_case = np.full(len(self._cases), 1.0 if factors is None else 0.0)
        of_case[0] = 1.0
        for case, factor in (factors or {}).items():
            if case in self._cases:
                of_case[self._cases[case]] = factor
        return self.layout.frame.load_factor * of_case[self._case]

    @abstractmethod
    def steps(self, *, axial_only: bool = False) -> tuple[IntArray, FloatArray]:
        """The members and places where a load starts, ends or stands."""

    @abstractmethod
    def on(self, mesh: Mesh, scale: FloatArray) -> Loading:
        """The loads on a mesh that is cut at all their `steps`."""
