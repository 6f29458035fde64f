"""The keys of frames out of their plane and in space: what they mean, and what is refused."""

from copy import deepcopy
from math import pi

import pytest

import buckle
from tests.frames import IPE, span

LOADED = [{"member": "AB", "qy": -1}]
POST = {
    "nodes": {"A": [0, 0, 0], "B": [0, 2, 0]},
    "members": {"AB": {"from": "A", "to": "B", **IPE}},
    "supports": {"A": "fixed"},
    "loads": [{"node": "B", "fy": -1}],
}


def post(**properties):
    frame = deepcopy(POST)
    frame["members"]["AB"] = {
        key: value for key, value in (frame["members"]["AB"] | properties).items() if value is not None
    }
    return frame


def held(**restraint):
    return span(LOADED) | {"restraints": [{"member": "AB", **restraint}]}


def factor(frame, **arguments):
    return buckle.solve(buckle.from_dict(frame), modes=1, **arguments).critical_factor


BAR = {"nodes": POST["nodes"], "members": {"AB": {"from": "A", "to": "B", "type": "bar"}}}
FAULTS = [
    (POST | {"nodes": {"A": [0, 0, 0], "B": [0, 2], "C": [1, 1, 1]}}, "node 'B' has 2 coordinates"),
    (span(LOADED) | {"nodes": {"A": [0, 0], "B": [6, 5, 0]}}, "decimal comma"),
    (span(LOADED) | {"up": "z"}, "'up' is y in a plane frame"),
    (post(GJ=None), "member 'AB' of this space frame needs 'GJ'"),
    (post(EI_lateral=None), "needs 'EI_lateral'"),
    (post(EI="rigid"), "no use for 'EI_lateral'"),
    (post(GJ="rigid"), "only with a rigid 'EI'"),
    (post(taper={"h": 0.5}), "needs a 'shape'"),
    (
        post(shape={"type": "I", "h": 0.3, "b": 0.1, "tw": 0.01, "tf": 0.02}, E=2e8, taper={"h": 0.03}),
        "impossible section",
    ),
    (post(section="s", GJ=None, J=1e-7) | {"sections": {"s": {"GJ": 5}}}, "its own 'J', which needs an 'E'"),
    (post(shape={"type": "I", "h": 0.3, "b": 0.1, "tw": 0.01, "tf": 1e-20}), "a wall is too thin"),
    (post(shape={"type": "I", "h": 0.3, "b": 0.1, "tw": 0.01, "tf": 0.02}, taper={"h": 0.045}), "so stocky"),
    (POST | {"springs": {"B": {"kr": 1}}}, "names no axis in space"),
    (POST | {"couplings": [{"nodes": ["A", "Q"], "share": "floor"}]}, "node 'Q', which does not exist"),
    (POST | {"couplings": [{"nodes": ["B", "B"], "share": ["ux"]}]}, "two or more nodes"),
    (POST | {"loads": [{"node": "B", "uz": 0.1}]}, "which no support holds"),
    (span([{"member": "AB", "qy": -1, "level": "top"}]), "no 'shape'"),
    (span([{"member": "AB", "qy": -1, "level": "tpo"}]), "Did you mean 'top'"),
    (span([{"member": "AB", "qy": -1, "level": "top"}]) | {"parameters": {"top": 1}}, "Rename the parameter"),
    (BAR | {"loads": [{"member": "AB", "qx": 1, "level": 0.1}]}, "is a bar"),
    (BAR | {"loads": [{"member": "AB", "at": 1, "my": 1}]}, "takes no torque"),
    (BAR | {"restraints": [{"member": "AB", "lateral": "rigid"}]}, "on the bar"),
    (BAR | {"supports": {"A": ["twist"]}}, "no member that can twist"),
    (post(Iz=1), "'I_lateral' for the other"),
    (span([{"node": "B", "fy": -1, "level": 0.1}]), "Put the load on a member"),
    (held(at=3), "holds nothing"),
    (held(at=7, lateral="rigid"), "off member 'AB'"),
    (held(at=1, every=2, lateral="rigid"), "not both"),
    (held(every=1800, lateral="rigid"), "puts no restraint"),
    (held(every=1e-9, lateral="rigid"), "more than the limit"),
    (held(at=1, shear_panel=5), "unknown key 'shear_panel'"),
    (held(member="BA", lateral=1), "member 'BA', which does not exist"),
    (held(lateral="5 kN/m") | {"units": {"force": "kN", "length": "m"}}, r"kN/m\^2"),
]


@pytest.mark.parametrize(("frame", "words"), FAULTS, ids=[words for _, words in FAULTS])
def test_a_fault_is_named(frame, words):
    with pytest.raises(buckle.InputError, match=words):
        buckle.from_dict(frame)


