"""The rows of the tables, which tests/sections/build_tables.py writes. A table is read when it is first asked for."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from buckle.sections.designations import Finish, designation
from buckle.sections.shapes import SHAPES, Geometry


class Table(NamedTuple):
    #: That of its lengths.
    unit: str
    #: The `family` of each designation in it.
    families: tuple[str, ...]
    finish: Finish | None = None


#: By the names of their files.
TABLES = {
    "IPE": Table("mm", ("IPE",)),
    "HE": Table("mm", ("HEA", "HEB", "HEM")),
    **{name: Table("mm", (name,)) for name in ("HD", "UB", "UC", "UPE", "UPN", "PFC", "CHS")},
    "RHS-hot": Table("mm", ("RHS", "SHS"), "hot"),
    "RHS-cold": Table("mm", ("RHS", "SHS"), "cold"),
    **{name: Table("in", (name,)) for name in ("W", "S", "M", "HP", "C", "MC", "WT", "MT", "ST", "L")},
    "HSS": Table("in", ("HSS",), "cold"),
    "Pipe": Table("in", ("PIPESTD", "PIPEXS", "PIPEXXS")),
    "W-metric": Table("mm", ("W",)),
    "L-metric": Table("mm", ("L",)),
}
FAMILIES = frozenset(family for table in TABLES.values() for family in table.families)
# The columns that hold the AISC Manual's own constants, each with its power of length. The rest are sizes.
_PUBLISHED = {
    "A": 2,
    **dict.fromkeys(("I", "I_lateral", "I_product", "J"), 4),
    "Cw": 6,
    **dict.fromkeys(("Wel", "Wpl", "Wel_lateral", "Wpl_lateral"), 3),
    "shear_centre": 1,
}


@dataclass(frozen=True)
class Rolled:
    """A section of the catalogue. `scale` is the size of its `unit` in the units that are wanted."""

    name: str
    #: A key of `SHAPES`.
    kind: str
    unit: str
    finish: Finish | None
    #: Those of its name.
    numbers: tuple[float, ...]
    cells: Mapping[str, str] = field(compare=False)

    def sizes(self, scale: float = 1.0) -> dict[str, float]:
        return {
            key: float(text) * (1 if key == "slope" else scale)
            for key, text in self.cells.items()
            if text and key not in _PUBLISHED
        }

    def published(self, scale: float = 1.0) -> dict[str, float]:
        """The `shear_centre` is a channel's z."""
        return {key: float(text) * scale**power for key, power in _PUBLISHED.items() if (text := self.cells.get(key))}

    def geometry(self, scale: float = 1.0) -> Geometry:
        """What its sizes give, but for the constants that are published."""
        own = SHAPES[self.kind](**self.sizes(scale))
        published: dict[str, Any] = self.published(scale)
        if z := published.get("shear_centre"):
            # Monosymmetry is measured from the shear centre, and moves with it.
            moved = own.monosymmetry[1] + z - own.shear_centre[1]
            published |= {"shear_centre": (0.0, z), "monosymmetry": (0.0, moved)}
        return replace(own, **published)


@cache
def family(letters: str) -> tuple[Rolled, ...]:
    """Its sections, in the order of `TABLES`."""
    return tuple(row for name, table in TABLES.items() if letters in table.families for row in _read(name)[letters])


@cache
def _read(name: str) -> dict[str, list[Rolled]]:
    table = TABLES[name]
    found: dict[str, list[Rolled]] = {letters: [] for letters in table.families}
    with (Path(__file__).with_name("tables") / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        for cells in csv.DictReader(file):
            own, kind = cells.pop("name"), cells.pop("type")
            parts = designation(own)
            assert parts is not None
            found[parts.family].append(Rolled(own, kind, table.unit, table.finish, parts.numbers, cells))
    return found
