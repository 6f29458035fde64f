"""What `column --elastica` adds."""

from collections.abc import Iterator
from dataclasses import asdict

from buckle.api.results import Data
from buckle.classical.elastica import Elastica
from buckle.output.document import Block, Heading, Table
from buckle.output.views.view import View
from buckle.wording import number


class ElasticaView(View):
    def __init__(self, result: Elastica) -> None:
        self.result = result

    def blocks(self) -> Iterator[Block]:
        result = self.result
        yield Heading(f"Elastica, at a largest slope of {result.angle:g}°")
        values = (result.load_ratio, result.deflection_ratio, result.shortening_ratio)
        yield Table(
            ["Load / critical load", "Deflection / L", "Shortening / L"],
            "rrr",
            [[number(value, 7) for value in values]],
        )

    def rows(self) -> list[Data]:
        return [{f"elastica_{key}": value for key, value in asdict(self.result).items()}]
