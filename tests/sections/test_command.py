"""`buckle section`. Published values are from SCI P387 and the AISC shapes database v16."""

import csv
import io
import subprocess
import sys
from math import pi

import pytest

import buckle


@pytest.mark.parametrize(
    ("name", "units", "expected", "tolerance"),
    [
        ("UB 457x191x98", "kN,cm", {"I_lateral": 2350, "J": 121, "Cw": 1.18e6}, 0.02),
        ("W18x35", "kip,in", {"A": 10.3, "I": 510, "I_lateral": 15.3, "J": 0.506, "Cw": 1140}, 1e-12),
        ("W18x35", "N,mm", {"A": 10.3 * 25.4**2, "J": 0.506 * 25.4**4, "Cw": 1140 * 25.4**6}, 1e-12),
        ("W18x35, axis=minor", "kip,ft", {"I": 15.3 / 12**4, "I_lateral": 510 / 12**4}, 1e-12),
        ("HSS6x6x1/4", "kip,in", {"A": 5.24, "I": 28.6, "J": 45.6}, 1e-12),
        ("CHS 168,3x8", "N,mm", {"A": pi * 8 * 160.3, "J": pi / 32 * (168.3**4 - 152.3**4)}, 1e-12),
        ("rectangle, b=2, h=3cm", "N,cm", {"I": 4.5, "I_lateral": 2, "Wpl": 4.5, "radius": 0.75**0.5}, 1e-12),
    ],
)
def test_constants(run, name, units, expected, tolerance):
    found = run("section", name, "--units", units, "--json").json
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=tolerance)


def test_the_units_are_the_sections_own_unless_given():
    names = ("IPE 300", "W18x35", "rolled, name=W18x35", "circle, d=0.1m", "circle, d=2in", "circle, d=2")
    found = [buckle.section(name).units for name in names]
    assert [units and units.length for units in found] == ["mm", "in", "in", "mm", "in", None]
    assert pytest.approx(2500 * pi) == buckle.section("circle, d=0.1m").A


def test_a_slope_has_no_unit():
    metres, millimetres = (buckle.section("UPN 200", units=units) for units in ("kN,m", "N,mm"))
    assert (metres.sizes["slope"], metres.Cw * 1e18) == pytest.approx((0.08, millimetres.Cw))


def test_the_manuals_angle_and_channel():
    """An L8x6x7/8 has Iz = 18.9, Iw = 88.4 and tan(alpha) = 0.546. A C15x50 has x = 0.799 and eo = 0.583."""
    major, minor, angle = buckle.section("L8x6x7/8").principal
    assert (major, minor, angle) == pytest.approx((88.4, 18.9, -28.6), rel=5e-3)
    assert buckle.section("C15x50").shear_centre == pytest.approx((0, -1.382))
    assert buckle.section("C15x50, axis=minor").shear_centre == pytest.approx((1.382, 0))


def test_a_hollow_section_on_its_side():
    upright, turned = (buckle.section("RHS 200x100x8 cold" + axis) for axis in ("", ", axis=minor"))
    drawn = buckle.section("box, h=100, b=200, t=8, r=20", units="N,mm")
    assert (turned.I, turned.Wpl, turned.J) == pytest.approx((drawn.I, drawn.Wpl, upright.J))
    assert (turned.sizes["h"], turned.sizes["b"]) == (100, 200)


def test_the_table_and_the_csv(run):
    text = run("section", "L", "4x3x1/4").text
    assert all(part in text for part in ("L4x3x1/4: angle", "A * 1.69 in²", "principal axes are skew", "AISC Manual"))
    (row,) = csv.DictReader(io.StringIO(run("section", "IPE 300", "--format", "csv").out))
    assert (row["name"], row["length_unit"], float(row["sides_greatest"])) == ("IPE 300", "mm", 75)


def test_a_built_up_column_has_no_lateral_constants(run):
    name = "laced, chord_area=2, h=10, panel=10, diagonal_area=1, crossed=true"
    assert [run("section", name, "--json").json[key] for key in ("I", "I_lateral", "J")] == [100, None, None]
    assert "I_lateral" not in run("section", name).text


@pytest.mark.parametrize(
    ("name", "A"),
    [
        ("tee, h=100, b=30, tw=10, tf=60", 2200),
        ("I, h=40, b=200, tw=150, tf=10", 7000),
        ("angle, h=12, b=12, t=10", 140),
    ],
)
def test_a_block_with_notches_has_no_torsion_constant(run, name, A):
    found = run("section", name, "--json").json
    assert (found["A"], found["J"], found["Cw"]) == (pytest.approx(A), None, None)
    assert [warning["code"] for warning in found["warnings"]] == ["stocky-section"]


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("IPE 301", "Did you mean 'IPE 300'"),
        ("tub, d=1, t=0.1", "Did you mean 'tube'"),
        ("", "starts with nothing"),
        ("tube, d=100mm, t=5", "'t' in the section has no unit"),
        ("tube, d=1", "'t'"),
        ("tube, d=1, t=0.6", "is impossible"),
        ("channel, h=1e9, b=1, tw=1e-9, tf=1e-9", "a wall is too thin"),
        ("IPE 300, h=200", "'h'"),
        ("IPE 300, name=IPE 200", "twice"),
        ("tube, type=circle, d=1", "twice"),
        ("L 100x10, axis=minor", "takes no 'axis'"),
    ],
)
def test_faults(run, name, said):
    done = run("section", name)
    assert (done.status, said in done.text) == (2, True), done.text


def test_only_the_table_that_is_needed_is_read():
    script = (
        "import sys, buckle; from buckle.sections.rolled import _read; buckle.section('IPE 300');"
        "print(_read.cache_info().currsize, {'structuralcodes', 'scipy'} & {*sys.modules})"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "1 set()\n"
