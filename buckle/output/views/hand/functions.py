"""The output of `functions`."""

from collections.abc import Iterator

import numpy as np

from buckle.api.hand.functions import StabilityFunctions
from buckle.api.results import Data, as_data
from buckle.output.document import Block, Heading, Paragraph, Table
from buckle.output.pictures.charts import series_chart
from buckle.output.pictures.panel import Panel
from buckle.output.views.view import ResultView
from buckle.wording import fixed, number

_GROUPS = {
    "Stiffness and carry-over": ("s", "c", "sc", "s_pinned"),
    "No-shear sway, and the fixed-end moment of a uniform load": ("m", "n", "o", "f"),
    "Livesley": ("phi1", "phi2", "phi3", "phi4", "phi5", "phi6", "phi7"),
    "Berry": ("berry_psi", "berry_phi", "berry_chi"),
    "With the joints and gussets": ("s_changed", "c_changed", "sc_changed"),
}


class FunctionsView(ResultView[StabilityFunctions]):
    def rows(self) -> list[Data]:
        return as_data(self.result.rows, self.result.absent)

    def panels(self) -> Iterator[Panel]:
        """Over the range of the rows, but at many more points."""
        given = [row.rho for row in self.result.rows]
        low, high = (min(given), max(given)) if np.ptp(given) else (min(given[0], 0), max(given[0], 4))
        table = self.result.internals(rho := np.linspace(low, high, 1201))
        for title, keys in _GROUPS.items():
            if keys[0] in table:
                yield series_chart(title, ("rho", "Value"), {key: (rho, table[key]) for key in keys}, limits=(-10, 10))

    def blocks(self) -> Iterator[Block]:
        yield Paragraph("rho is P over the Euler load of the pinned member, and negative in tension. A dash is a pole.")
        rows = self.rows()
        for title, keys in _GROUPS.items():
            if keys[0] not in self.result.absent:
                yield Heading(title)
                yield Table(
                    ["rho", *keys],
                    "r" * (len(keys) + 1),
                    [[number(row["rho"], 8), *(fixed(row[key], 5) for key in keys)] for row in rows],
                )
