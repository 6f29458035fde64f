"""Every row of the catalogue, against its own dimensions, its name, and its twin from another source."""

from functools import cache
from pathlib import Path

import pytest

from buckle.sections import rolled
from buckle.sections.catalogue import find
from buckle.sections.shapes import SHAPES

ROWS = {letters: rolled.family(letters) for letters in sorted(rolled.FAMILIES)}
# Kilograms a metre for a square millimetre, and pounds a foot for a square inch.
DENSITY = {"mm": 7850e-6, "in": 490 / 144}
# How far the Manual's constants lie from those of its rounded sizes: the area and the moduli, J, Cw, the shear centre.
# It lists no radii, so those here end at its k, which overstates them in S, M, HP and C shapes. And it takes sloping
# flanges as level for Cw and the shear centre, which then exceed those of finite elements too.
MANUAL = {
    "W": (0.015, 0.025, 0.07),
    "WT": (0.02, 0.02, 0.03),
    "HP": (0.03, 0.15, 0.03),
    "M": (0.07, 0.3, 0.05),
    "MT": (0.05, 0.3, 0.04),
    "S": (0.045, 0.15, 0.17),
    "ST": (0.045, 0.15, 0.4),
    "C": (0.05, 0.15, 0.36, 0.17),
    "MC": (0.035, 0.2, 0.32, 0.16),
    "L": (0.07, 0.1, 0.12),
    "HSS": (0.02, 0.045),
    **dict.fromkeys(("PIPESTD", "PIPEXS", "PIPEXXS"), (0.035, 0.035)),
}


@cache
def from_sizes(row):
    return SHAPES[row.kind](**row.sizes())


def test_every_file_is_a_table():
    folder = Path(rolled.__file__).with_name("tables")
    assert {path.stem for path in folder.glob("*.csv")} == {*rolled.TABLES}
    assert sum(len(path.read_text().splitlines()) - 1 for path in folder.glob("*.csv")) == sum(map(len, ROWS.values()))


@pytest.mark.parametrize("letters", ROWS)
def test_every_row_has_every_constant_and_a_name_of_its_own(letters):
    rows = ROWS[letters]
    assert len(
        {(row.finish, *(round(number, 2 + (row.unit == "in")) for number in row.numbers)) for row in rows}
    ) == len(rows)
    for row in rows:
        geometry = from_sizes(row)
        assert [key for key, value in vars(geometry).items() if value is None] == ["lattice"], row.name
        assert min(geometry.A, geometry.J, geometry.I_lateral) > 0, row.name
        assert (geometry.Cw > 0) == (row.kind not in ("tube", "box")), row.name
    for row in rows[::40]:
        assert find(row.name + f" {row.finish}" * (letters in ("RHS", "SHS"))).section == row


@pytest.mark.parametrize("letters", MANUAL)
def test_the_manuals_constants_against_its_dimensions(letters):
    plain, *others = MANUAL[letters]
    tolerances = dict(zip(("J", "Cw", "shear_centre"), others, strict=False))
    for row in (row for row in ROWS[letters] if row.unit == "in"):
        published, own = row.published(), from_sizes(row)
        assert published.keys() >= {"A", "I", "I_lateral", "Wel", "Wpl", "Wel_lateral", "Wpl_lateral", *tolerances}
        for key, value in published.items():
            expected = own.shear_centre[1] if key == "shear_centre" else getattr(own, key)
            assert abs(value / expected - 1) < tolerances.get(key, plain), (row.name, key)


@pytest.mark.parametrize("letters", ["HD", "UB", "UC", "PFC", "W", "WT", "HP", "S", "ST", "C", "MC", "M", "MT"])
def test_the_mass_in_a_name_is_that_of_the_area(letters):
    """Some names are nominal: M3x2.9 weighs 3.1 lb/ft, and W360x170x58 56.6 kg/m."""
    for row in ROWS[letters]:
        area = row.published().get("A") or from_sizes(row).A
        nominal = row.name in ("M3x2.9", "M4x4.08", "C3x3.5")
        assert abs(row.numbers[-1] / (area * DENSITY[row.unit]) - 1) < (0.07 if nominal else 0.025), row.name


@pytest.mark.parametrize("letters", ["IPE", "UPE", "UPN", "PFC", "CHS", "SHS", "RHS", "L", "HSS"])
def test_the_sizes_in_a_name_are_the_rows(letters):
    """The Manual gives three digits, and for an HSS the design wall, which is 0.93 of that in the name."""
    for row in ROWS[letters]:
        sizes, named = row.sizes(), row.numbers[:2] if letters == "PFC" else row.numbers
        sizes["t"] = sizes.get("t", 0) / (0.93 if letters == "HSS" else 1)
        own = [sizes[key] for key in ("d", "h", "b", "t") if key in sizes][: len(named)]
        assert own == pytest.approx(named, rel=0.01 if row.unit == "in" else 1e-12), row.name


def test_the_he_series_against_each_other():
    """HEB has the depth of its name, and that width up to 300. HEA is lighter in every way, and HEM heavier."""
    series = [{row.numbers[0]: row.sizes() for row in ROWS[letters]} for letters in ("HEA", "HEB", "HEM")]
    for size, b in series[1].items():
        a, m = series[0][size], series[2][size]
        assert (b["h"], b["b"], a["b"], a["r"], m["r"]) == (size, min(size, 300), b["b"], b["r"], b["r"])
        assert all(a[key] < b[key] < m[key] for key in ("h", "tw", "tf"))


@pytest.mark.parametrize(("letters", "twins", "torsion"), [("UB", 176, 0.07), ("UC", 39, 0.07), ("HD", 24, 0.025)])
def test_metric_sections_against_their_twins_in_the_manual(letters, twins, torsion):
    """A twin has the same plates, to 1.2%."""

    def near(one, other):
        return abs(one / other - 1) < 0.012

    american = [(row, row.sizes(25.4)) for row in ROWS["W"] if row.unit == "in"]
    found = 0
    for row in ROWS[letters]:
        size, own = row.sizes(), from_sizes(row)
        for twin, other in american:
            if near(other["h"], size["h"]) and all(near(other[key], size[key]) for key in ("tf", "b", "tw")):
                published, found = twin.published(25.4), found + 1
                assert pytest.approx((published["A"], published["I"]), rel=0.02) == (own.A, own.I), row.name
                assert pytest.approx(published["J"], rel=torsion) == own.J, row.name
                break
    assert found == twins
