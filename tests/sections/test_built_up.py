"""The equivalent shear stiffness of a built-up column, against the lattice itself."""

import pytest

from tests.frames import factors, member

PANELS, PANEL, DEPTH, E = 40, 0.5, 0.5, 1000.0


def equivalent(shape):
    return factors(
        {
            "nodes": {"A": [0, 0], "B": [0, PANELS * PANEL]},
            "members": {
                "AB": {"from": "A", "to": "B", "E": E, "shape": shape | {"h": DEPTH, "panel": PANEL, "chord_area": 1}}
            },
            "supports": {"A": "fixed"},
            "loads": [{"node": "B", "fy": -2}],
        }
    )[0]


def lattice(chord, post, diagonal):
    members = {}
    for i in range(PANELS):
        members |= {f"{side}{i}": member(f"{side}{i}", f"{side}{i + 1}", EA=E, **chord) for side in "LR"}
        members[f"post{i}"] = member(f"L{i + 1}", f"R{i + 1}", **post)
        if diagonal:
            members[f"diagonal{i}"] = member(f"L{i}", f"R{i + 1}", type="bar", EA=diagonal)
    return factors(
        {
            "nodes": {f"{side}{i}": [DEPTH * (side == "R"), PANEL * i] for side in "LR" for i in range(PANELS + 1)},
            "members": members,
            "supports": {"L0": "fixed", "R0": "fixed"},
            "loads": [{"node": f"{side}{PANELS}", "fy": -1} for side in "LR"],
        }
    )[0]


def test_laced():
    real = lattice({"type": "bar"}, {"type": "bar", "EA": 2 * E * 0.002}, 2 * E * 0.003)
    assert equivalent({"type": "laced", "diagonal_area": 0.003, "post_area": 0.002}) == pytest.approx(real, rel=2e-3)


def test_battened():
    real = lattice({"EI": E * 2e-4}, {"EI": 2 * E * 2e-5}, None)
    assert equivalent({"type": "battened", "chord_I": 2e-4, "batten_I": 2e-5}) == pytest.approx(real, rel=1e-2)
