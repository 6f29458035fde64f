"""What the check of a frame asks of a design code."""

from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np

from buckle.arrays import BoolArray, FloatArray
from buckle.design.member import Demand, Working
from buckle.design.section import CrossSection
from buckle.model.frame import Frame


class Code(ABC):
    name: ClassVar[str]
    #: What gives a brace a hundredth of the force that it holds.
    brace_clause: ClassVar[str]
    #: How many times that a brace gets from the force in a beam's flange.
    flange_factor: ClassVar[float] = 1.0
    #: The share of every stiffness that its second-order analysis keeps.
    stiffness_share: ClassVar[float] = 1.0

    @property
    def load_factor(self) -> float:
        """On the loads, for the second-order analysis alone."""
        return 1.0

    def kept_stiffness(self, _section: CrossSection, compression: FloatArray) -> FloatArray:
        """The share of EI that yielding leaves under this force."""
        return np.ones(len(compression))

    def for_forces(self, frame: Frame, _kept: FloatArray) -> Frame:
        """The frame of the second-order analysis, given each member's `kept_stiffness`."""
        return frame

    def for_modes(self, frame: Frame) -> Frame:
        """The frame whose modes give the critical forces."""
        return frame

    @abstractmethod
    def tilt(self, height: float, columns: int) -> float: ...

    @abstractmethod
    def mode_slope(self, section: CrossSection, way: int, critical: FloatArray, steep: BoolArray) -> FloatArray:
        """The steepest of an imperfection, in members that buckle in its mode at these forces."""

    @abstractmethod
    def rate(self, section: CrossSection, d: Demand, working: Working) -> None:
        """Apply every clause."""

    @abstractmethod
    def route(self, critical_factor: float | None, tilt: str) -> str:
        """How the frame was analysed, in words."""
