"""The output of `kfactor`."""

from math import inf

from buckle.api.hand.kfactor import ChartFactor
from buckle.api.results import Data, as_data
from buckle.output.document import Block, Paragraph
from buckle.output.views.view import ResultView
from buckle.wording import number


class ChartView(ResultView[ChartFactor]):
    def blocks(self) -> list[Block]:
        result = self.result
        a, b = (inf if G is None else G for G in (result.ga, result.gb))
        ends = f"G is {a:.6g} and {b:.6g}, in a {'sway' if result.sway else 'braced'} frame."
        return [
            Paragraph(f"K = {number(result.K, 7)}", strong=True),
            Paragraph(f"{ends} The chart takes all columns to buckle together; 'buckle solve' does not."),
        ]

    def rows(self) -> list[Data]:
        return [as_data(self.result)]
