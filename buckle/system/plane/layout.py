"""The directions of a plane frame's members and supports."""

from typing import TYPE_CHECKING

import numpy as np

from buckle.arrays import EPSILON, FloatArray
from buckle.model.frame import Frame
from buckle.model.planes import VERTICAL
from buckle.system.layout import Layout

if TYPE_CHECKING:
    from buckle.system.system import System

#: The columns of a table of nodes.
UX, UY, RZ = range(3)


class PlaneLayout(Layout):
    def __init__(self, frame: Frame, system: "System") -> None:
        super().__init__(frame, system)
        #: Of each member's angle to x.
        self.cos, self.sin = self.direction.T.copy()
        #: The cosine and sine of the angle of each node's own axes.
        self.axes: FloatArray = np.tile([1.0, 0.0], (len(self.node_names), 1))
        for name, support in frame.supports.items():
            if support.angle:
                angle = np.radians(support.angle % 360)
                direction = np.array([np.cos(angle), np.sin(angle)])
                # What rounding leaves of cos 90° is zero.
                self.axes[self.node_index[name]] = np.where(np.abs(direction) < 4 * EPSILON, 0.0, direction)

    @property
    def across(self) -> FloatArray:
        return np.column_stack([-self.sin, self.cos])

    @property
    def upright(self) -> FloatArray:
        """The top is the side nearest to up, or else that towards -x. An arch has it where its chord would."""
        chord = self.direction.copy()
        for arch in self.arches:
            chord[arch] = self.length[arch] @ self.direction[arch]
        x, y = chord.T
        turned = self.per_member(lambda p: p.lateral.roll % 360 != 0) > 0
        return np.sign(np.where(np.abs(x) < VERTICAL * np.abs(y), y, x)) * (1 - 2 * turned)

    def to_node_axes(self, table: FloatArray) -> FloatArray:
        return _turned(table, self.axes[:, 0], -self.axes[:, 1])

    def to_frame_axes(self, table: FloatArray) -> FloatArray:
        return _turned(table, self.axes[:, 0], self.axes[:, 1])


def plane(layout: Layout) -> PlaneLayout:
    """For code that holds only in the plane, and is never given another frame."""
    assert isinstance(layout, PlaneLayout)
    return layout


def _turned(table: FloatArray, cos: FloatArray, sin: FloatArray) -> FloatArray:
    x, y, rotation = table.T
    return np.column_stack([cos * x - sin * y, sin * x + cos * y, rotation])
