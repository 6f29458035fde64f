"""Second order in space, against the dense solution, closed forms, and the same frame written otherwise."""

from itertools import pairwise

import numpy as np
import pytest

import buckle
from tests.oracle.space.second_order import compare, loaded_frame
from tests.oracle.space.section import constants
from tests.oracle.space.transforms import reversed_members, split, turnable, turned

L, EI, LATERAL, GJ, ECW = 6, 17500, 1270, 16, 26
SECTION = {"EI": EI, "EI_lateral": LATERAL, "GJ": GJ, "ECw": ECW, "EA": 1.1e6}
FORKS = {"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz", "rx"]}
EULER, TORSION = np.pi**2 * LATERAL / L**2, GJ + np.pi**2 * ECW / L**2
CRITICAL = np.sqrt(EULER * TORSION)
MAXIMA = ("max_moment", "max_moment_lateral", "max_torque", "max_twist")


def analysed(frame, **options):
    return buckle.second_order(buckle.from_dict(frame), **options).to_dict()


def span(section, supports, loads, **more):
    member = {"from": "A", "to": "B", **section}
    nodes = {"A": [0, 0, 0], "B": [L, 0, 0]}
    return {"nodes": nodes, "members": {"m": member}, "supports": supports, "loads": loads, **more}


def uniform_moment(size):
    return [{"node": "A", "mz": -size}, {"node": "B", "mz": size}]


@pytest.mark.parametrize("seed", [5, 35, 39, 107])
def test_random_frames_agree_with_the_dense_solution(seed):
    word, differences = compare(*loaded_frame(seed))
    assert word == "agree", differences


def test_a_twisted_cantilever_follows_vlasov():
    shape = {"type": "I", "h": 0.3, "b": 0.15, "tw": 0.007, "tf": 0.011}
    section = {"E": 2e8, "shape": shape, "GJ": GJ}
    found = analysed(span(section, {"A": "fixed"}, [{"node": "B", "mx": 0.2}]))["members"]["m"]
    Cw = constants(section, [0]).ECw[0] / 2e8
    k = np.sqrt(GJ / (2e8 * Cw))
    bimoment = 0.2 * np.tanh(k * L) / k
    assert found["max_bimoment"] == pytest.approx(bimoment)
    assert found["max_twist"] == pytest.approx((0.2 * L - bimoment) / GJ)
    assert found["max_torque"] == pytest.approx(0.2)
    # The warping ordinate of a flange's outer corner is b h / 4.
    assert found["max_stress"] == pytest.approx(bimoment * 0.15 * 0.3 / 4 / Cw)


def test_a_bowed_beam_twists_under_a_uniform_moment():
    moment, bow = 0.7 * CRITICAL, 0.01
    found = analysed(span(SECTION | {"bow_lateral": bow}, FORKS, uniform_moment(moment)))["members"]["m"]
    twist = moment * bow / TORSION / (1 - 0.7**2)
    assert found["max_twist"] == pytest.approx(twist)
    assert found["max_moment_lateral"] == pytest.approx(moment * twist)
    assert found["max_bimoment"] == pytest.approx(ECW * (np.pi / L) ** 2 * twist)


def test_a_lateral_torsional_mode_grows_as_a_column_does():
    frame = span(SECTION, FORKS, uniform_moment(0.6 * CRITICAL), imperfections={"modes": {1: 0.01}})
    found = analysed(frame)["members"]["m"]
    assert found["max_moment_lateral"] == pytest.approx(EULER * 0.01 * 0.6 / (1 - 0.6))


@pytest.mark.parametrize(("share", "stiffness"), [(0.5, 300), (2.5, 2000), (2.5, "rigid")])
def test_the_force_in_the_brace_of_a_bowed_column(share, stiffness):
    load, bow = share * EULER, 0.01
    brace = {"member": "m", "at": L / 2, "lateral": stiffness}
    found = analysed(span(SECTION | {"bow_lateral": bow}, FORKS, [{"node": "B", "fx": -load}], restraints=[brace]))
    u = np.pi / 2 * np.sqrt(share)
    flexibility = L * (np.tan(u) - u) / (4 * load * u) + (0 if stiffness == "rigid" else 1 / stiffness)
    assert found["restraints"][0]["force"] == pytest.approx(-bow * share / (1 - share) / flexibility)


