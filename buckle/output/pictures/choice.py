"""The drawing that suits a frame."""

from buckle.output.pictures.frames import Drawing
from buckle.output.pictures.space import SpaceDrawing
from buckle.system.layout import Layout


def drawing(layout: Layout) -> Drawing | SpaceDrawing:
    return SpaceDrawing(layout) if layout.frame.in_space else Drawing(layout)
