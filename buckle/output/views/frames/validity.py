"""The output of `validate`."""

from buckle.arrays import FloatArray
from buckle.errors import Notice
from buckle.output.document import Block, Paragraph
from buckle.output.pictures.panel import Panel
from buckle.output.views.frames.phrases import frame_data
from buckle.output.views.view import Data, View
from buckle.system.layout import Layout
from buckle.wording import counted


class ValidityView(View):
    def __init__(self, layout: Layout, errors: tuple[Notice, ...] = (), motion: FloatArray | None = None) -> None:
        self.layout, self.frame, self.warnings = layout, layout.frame, layout.frame.warnings
        self.errors, self.motion = errors, motion
        self.counts = {
            "node": len(self.frame.nodes),
            "member": len(self.frame.members),
            "combination": len(self.frame.combinations),
        }

    def blocks(self) -> list[Block]:
        size = ", ".join(counted(count, noun) for noun, count in self.counts.items() if count)
        doubts = f" See the {counted(len(self.warnings), 'warning')}." * bool(self.warnings)
        return [
            Paragraph(f"{'Readable, but a mechanism' if self.errors else 'Valid, and no mechanism'}: {size}.{doubts}")
        ]

    def panels(self) -> list[Panel]:
        from buckle.output.pictures.frames import Drawing

        drawing = Drawing(self.layout)
        return [drawing.model("Model"), *([] if self.motion is None else [drawing.mechanism(self.motion)])]

    def data(self) -> Data:
        return frame_data(self.frame) | self.rows()[0]

    def rows(self) -> list[Data]:
        return [{"valid": not self.errors, **{f"{noun}_count": count for noun, count in self.counts.items()}}]
