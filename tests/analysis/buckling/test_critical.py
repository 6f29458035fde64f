from math import pi

import numpy as np
import pytest
from scipy.optimize import brentq

import buckle
from tests.frames import codes, column, factors, grid, member, portal, solve
from tests.oracle.dense import critical_factors


def exactly(expected, rel=1e-10):
    return pytest.approx(expected, rel=rel, abs=0)


def refusal(frame, **options):
    with pytest.raises(buckle.BuckleError) as caught:
        solve(frame, **options)
    return caught.value.errors[0]


def row_of_columns(stiffnesses):
    frame = {"nodes": {}, "members": {}, "supports": {}, "loads": []}
    for i, EI in enumerate(stiffnesses):
        frame["nodes"] |= {f"a{i}": [i, 0], f"b{i}": [i, 1]}
        frame["members"][f"m{i}"] = member(f"a{i}", f"b{i}", EI=EI)
        frame["supports"] |= {f"a{i}": "pinned", f"b{i}": ["ux"]}
        frame["loads"].append({"node": f"b{i}", "fy": -1})
    return frame


def test_modes_on_the_poles_of_s_come_out_with_their_certificate():
    result = solve(column(), modes=40)
    assert [mode.factor for mode in result.modes] == exactly([(n * pi) ** 2 for n in range(1, 41)])
    proof = result.certificate
    assert (proof.count_below, proof.count_above) == (0, 40)
    assert pi**2 * (1 - 1e-5) < proof.below < pi**2
    assert (40 * pi) ** 2 < proof.above < (40 * pi) ** 2 * (1 + 1e-5)


def test_a_mode_in_which_no_node_moves_has_its_exact_shape():
    mode = solve(column("fixed", ("ux", "rz"))).modes[0]
    shape = mode.members["AB"]
    assert mode.nodes == {"A": (0, 0, 0), "B": (0, 0, 0)}
    assert shape.ux == pytest.approx((1 - np.cos(2 * pi * np.array(shape.x))) / 2, abs=1e-9)


def test_a_peak_between_the_samples_is_scaled_to_one():
    shape = solve(column("fixed")).modes[0].members["AB"]
    k = brentq(lambda k: np.tan(k) - k, 4, 4.6)
    x = np.array(shape.x)
    curve = k * (1 - np.cos(k * x)) - k * x + np.sin(k * x)
    assert max(shape.ux) == pytest.approx(1, abs=1e-12)
    assert shape.ux == pytest.approx(curve / curve.max(), abs=1e-8)


def test_a_repeated_root_has_independent_modes():
    result = solve(row_of_columns([1, 1, 1]), modes=4)
    assert [mode.factor for mode in result.modes] == exactly([pi**2] * 3 + [4 * pi**2])
    assert sorted(next(iter(mode.shares)) for mode in result.modes[:3]) == ["m0", "m1", "m2"]
    assert result.certificate.count_above == 6
    assert all(m.takes_part for m in result.members.values())


@pytest.mark.parametrize("gap", [1e-4, 1e-6, 3e-8, 2e-9])
@pytest.mark.parametrize("number", [4, 60])
def test_close_roots_are_told_apart(gap, number):
    stiffnesses = [1 + gap * ((7 * i) % 61) for i in range(number)]
    assert factors(row_of_columns(stiffnesses)) == exactly([pi**2 * EI for EI in sorted(stiffnesses)[:3]], 1e-9)


def test_a_crowd_of_equal_roots_is_counted():
    result = solve(row_of_columns([1] * 300), modes=2)
    assert [mode.factor for mode in result.modes] == exactly([pi**2] * 2)
    assert result.certificate.count_above == 300


@pytest.mark.parametrize("load", [1e-18, 1e-6, 1e12, 1e20])
def test_the_size_of_the_load_does_not_matter(load):
    assert factors(column(load=load, EA=1e4), modes=1) == exactly([pi**2 / load])


def test_a_slender_tie_does_not_bury_the_first_mode():
    frame = column(EA=1e4)
    frame["nodes"]["C"], frame["supports"]["C"] = [0, 2], "pinned"
    frame["members"]["BC"] = member("B", "C", EI=1e-9, EA=1e4, ends="pinned")
    assert factors(frame, modes=2) == exactly([2 * pi**2, 8 * pi**2])


def test_below_lists_every_mode_under_a_factor():
    assert factors(column(), below=250) == exactly([(n * pi) ** 2 for n in range(1, 6)])
    none = solve(column(), below=5)
    assert (none.modes, none.critical_factor) == ((), exactly(pi**2))
    assert refusal(column(), below=1e25).code == "limit"


