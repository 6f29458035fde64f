"""The output of `validate`."""

from buckle.api.frames.validate import Validity
from buckle.api.results import Data
from buckle.output.document import Block, Paragraph
from buckle.output.pictures.panel import Panel
from buckle.output.views.frames.phrases import scope_blocks
from buckle.output.views.view import ResultView
from buckle.wording import counted


class ValidityView(ResultView[Validity]):
    def blocks(self) -> list[Block]:
        result = self.result
        counts = {"node": result.node_count, "member": result.member_count, "combination": result.combination_count}
        size = ", ".join(counted(count, noun) for noun, count in counts.items() if count)
        verdict = "Valid, and no mechanism" if result.valid else "Readable, but a mechanism"
        pointer = f" See the {counted(len(result.warnings), 'warning')}." * bool(result.warnings)
        frame = result.internals.frame
        where = {
            "in": " in its plane",
            "out": " in its plane or out of it",
            "both": " in its plane or out of it",
            None: "",
        }
        verdict += where[frame.planes] * result.valid
        return [Paragraph(f"{verdict}: {size}.{pointer}"), *scope_blocks(None, frame.assumed)]

    def panels(self) -> list[Panel]:
        from buckle.output.pictures.choice import drawing

        layout = self.result.internals
        motion = None if self.result.valid else layout.system.free_motion(layout)
        drawn = drawing(layout)
        return [drawn.model("Model"), *([] if motion is None else [drawn.mechanism(motion)])]

    def rows(self) -> list[Data]:
        return [{key: getattr(self.result, key) for key in self.result.LEADING}]
