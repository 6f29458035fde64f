"""`buckle.from_dict`."""

from decimal import Decimal
from fractions import Fraction
from math import pi

import numpy as np
import pytest
import yaml

import buckle
from tests.frames import EXAMPLES, column


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_the_data_of_a_file_gives_its_frame(path):
    assert buckle.from_dict(yaml.safe_load(path.read_text("utf-8"))) == buckle.load(path)


@pytest.mark.parametrize("number", [np.float32(2), np.int64(2), np.array(2.0), Fraction(4, 2), Decimal(2), "4/2"])
def test_any_kind_of_number(number):
    frame = {
        "parameters": {"P": 5},
        "nodes": dict(zip(np.arange(2), np.array([[0, 0], [0, 1.0]]), strict=True)),
        "members": {np.str_("post"): {"from": np.int32(0), "to": 1, "EI": number}},
        "supports": {0: "pinned", 1: ("ux",)},
        "springs": None,
        "loads": ({"node": 1, "fy": "-P", "constant": np.False_},),
    }
    assert buckle.solve(buckle.from_dict(frame, {"P": np.float64(1)})).critical_factor == pytest.approx(2 * pi**2)


def endless():
    frame = column()
    frame["loads"].append(frame)
    return frame


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (column(EI=-1), "['members']['AB']['EI']: 'EI' of member 'AB' must be positive"),
        (column(EI=np.nan), "['members']['AB']['EI']"),
        (column(EI=True), "['members']['AB']['EI']"),
        (column(EI=10**5000), "['members']['AB']['EI']"),
        (column(EI=1j), "['members']['AB']['EI']: a value of type complex"),
        (column(ei_=1), "['members']['AB']['ei_']: member 'AB' has the unknown key"),
        (column() | {"loads": [{"node": "C", "fy": 1}]}, "['loads'][0]['node']"),
        (column() | {"supports": {"A": {"ux", "uy"}}}, "['supports']['A']: a value of type set"),
        (column() | {"nodes": {1: [0, 0], "1": [0, 1]}}, "['nodes']: '1' is given twice"),
        (column() | {"nodes": {(0, 0): [0, 0]}}, "['nodes']: a key must be"),
        (endless(), "holds itself"),
        ([1, 2], "is not a frame"),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
def test_a_fault_names_its_key(frame, words):
    with pytest.raises(buckle.InputError) as caught:
        buckle.from_dict(frame)
    assert words in str(caught.value)


def test_a_warning_names_its_key_and_the_data_is_copied():
    data = column() | {"parameters": {"x": 1}}
    data["nodes"]["C"] = [5, 5]
    frame = buckle.from_dict(data)
    data["members"]["AB"]["EI"] = 7
    assert frame.warnings[0].message.startswith("['nodes']['C']: no member joins")
    assert buckle.sweep(frame, {"x": 1}).critical_factor == pytest.approx(pi**2)
