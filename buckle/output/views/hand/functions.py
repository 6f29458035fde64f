"""The output of `functions`."""

from collections.abc import Callable, Iterator
from math import isfinite

import numpy as np

from buckle.arrays import FloatArray
from buckle.output.document import Block, Heading, Paragraph, Table
from buckle.output.pictures.charts import series_chart
from buckle.output.pictures.panel import Panel
from buckle.output.views.view import Data, View
from buckle.wording import fixed, number

_GROUPS = {
    "Stiffness and carry-over": ("s", "c", "sc", "s_pinned"),
    "No-shear sway, and the fixed-end moment of a uniform load": ("m", "n", "o", "f"),
    "Livesley": ("phi1", "phi2", "phi3", "phi4", "phi5", "phi6", "phi7"),
    "Berry": ("berry_psi", "berry_phi", "berry_chi"),
    "With the joints and gussets": ("s_changed", "c_changed", "sc_changed"),
}


class FunctionsView(View):
    def __init__(self, rho: FloatArray, functions: Callable[[FloatArray], dict[str, FloatArray]]) -> None:
        self.rho, self.functions, self.table = rho, functions, functions(rho)

    def rows(self) -> list[Data]:
        columns = {"rho": self.rho, **self.table}
        return [
            {key: v + 0.0 if isfinite(v) else None for key, v in zip(columns, row, strict=True)}
            for row in zip(*(c.tolist() for c in columns.values()), strict=True)
        ]

    def data(self) -> Data:
        return {"rows": self.rows()}

    def panels(self) -> Iterator[Panel]:
        """Over the range of the rows, but at many more points."""
        low, high = (self.rho.min(), self.rho.max()) if np.ptp(self.rho) else (min(self.rho[0], 0), max(self.rho[0], 4))
        table = self.functions(rho := np.linspace(low, high, 1201))
        for title, keys in _GROUPS.items():
            if keys[0] in table:
                yield series_chart(title, ("rho", "Value"), {key: (rho, table[key]) for key in keys}, limits=(-10, 10))

    def blocks(self) -> Iterator[Block]:
        yield Paragraph("rho is P over the Euler load of the pinned member, and negative in tension. A dash is a pole.")
        rows = self.rows()
        for title, keys in _GROUPS.items():
            if keys[0] in self.table:
                yield Heading(title)
                yield Table(
                    ["rho", *keys],
                    "r" * (len(keys) + 1),
                    [[number(row["rho"], 8), *(fixed(row[key], 5) for key in keys)] for row in rows],
                )