def test_a_frame_with_few_modes_lists_what_it_has():
    frame = column(top=(), EI="rigid") | {"springs": {"B": {"kx": 7}}}
    assert factors(frame, modes=5) == exactly([7])


def test_tension_and_rounding_noise_do_not_buckle():
    bent = column("fixed", (), EA=1e5) | {"nodes": {"A": [0, 0], "B": [3, 4]}}
    bent["loads"] = [{"node": "B", "fx": -0.8, "fy": 0.6}]
    for frame in (column(load=-1), bent, column(type="bar")):
        result = solve(frame)
        assert (result.critical_factor, result.modes, result.members["AB"].K) == (None, (), None)


def test_a_finely_cut_cantilever_is_no_mechanism():
    n = 1500
    frame = {
        "nodes": {f"n{i}": [0.6 * i / n, 0.8 * i / n] for i in range(n + 1)},
        "members": {f"m{i}": member(f"n{i}", f"n{i + 1}", EA=1e4) for i in range(n)},
        "supports": {"n0": "fixed"},
        "loads": [{"node": f"n{n}", "fx": -0.6, "fy": -0.8}],
    }
    assert factors(frame, modes=1) == exactly([pi**2 / 4], 1e-9)


@pytest.mark.parametrize("stiffness", [1e8, 1e14, 1e20, "rigid"])
def test_a_very_stiff_beam_costs_no_digits(stiffness):
    assert factors(portal(EI=stiffness, EA=stiffness), modes=1) == exactly([pi**2], 1e-7 if stiffness == 1e8 else 1e-10)


def test_a_mechanism_names_the_nodes_that_move():
    notice = refusal(portal("pinned", ends="pinned"))
    assert notice.code == "mechanism"
    assert "'B' and 'C' can move along x" in notice.message


def test_a_moment_on_a_hinge_is_a_mechanism():
    frame = column(ends="pinned")
    frame["loads"].append({"node": "B", "mz": 1})
    assert "carries a moment" in refusal(frame).message


def test_a_mechanism_in_a_large_truss_is_found():
    frame = grid(12, 8)
    for section in frame["sections"].values():
        section["ends"] = "pinned"
    for storey in {*range(1, 13)} - {12}:
        frame["members"][f"d{storey}"] = member(f"n{storey - 1}_0", f"n{storey}_1", type="bar", EA=1e5)
    assert "'n12_0', 'n12_1'" in refusal(frame).message


def test_constant_loads_are_not_scaled():
    frame = column(load=2)
    frame["loads"].append({"node": "B", "fy": -4, "constant": True})
    result = solve(frame)
    assert result.critical_factor == exactly((pi**2 - 4) / 2)
    assert (result.members["AB"].axial_force, result.members["AB"].critical_force) == exactly((-6, pi**2))
    frame["loads"][1]["fy"] = -12
    assert refusal(frame).code == "constant-loads"


def test_each_combination_is_solved_and_the_lowest_governs():
    frame = column() | {"combinations": {"light": {"dead": 1}, "heavy": {"dead": 1.5, "live": 2}}}
    frame["loads"] = [{"node": "B", "fy": -2, "case": "dead"}, {"node": "B", "fy": -1, "case": "live"}]
    both = buckle.solve_combinations(buckle.loads(str(frame)))
    assert [result.critical_factor for result in both] == exactly([pi**2 / 2, pi**2 / 5])
    assert solve(frame).combination == "heavy"
    assert solve(frame, combination="light").critical_factor == exactly(pi**2 / 2)


def crossed_ties(side_load, EA):
    frame = portal("pinned", ends="pinned")
    for name in ("AC", "DB"):
        frame["members"][name] = member(*name, type="bar", EA=EA, tension_only=True)
    frame["loads"].append({"node": "B", "fx": side_load})
    return frame


def test_a_slack_tie_carries_nothing_and_holds_nothing():
    result = solve(crossed_ties(0.1, 10))
    assert (result.slack_ties, result.members["DB"].axial_force) == (("DB",), 0)
    # The storey's stiffness EA / (2 sqrt 2) against the columns' 2.1, less the tie's own 0.1 / 2 and the beam's none.
    assert result.critical_factor == exactly(10 / 8**0.5 / (2.1 - 0.05))
    assert solve(crossed_ties(-0.1, "rigid")).slack_ties == ("AC",)


@pytest.mark.parametrize("EA", [10, "rigid"])
def test_crossed_ties_under_gravity_get_advice(EA):
    notice = refusal(crossed_ties(0, EA))
    assert notice.code == "mechanism"
    assert "'AC' and 'DB' slack" in notice.message


