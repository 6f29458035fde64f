"""Lengths as American drawings write them. Expected values are in inches, by hand."""

from math import pi

import pytest

import buckle
from tests.frames import codes, column, read


def post(height, length="in", **parameters):
    frame = column() | {"units": {"force": "kip", "length": length}, "parameters": {"L": 240, **parameters}}
    return frame | {"nodes": {"A": [0, 0], "B": [0, height]}, "members": {"AB": {"from": "A", "to": "B", "EI": 3e6}}}


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        *((text, 150) for text in ("12 ft-6 in", "12ft-6in", "12ft6in", "12 ft 6 in", "12 ft. 6 in.", "12 FT-6 IN")),
        *((text, 150) for text in ("12'-6\"", "12' 6\"", "12'6\"", "12'-6", "12'-6''", "12′–6″", "12’-6”", "12.5'")),
        *((text, 150.5) for text in ("12'-6 1/2\"", "12'-6-1/2\"", "12'-6½\"", "12 ft-6 1/2 in", "12'-6.5\"")),
        ("12 feet 6 inches", 150),
        ("12'-0\"", 144),
        ("12'-1/2\"", 144.5),
        ("12'-0 3/16\"", 144.1875),
        ("12'-6⁵⁄₁₆\"", 150.3125),
        ("12 1/2 ft", 150),
        ("150-1/2 in", 150.5),
        ("150-½ in", 150.5),
        ("150 1/2", 150.5),
        ('301/2"', 150.5),
        ("-12'-6\"", -150),
        ("-12 ft-6 in", -150),
        ("2*12'-6\"", 300),
        ("12'-6\"/2", 75),
        ("L-12'-6\"", 90),
        ("L - 12 ft-6 in", 90),
        ("20'-0\" - 7'-6\"", 150),
        ('12\'-6" + 6"', 156),
        # Subtractions, which the first release read so too.
        ("12 ft - 6 in", 138),
        ("L/20 ft - 6 in", 138),
        ("12 ft-2*3 in", 138),
    ],
)
def test_read_with_no_doubt(text, inches):
    frame = read(post(text))
    assert frame.nodes["B"][1] == pytest.approx(inches, rel=1e-14)
    assert codes(frame) == []


@pytest.mark.parametrize(
    ("text", "inches", "reading"),
    [
        ("12' - 6\"", 138, "subtraction"),
        ("12 ft -6 in", 138, "subtraction"),
        ("12 ft-18 in", 126, "subtraction"),
        ("12.5 ft-6 in", 144, "subtraction"),
        ("12 ft-6", 138, "subtraction"),
        ("L/2-1/2 in", 119.5, "subtraction"),
        ("L/20 ft-6 in", 138, "subtraction"),
        ("150-1/2", 149.5, "subtraction"),
        ("150-3/2 in", 148.5, "subtraction"),
        ("150-6", 144, "subtraction"),
        ("2*12 ft-6 in", 300, "one length"),
    ],
)
def test_a_second_reading_is_warned_of(text, inches, reading):
    frame = read(post(text))
    assert frame.nodes["B"][1] == pytest.approx(inches, rel=1e-14)
    assert [(notice.code, reading in notice.message, bool(notice.line)) for notice in frame.warnings] == [
        ("ambiguous", True, True)
    ]


@pytest.mark.parametrize("text", ["12'-18\"", "12'- 6\"", "12.5'-6\"", "12'-6 3/2\"", "12'-6 1/0\"", "'6", "12\"6'"])
def test_what_no_drawing_has_is_refused(text):
    with pytest.raises(buckle.InputError):
        read(post(text))


def test_marks_need_no_quoting_in_yaml_and_convert_to_metres():
    text = "units: {force: kN, length: m}\nnodes: {A: [0, 0], B: [0, 12'-6\"]}\nmembers: {c: {from: A, to: B, EI: 1e4}}"
    assert buckle.loads(text).nodes["B"] == pytest.approx((0, 3.81))


def test_in_flags(run):
    flags = ["--length", "12'-6\"", "--E", "29000 ksi", "--section", 'rectangle, b=2-1/2", h=3"', "--brace", "6'-3\""]
    found = run("column", "--bc", "pinned-pinned", *flags, "--json").json
    assert found["critical_load"] == pytest.approx(pi**2 * 29000 * 2.5 * 27 / 12 / 75**2)
    assert (found["units"]["length"], found["warnings"]) == ("in", [])
    assert "subtraction" in run("column", "--bc", "fixed-free", "--length", "12' - 6\"", "--EI", "3e6 kip in^2").err
    euler = pi**2 * 3e6 / 150**2
    assert run("solve", post("L"), "--set", "L=12'-6\"", "--json").json["critical_factor"] == pytest.approx(euler)
