"""Words that may be a parameter or a unit."""

import pytest

import buckle
from tests.frames import column, read


def loaded(text, **parameters):
    frame = column() | {"units": {"force": "kN", "length": "m"}, "parameters": {"P": 100, **parameters}}
    return read(frame | {"loads": [{"node": "B", "fy": text}]})


@pytest.mark.parametrize(
    ("text", "name"), [("P*n", "N"), ("100*n", "N"), ("P/M", "m"), ("P*TF", "tf"), ("P*lB", "Lb"), ("P*kn", "Kn")]
)
def test_a_factor_that_misses_a_parameter_by_its_case_is_refused(text, name):
    with pytest.raises(buckle.InputError, match=f"the parameter '{name}', or the unit"):
        loaded(text, **{name: 4})


@pytest.mark.parametrize(
    ("text", "parameters", "value", "reading"),
    [
        ("P*N", {"n": 4}, 0.1, "read as the unit N and not as the parameter 'n'"),
        ("100 n", {"N": 4}, 0.1, "read as the unit N and not as the parameter 'N'"),
        ("100 N", {"N": 4}, 0.1, "read as the unit and not as the parameter"),
        ("2 kN/m*3 m", {"m": 4}, 6, "read as the unit and not as the parameter"),
        ("100*N", {"N": 4}, 400, "read as the parameter and not as the unit"),
        ("P*n", {}, 0.1, "no parameter, and so is read as the unit N"),
        ("P*K", {}, 100, "no parameter, and so is read as the unit K"),
        ("P*cm", {}, 1, "no parameter, and so is read as the unit cm"),
        ("F", {"F": "P*dm"}, 10, "no parameter, and so is read as the unit dm"),
        ("P*N", {"N": 4}, 400, None),
        ("2*N", {"N": "4 kN"}, 8, None),
        ("100 N", {"n": 4}, 0.1, None),
        ("P*kN", {}, 100, None),
        ("100*N", {}, 0.1, None),
        ("2 kN/m^2 * 1 m^2 * P", {"M": 3}, 200, None),
    ],
)
def test_the_reading_that_was_taken_is_said(text, parameters, value, reading):
    frame = loaded(text, **parameters)
    assert frame.loads[0].force[1] == pytest.approx(value)
    assert [(n.code, reading in n.message) for n in frame.warnings] == [("ambiguous", True)] * bool(reading)


def test_a_value_that_is_set_does_not_take_the_unit_of_the_one_it_replaces(run):
    frame = column(EI="EI") | {"units": {"force": "kN", "length": "m"}, "parameters": {"EI": "12 MN m^2"}}
    assert "so is read in kN*m^2" in run("solve", frame, "--set", "EI=14").text
    assert run("solve", frame, "--set", "EI=14 MN m^2").err == ""