def test_members_that_do_not_stretch_share_a_load_as_with_one_EA():
    frame = column()
    frame["nodes"]["C"], frame["supports"]["C"] = [0, 4], "pinned"
    frame["members"]["BC"] = member("B", "C")
    assert [m.axial_force for m in solve(frame).members.values()] == exactly([-0.75, 0.25])


def test_a_support_cannot_shorten_a_member_that_does_not_stretch():
    frame = column(top=("ux", "uy")) | {"loads": [{"node": "B", "uy": -0.001}]}
    assert refusal(frame).code == "rigid-restraint"
    frame["members"]["AB"]["EA"] = 5000
    assert factors(frame, modes=1) == exactly([pi**2 / 5])


def test_a_member_that_buckles_in_pure_shear_is_said_to():
    notice = refusal(column(GAs=5, foundation=100))
    assert notice.code == "shear-limit"
    assert "factor of 5 " in notice.message


def test_K_is_flagged_for_a_member_that_takes_no_part():
    frame = portal()
    frame["loads"] += [{"node": "B", "fx": 0.001}, {"node": "C", "fx": -0.001}]
    result = solve(frame)
    assert [m.takes_part for m in result.members.values()] == [True, False, True]
    assert [mode.kind for mode in result.modes[:2]] == ["sway", "member"]


def test_one_element_gives_the_textbook_twelve_and_says_it_is_high():
    result = solve(column(), method="fe", elements=1, modes=5)
    assert [mode.factor for mode in result.modes] == exactly([12, 60])
    assert codes(result) == ["upper-bound"]
    assert refusal(column("fixed", ("ux", "rz")), method="fe", elements=1).code == "too-few-elements"


def test_a_row_that_is_only_rounding_is_not_taken_for_the_softest():
    # A roller square to a sloping bar: the bar's stretch meets the free direction only through rounding.
    frame = column()
    frame["nodes"]["C"], frame["supports"]["C"] = [np.cos(0.3), np.sin(0.3)], {"fix": ["ux"], "angle": "0.3 rad"}
    frame["members"]["AC"], frame["springs"] = member("A", "C", type="bar", EA=1), {"C": {"ky": 1}}
    assert factors(frame, modes=1) == exactly([pi**2])


def test_elements_converge_with_order_four():
    errors = [factors(column(), method="fe", elements=n, modes=1)[0] / pi**2 - 1 for n in (8, 16, 32)]
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx([4, 4], abs=0.02)


@pytest.mark.parametrize("EA", [True, False])
def test_a_multi_storey_frame_against_the_dense_solution(EA):
    frame = grid(4, 2, EA)
    for entry in frame["members"].values():
        entry |= frame["sections"][entry["section"]]
    assert factors(frame, modes=8) == exactly(critical_factors(frame, 8)[0], 1e-9)


def test_the_large_frame_path_gives_the_published_benchmark_value():
    assert factors(grid(100, 50), modes=2)[0] == exactly(2.332650054, 5e-10)


@pytest.mark.parametrize("options", [{"modes": 0}, {"modes": 2.5}, {"below": -1}, {"method": "x"}, {"elements": 2}])
def test_wrong_arguments_are_refused(options):
    assert refusal(column(), **options).code == "usage"


def test_a_crowd_of_modes_on_a_stiff_foundation():
    """Hetényi: a free end buckles at √(k EI), and a pinned span at the least of n²π² + k/(n²π²)."""
    assert factors(column("fixed", (), foundation=1e14), modes=1) == pytest.approx([1e7], rel=1e-9)
    waves = (np.arange(900, 1100) * np.pi) ** 2
    assert factors(column(foundation=1e14)) == pytest.approx(np.sort(waves + 1e14 / waves)[:3], rel=1e-10)
    with pytest.raises(buckle.InputError, match="half-waves"):
        solve(column(foundation=2e19))


def test_a_node_with_very_many_members():
    """Like spokes, pinned at both ends. The one under the load takes 2/n of it, and buckles at Euler's load."""
    angles = 2 * np.pi * np.arange(1200) / 1200
    rim = {f"n{i}": [np.cos(angle), np.sin(angle)] for i, angle in enumerate(angles)}
    frame = {
        "nodes": {"hub": [0, 0], **rim},
        "members": {name: member("hub", name, EA=1e4, ends="pinned") for name in rim},
        "supports": dict.fromkeys(rim, "pinned"),
        "loads": [{"node": "hub", "fx": 1}],
    }
    assert factors(frame, modes=1) == pytest.approx([600 * np.pi**2], rel=1e-9)