@pytest.mark.parametrize(
    ("shape", "plates"),
    [
        ({"type": "channel", "h": 30, "b": 10, "tw": 1, "tf": 2}, [(0, 2, 0, 10), (2, 28, 0, 1), (28, 30, 0, 10)]),
        ({"type": "tee", "h": 20, "b": 16, "tw": 1, "tf": 2}, [(0, 18, -0.5, 0.5), (18, 20, -8, 8)]),
        ({"type": "angle", "h": 15, "b": 10, "t": 1}, [(0, 1, 0, 10), (1, 15, 0, 1)]),
        ({"type": "box", "h": 30, "b": 15, "t": 1}, [(0, 1, 0, 15), (29, 30, 0, 15), (1, 29, 0, 1), (1, 29, 14, 15)]),
    ],
)
@pytest.mark.parametrize(("N", "my", "mz"), [(-50, 200, 500), (-50, -200, 500), (50, 200, -100)])
def test_the_largest_stress_is_at_a_corner(shape, plates, N, my, mz):
    edges = np.reshape(plates, (-1, 2, 2))
    sides, centres = np.ptp(edges, axis=2), edges.mean(axis=2)
    areas = sides.prod(axis=1)
    centroid = areas @ centres / areas.sum()
    inertia = (centres - centroid).T * areas @ (centres - centroid) + np.diag(areas @ sides**2 / 12)
    corners = np.array([(y, z) for ys, zs in edges for y in ys for z in zs]) - centroid
    stresses = N / areas.sum() + corners @ np.linalg.solve(inertia, [-mz, my])
    frame = span({"E": 21000, "shape": shape}, {"A": "fixed"}, [{"node": "B", "fx": N, "my": my, "mz": mz}])
    assert analysed(frame, first_order=True)["members"]["m"]["max_stress"] == pytest.approx(np.abs(stresses).max())


def test_a_tilt_and_a_bow_act_as_moved_nodes_do():
    """A column that is really crooked, in 16 pieces. It is too stiff for its own deflection to count."""
    section, tilt, bow = {"EI": 1e9, "EI_lateral": 1e9, "GJ": 1e9}, np.array([1e-4, 0, -2e-4]), 5e-4
    load = {"fx": 3, "fy": -40, "fz": 2}
    frame = span(section | {"bow_lateral": bow}, {"A": "fixed"}, [{"node": "B", **load}])
    frame["nodes"]["B"], frame["imperfections"] = [0, L, 0], {"sway": tilt[[0, 2]]}
    nodes = {k: np.add(tilt, [0, 1, 0]) * L * k / 16 + [0, 0, bow * np.sin(np.pi * k / 16)] for k in range(17)}
    members = {f"m{a}": {"from": a, "to": b, **section} for a, b in pairwise(nodes)}
    moved = analysed({"nodes": nodes, "members": members, "supports": {0: "fixed"}, "loads": [{"node": 16, **load}]})
    assert analysed(frame)["reactions"]["A"] == pytest.approx(moved["reactions"]["0"], abs=1e-6)


def test_the_reaction_balances_the_load_in_the_displaced_shape():
    force = np.array([-20, -0.5, 0.8])
    load = {"node": "B", **dict(zip(("fx", "fy", "fz"), force, strict=True))}
    # With no EA there is no shortening and no Wagner torque, so the balance is exact.
    found = analysed(span(SECTION | {"EA": "rigid"}, {"A": "fixed"}, [load]))
    tip = np.add([L, 0, 0], found["nodes"]["B"][:3])
    assert found["reactions"]["A"] == pytest.approx([*-force, *-np.cross(tip, force)])


def maxima(result):
    return [max(member.get(key) or 0 for member in result["members"].values()) for key in MAXIMA]


@pytest.mark.parametrize("seed", [17, 45])
def test_cutting_reversing_and_turning_change_nothing(seed):
    frame, factor = loaded_frame(seed)
    frame = turnable(frame)
    frame.pop("imperfections", None)
    for member in frame["members"].values():
        member.pop("bow", None)
        member.pop("bow_lateral", None)
    wanted = maxima(analysed(frame, factor=factor, planes="both"))
    for change in (split, reversed_members, turned):
        found = maxima(analysed(change(frame, seed), factor=factor, planes="both"))
        assert found == pytest.approx(wanted, rel=1e-6, abs=1e-9), change.__name__


def test_a_support_that_turns_a_rigid_zone_takes_no_false_force():
    loads = [{"node": "A", "rx": 0.01}, {"node": "B", "fy": -0.5}]
    found = analysed(span(SECTION | {"rigid_zones": [0.5, 0]}, {"A": "fixed"}, loads))
    assert found["reactions"]["A"][:3] == pytest.approx([0, 0.5, 0], abs=1e-10)


def test_a_rigid_restraint_beside_the_web_is_the_limit_of_a_stiff_one():
    def twist(stiffness):
        restraints = [{"member": "m", "lateral": stiffness, "level": [0.1, 0.1]}]
        frame = span(SECTION, {"A": "fixed"}, [{"node": "B", "fx": -100, "fy": -2, "fz": 5}], restraints=restraints)
        return analysed(frame)["members"]["m"]["max_twist"]

    assert twist("rigid") == pytest.approx(twist(1e10), rel=1e-4)