METRES = {"units": {"force": "kN", "length": "m"}}
DOUBTS = [
    (post(shear_centre=[0.05, 0]), "no-monosymmetry"),
    (post(ECw=None, Cw=1e-7), "unused-property"),
    (POST | {"nodes": {"A": [0, 0, 0], "B": [0, 2, 0.002]}}, "nearly-vertical"),
    (post(GJ=2e8) | METRES, "mixed-units"),
    (post(ECw=1e9) | METRES, "mixed-units"),
    (post(ECw=2600) | METRES, "mixed-units"),
    (POST | {"loads": [{"node": "B", "fz": -1}]}, "ambiguous"),
    (POST | {"couplings": [{"nodes": ["A", "B"], "share": "floor"}]}, "sloping-floor"),
    (span([{"member": "AB", "qy": -1, "level": 0.1}], roll=180), "upside-down"),
    (span(LOADED, roll="pi/2"), "ambiguous"),
    (span([{"member": "AB", "qy": -1, "level": -150}]) | METRES, "mixed-units"),
    (span([{"member": "AB", "qz": 1, "per": "projection"}]), "ambiguous"),
    (POST | {"nodes": {"A": [0, 0, 0], "B": [0, 2, 0], "C": [0, 1, 0]}, "springs": {"C": {"kx": 1}}}, "node-on-member"),
    (
        POST | {"supports": {}, "restraints": [{"member": "AB", "lateral": 1}]},
        "ground-held",
    ),
]


@pytest.mark.parametrize(("frame", "code"), DOUBTS, ids=[code for _, code in DOUBTS])
def test_a_doubt_is_a_warning(frame, code):
    assert code in [warning.code for warning in buckle.from_dict(frame).warnings]


@pytest.mark.parametrize(
    ("change", "planes"),
    [
        ({}, "in"),
        ({"loads": [{"member": "AB", "qy": -1, "level": 0.1}]}, "in"),
        ({"restraints": []}, "both"),
        ({"springs": {"B": {"kz": 1}}}, "both"),
        ({"springs": {"B": {"krz": 1}}}, "in"),
        ({"supports": {"A": "pinned", "B": ["uy", "uz"]}}, "both"),
        ({"loads": [{"member": "AB", "qz": 1}]}, "both"),
    ],
)
def test_what_speaks_of_lateral_support(change, planes):
    frame = {key: value for key, value in span(LOADED).items() if key != "restraints"} | change
    assert buckle.solve(buckle.from_dict(frame), modes=1).planes == planes


def test_the_top_of_a_post_faces_along_x_until_it_is_rolled():
    braced = {"supports": {"A": "fixed", "B": ["uz"]}}
    # Only the sway along x is left, which is in the web's plane. A large GJ keeps the post from twisting first.
    strong = {"GJ": 1e3, "EI": 2000}
    assert factor(post(**strong) | braced) == pytest.approx(pi**2 * 2000 / 16)
    assert factor(post(**strong, roll=90) | braced) == pytest.approx(pi**2 * IPE["EI_lateral"] / 16)


def test_with_no_shear_modulus_torsion_takes_a_share_of_the_modulus():
    constants = {
        "EI": None,
        "EI_lateral": None,
        "GJ": None,
        "ECw": None,
        "EA": None,
        "E": 2.6,
        "A": 1,
        "I": 8,
        "I_lateral": 2,
        "J": 0.01,
    }
    assert factor(post(**constants)) == pytest.approx(0.01 / 10)
    assert factor(post(**constants, G=2)) == pytest.approx(0.02 / 10)
    assert factor(post(**constants | {"EA": "rigid"})) == pytest.approx(0.01 / 10)


def test_weight_and_rollers_follow_up():
    """Greenhill's column under its own weight."""
    frame = post(EI_lateral=IPE["EI"], GJ=1e4, A=1, weight=1) | {"up": "z", "loads": [{"self_weight": True}]}
    frame["nodes"]["B"] = [0, 0, 2]
    assert factor(frame) == pytest.approx(7.837347439 * IPE["EI"] / 8)
    frame["supports"] = {"A": ["ux", "uy", "rx", "ry", "rz"], "B": "roller"}
    assert factor(frame) is None


def test_an_arch_in_space_is_that_of_the_plane():
    arch = {"from": "A", "to": "B", **IPE, "arch": {"rise": 1, "pieces": 8}}
    fixed = {"members": {"rib": arch}, "supports": {"A": "fixed", "B": "fixed"}}
    plane = fixed | {"nodes": {"A": [0, 0], "B": [5, 0]}, "loads": [{"member": "rib", "qy": -1}]}
    space = fixed | {"up": "z", "nodes": {"A": [0, 0, 0], "B": [-3, 4, 0]}, "loads": [{"member": "rib", "qz": -1}]}
    assert factor(space) == pytest.approx(factor(plane, planes="both"), rel=1e-9)
