"""Frames that fool a check which picks its buckling lengths by rule. Resistances are worked by hand from (6.49)."""

from math import pi, tan

import pytest

import buckle
from tests.check_trial import against_fibres, changes
from tests.design.frames import REWRITINGS

E, FY = 210e6, 235e3
WEAK = {"material": "S235", "shape": {"type": "rolled", "name": "HE 200 B", "axis": "minor"}}
STRONG = {"material": "S235", "shape": "HE 200 B"}
A, IY, IZ = 78.08e-4, 5696e-8, 2003e-8


def resistance(length, I=IZ, alpha=0.49):
    slenderness = (A * FY * length**2 / (pi**2 * E * I)) ** 0.5
    phi = (1 + alpha * (slenderness - 0.2) + slenderness**2) / 2
    return A * FY / (phi + (phi**2 - slenderness**2) ** 0.5)


def frame(nodes, members, supports, loads, **more):
    """Each member is named by its two nodes."""
    members = {name: {"from": name[0], "to": name[1], **keys} for name, keys in members.items()}
    parts = {"nodes": nodes, "members": members, "supports": supports, "loads": loads}
    return {"units": {"force": "kN", "length": "m"}} | parts | more


def checked(data, code="ec3", **flags):
    return buckle.check(buckle.from_dict(data), code, **flags)


def held_at_the_middle(load, side=1, **holder):
    nodes = {"A": [0, 0], "M": [0, 3], "B": [0, 6], "W": [6 * side, 3]}
    supports = {"A": "pinned", "B": ["ux"], "W": "pinned"}
    return frame(nodes, {"AM": WEAK, "MB": WEAK, "MW": holder}, supports, [{"node": "B", "fy": -load}])


def rod(d, **keys):
    return {"material": "S235", "shape": {"type": "circle", "d": d}, **keys}


def test_a_bracket_and_constant_loads_hold_nothing():
    data = held_at_the_middle(10, **WEAK)
    del data["supports"]["W"]
    data["loads"].append({"node": "B", "fy": -900, "constant": True})
    assert checked(data).utilisation == pytest.approx(910 / resistance(6), rel=1e-3)


@pytest.mark.parametrize("side", [1, -1])
def test_a_tie_holds_one_way_only(side):
    found = checked(held_at_the_middle(900, side, **rod(0.02, tension_only=True)))
    assert found.members["AM"].resistance == pytest.approx(resistance(6), rel=1e-3)
    assert not found.holds


@pytest.mark.parametrize("code", ["ec3", "aisc"])
def test_a_brace_gets_a_hundredth_of_the_force(code):
    weak, stout = (checked(held_at_the_middle(1300, **rod(d, type="bar")), code) for d in (0.02, 0.06))
    assert (weak.holds, stout.holds) == (False, True)
    assert -stout.members["MW"].axial_force == pytest.approx(13, rel=0.03)
    assert stout.members["AM"].buckling_length == pytest.approx(3)


def test_a_beam_gives_its_brace_a_force():
    nodes = {"A": [0, 0, 0], "M": [4, 0, 0], "B": [8, 0, 0], "W": [4, 0, 2]}
    beam, fork = {"material": "S235", "shape": "IPE 300"}, ["ux", "uy", "uz", "rx"]
    members = {"AM": beam, "MB": beam, "MW": rod(0.03, type="bar")}
    data = frame(nodes, members, {"A": fork, "B": fork[1:], "W": "pinned"}, [{"node": "M", "fy": -15}])
    assert abs(checked(data).members["MW"].axial_force) == pytest.approx(30 / 0.3 / 100, rel=0.02)


def test_fixed_ends_count():
    data = frame(
        {"A": [0, 0], "B": [0, 10]}, {"AB": WEAK}, {"A": "fixed", "B": ["ux", "rz"]}, [{"node": "B", "fy": -600}]
    )
    assert checked(data).utilisation == pytest.approx(600 / resistance(5), rel=1e-3)


@pytest.mark.parametrize(("load", "holds"), [(25, True), (42, False)])
def test_shallow_rafters_snap(load, holds):
    """Two bars snap through at 2 EA (h/L)³ / 3√3, which is 40.4 kN. Small rotations would put it at 52 kN."""
    members = dict.fromkeys(("AC", "CB"), STRONG | {"ends": "pinned", "material": "S355"})
    nodes, supports = {"A": [0, 0], "C": [5, 0.2], "B": [10, 0]}, dict.fromkeys("AB", "pinned")
    assert checked(frame(nodes, members, supports, [{"node": "C", "fy": -load}])).holds == holds


def test_many_slender_struts_hide_no_weak_spring():
    """Their 30 modes lie under the column's. Its spring gives L_cr = 5.03 m, by k L / 2P = 1 / (1 - tan u / u)."""
    data = held_at_the_middle(100, **WEAK)
    del data["members"]["MW"], data["nodes"]["W"], data["supports"]["W"]
    force = pi**2 * E * IZ / 5.03**2
    u = 3 * (force / (E * IZ)) ** 0.5
    data["springs"] = {"M": {"kx": 2 * force / 3 / (1 - tan(u) / u)}}
    for number in range(30):
        data["nodes"][f"n{number}"] = [4 + number / 50, number / 100]
        data["members"][f"s{number}"] = {"from": "A", "to": f"n{number}", "ends": "pinned", **rod(0.03)}
        data["supports"][f"n{number}"] = ["uy"]
        data["loads"].append({"node": f"n{number}", "fx": -1})
    found = checked(data)
    assert found.members["AM"].buckling_length == pytest.approx(5.03, rel=1e-4)
    assert found.members["s0"].buckling_length == pytest.approx(4, rel=1e-4)


def test_the_engineer_can_overrule_the_analysis():
    members = {"AB": STRONG | {"buckling_length": [9, 2]}}
    data = frame({"A": [0, 0], "B": [0, 6]}, members, {"A": "pinned", "B": ["ux"]}, [{"node": "B", "fy": -500}])
    member = checked(data, planes="both").members["AB"]
    assert member.resistance == pytest.approx(resistance(9, IY, 0.34), rel=1e-3)
    assert any("'buckling_length'" in step.source for step in member.working)


def test_a_taper_is_checked_at_each_section():
    shape = {"type": "I", "b": 0.2, "h": 0.6, "tw": 0.01, "tf": 0.015}
    members = {"AB": {"material": "S235", "shape": shape, "taper": {"h": 0.2}}}
    data = frame({"A": [0, 0], "B": [0, 4]}, members, {"A": "fixed"}, [{"node": "B", "mz": 400}])
    member = checked(data).members["AB"]
    assert (member.utilisation, member.place) == pytest.approx((400 / FY / (0.003 * 0.185 + 0.01 * 0.17**2 / 4), 4))
    members["AB"]["taper"] = {"EI": 1e4, "power": 2}
    with pytest.raises(buckle.InputError, match="taper by depth"):
        checked(frame(data["nodes"], members, data["supports"], data["loads"]))


def test_a_beam_beyond_its_critical_moment_fails():
    found = buckle.beam("8 m", section="IPE 300", grade="S235", udl="12 kN/m", code="ec3")
    assert found.critical_factor < 1 < found.utilisation
    assert not found.holds


def test_a_beam_with_no_load_has_its_resistance():
    """AISC F2-3, at Lb = 35 ft: Fcr = 12.4 ksi on an Sx of 88.9 in³."""
    found = buckle.beam("35 ft", section="W18x50", grade="A992", code="aisc")
    assert (found.moment_resistance, found.utilisation) == (pytest.approx(0.9 * 12.4 * 88.9, rel=5e-3), None)


@pytest.mark.parametrize(("load", "status"), [(700, 0), (800, 1)])
def test_a_column_is_checked_in_both_planes(run, load, status):
    line = ["--bc", "pinned-pinned", "--length", "6 m", "--section", "HE 200 B", "--grade", "S235", "--code", "ec3"]
    done = run("column", *line, "--planes", "both", "--load", f"{load} kN", "--json")
    assert (done.status, done.json["resistance"]) == (status, pytest.approx(resistance(6), rel=1e-3))
    assert done.json["utilisation"] == pytest.approx(load / resistance(6), rel=1e-3)


def test_an_overhang_restrains_no_column():
    members = {"AB": {"EI": 1e4}, "DC": {"EI": 1e4}, "BC": {"EI": 5e3}}
    nodes, loads = {"A": [0, 0], "B": [0, 4], "C": [8, 4], "D": [8, 0]}, [{"node": "B", "fy": -1}]
    plain = frame(nodes, members, dict.fromkeys("AD", "pinned"), loads)
    other = frame(nodes | {"O": [-1, 4]}, members | {"BO": {"EI": 5e3}}, plain["supports"], loads)
    found = buckle.solve(buckle.from_dict(other), chart="sway").members["AB"].chart_K
    assert found == pytest.approx(buckle.kfactor(float("inf"), 4, sway=True).K)


@pytest.mark.parametrize(("seed", "code"), [(7, "aisc"), (2, "ec3"), (28, "ec3")])
def test_the_same_frame_written_otherwise_has_the_same_utilisations(seed, code):
    found = dict(zip((each.__name__ for each in REWRITINGS), changes(seed, code), strict=True))
    assert max(found.values()) < 0.02, found


@pytest.mark.parametrize("seed", [2, 43, 141])
def test_what_passes_is_carried_in_fibres(seed):
    assert all(0.8 < ratio < 1.05 for ratio, _ in against_fibres(seed))


def fork_span(length, section, loads, **more):
    members = {"AB": {"material": "S355", "shape": section}}
    return frame({"A": [0, 0], "B": [length, 0]}, members, {"A": "pinned", "B": "roller"}, loads, **more)


def test_an_angle_bar_buckles_about_its_weakest_axis():
    """An L 100x10 has an Iv of 73.0 cm⁴."""
    data = fork_span(3, "L 100x100x10", [{"node": "B", "fx": -100}], restraints=[])
    data["members"]["AB"]["type"] = "bar"
    working = {step.symbol: step.value for step in checked(data).members["AB"].working}
    assert working["N_cr,z"] == pytest.approx(pi**2 * E * 73.0e-8 / 9, rel=5e-3)


def test_restraints_at_the_centroid_do_not_stop_a_twist():
    """An IPE 400 has J = 51.1 cm⁴, Cw = 490,000 cm⁶ and a polar radius of 17.0 cm."""
    data = fork_span(
        8, "IPE 400", [{"node": "B", "fx": -1500}], restraints=[{"member": "AB", "every": 2, "lateral": "rigid"}]
    )
    found = checked(data)
    working = {step.symbol: step.value for step in found.members["AB"].working}
    assert working["N_cr,T"] == pytest.approx(E * (51.1e-8 / 2.6 + pi**2 * 490e-9 / 64) / 0.17**2, rel=0.02)
    assert not found.holds


def test_a_spring_that_holds_nothing_does_not_part_compression_from_tipping():
    loads = [{"node": "A", "mz": -37}, {"node": "B", "fx": -116, "mz": 37}]
    plain = fork_span(8, "IPE 300", loads, restraints=[])
    halves = {name: plain["members"]["AB"] | {"from": name[0], "to": name[1]} for name in ("AM", "MB")}
    sprung = plain | {"nodes": plain["nodes"] | {"M": [4, 0]}, "members": halves, "springs": {"M": {"kz": 0.01}}}
    assert checked(sprung).utilisation == pytest.approx(checked(plain).utilisation, rel=0.01)


def test_a_post_on_a_beam_raises_its_load():
    level = fork_span(3, "IPE 300", [{"member": "AB", "at": 1.5, "fy": -100, "level": 0.5}], restraints=[])
    members = {name: level["members"]["AB"] | {"from": name[0], "to": name[1]} for name in ("AM", "MB")}
    post = level | {"nodes": level["nodes"] | {"M": [1.5, 0], "P": [1.5, 0.5]}, "loads": [{"node": "P", "fy": -100}]}
    post["members"] = members | {"MP": {"from": "M", "to": "P", "EI": "rigid"}}
    assert checked(post).members["AM"].critical_moment == pytest.approx(
        checked(level).members["AB"].critical_moment, rel=1e-3
    )


def test_a_torque_takes_strength_from_a_thin_tube():
    d, t, T, M = 0.2, 0.005, 40, 55
    members = {"AB": {"material": "S355", "shape": {"type": "tube", "d": d, "t": t}}}
    data = frame({"A": [0, 0, 0], "B": [1, 0, 0]}, members, {"A": "fixed"}, [{"node": "B", "mx": T, "mz": M}])
    m, torque = M / ((d - t) ** 2 * t * 355e3), T / (pi / 2 * (d - t) ** 2 * t * 355e3 / 3**0.5)
    assert checked(data).utilisation == pytest.approx((m**2 + torque**2) ** 0.5, rel=0.015)


def test_heat_keeps_its_force_in_the_direct_analysis():
    data = fork_span(6, "HE 200 B", [{"member": "AB", "temperature": 20}]) | {"supports": dict.fromkeys("AB", "pinned")}
    data["members"]["AB"]["alpha"] = 12e-6
    assert checked(data, "aisc").members["AB"].axial_force == pytest.approx(-E * A * 12e-6 * 20, rel=1e-3)


@pytest.mark.parametrize("base", ["pinned", "fixed"])
def test_crossed_ties_hold_a_frame_under_gravity_alone(base):
    tie, nodes = rod(0.03, tension_only=True), {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}
    members = {"AB": WEAK, "DC": WEAK, "BC": STRONG | {"ends": "pinned"}, "AC": tie, "DB": tie}
    found = checked(frame(nodes, members, dict.fromkeys("AD", base), [{"node": node, "fy": -900} for node in "BC"]))
    assert found.holds
    assert found.members["AB"].buckling_length == pytest.approx(4 if base == "pinned" else 2.8, rel=0.03)


@pytest.mark.parametrize("idle", ["4ft", "12ft"])
def test_a_restraint_on_the_tension_flange_does_not_shorten_aiscs_length(idle):
    """F2-2 for a W18x35 with Lb of 8 ft and Cb of 1 gives 2,727 kip-in by hand."""
    braces, loads = [("8ft", "full"), ("16ft", "full"), (idle, "bottom")], [("8ft", "25.8kip"), ("16ft", "25.8kip")]
    found = buckle.beam("24ft", section="W18x35", grade="A992", point=loads, restraint=braces, code="aisc")
    assert (found.moment_resistance, found.holds) == (pytest.approx(0.9 * 2727, rel=2e-3), False)


@pytest.mark.parametrize("level", ["centroid", -0.04, "bottom"])
def test_a_cantilever_under_a_thrust_keeps_its_sway_length_as_it_tips(level):
    loads = [{"node": "B", "fx": -60}, {"member": "AB", "at": 4, "fy": -18, "level": level}]
    beam = {"section": "IPE 240", "grade": "S355"}
    result = checked(frame({"A": [0, 0], "B": [4, 0]}, {"AB": beam}, {"A": "fixed"}, loads, restraints=[]))
    # (6.62) by hand for the bottom, which is the most stable: 60 / 84.4 + 0.797 * 74.9 / 97.6.
    assert result.utilisation == pytest.approx(1.32, abs=0.01) if level == "bottom" else result.utilisation > 1.32


def chord_on_posts(post):
    """A strut of three bays, whose inner nodes only the bending of two posts holds along z."""
    nodes = {name: [4 * i, 1, 0] for i, name in enumerate("ABCD")} | {"P": [4, 0, 0], "Q": [8, 0, 0]}
    chord, holder = {"section": "SHS 150x8 hot", "grade": "S355"}, {"section": post, "grade": "S355"}
    members = dict.fromkeys(("AB", "BC", "CD"), chord) | dict.fromkeys(("PB", "QC"), holder)
    # The posts are free to follow the chord's shortening.
    supports = {"A": ["ux", "uy", "uz", "rx"], "D": ["uy", "uz"]} | {name: ["uy", "uz", "rx"] for name in "PQ"}
    return frame(nodes, members, supports, [{"node": "D", "fx": -800}])


def test_stiff_posts_that_hold_a_chord_by_bending_get_a_hundredth_of_its_force():
    post = checked(chord_on_posts("SHS 200x10 hot")).members["PB"]
    assert post.max_moment == pytest.approx(800 / 100 * 1, rel=0.15)


def test_soft_posts_get_their_force_from_the_mode():
    result = checked(chord_on_posts("SHS 60x4 hot"))
    assert result.members["PB"].working[0].source.startswith("mode ")
    assert result.members["PB"].max_moment > 1


BEAM = {"section": "IPE 500", "grade": "S355"}
STRUT = {"section": "CHS 139.7x5 hot", "grade": "S355", "type": "bar"}


def test_a_strut_that_meets_a_flange_through_a_link_gets_a_hundredth_of_its_force():
    nodes = {"A": [0, 0, 0], "M": [4, 0, 0], "B": [8, 0, 0], "T": [4, 0.25, 0], "W": [4, 0.25, 3]}
    members = {"AM": BEAM, "MB": BEAM, "MT": {"EI": "rigid"}, "TW": STRUT}
    supports = {"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz", "rx"], "W": "pinned"}
    result = checked(frame(nodes, members, supports, [{"member": ["AM", "MB"], "qy": -50}]))
    assert abs(result.members["TW"].axial_force) == pytest.approx(50 * 8**2 / 8 / 0.5 / 100, rel=0.02)


def braced_roof(spans=1):
    """Six rafters with spans of 16 m, struts at their quarter points, and a stiff truss between the first two."""
    nodes = {(r, i): [4 * i, 0, 5 * r] for r in range(6) for i in range(4 * spans + 1)}
    members = {((r, i), (r, i + 1)): BEAM for r, i in nodes if i < 4 * spans}
    members |= {(first, last): BEAM | {"ends": ["rigid", "pinned"]} for first, last in members if not last[1] % 4}
    loads = [{"member": [name(*ends) for ends in members], "qy": -10}]
    members |= {((r, i), (r + 1, i)): STRUT for r, i in nodes if r < 5 and i % 4}
    members |= {((0, i), (1, i + 1)): STRUT for i in range(4 * spans)}
    supports = {node: ["twist"] if node[1] % 4 else ["uy", "uz", "twist"] for node in nodes}
    supports |= {(r, 0): ["ux", "uy", "uz", "twist"] for r in range(6) if r != 1}
    data = frame({name(k): v for k, v in nodes.items()}, {}, {name(k): v for k, v in supports.items()}, loads)
    data["members"] = {name(a, b): {"from": name(a), "to": name(b), **keys} for (a, b), keys in members.items()}
    return data


def name(*nodes):
    return "".join(f"n{r}_{i}" for r, i in nodes)


def first_diagonal(data):
    return abs(checked(data).members["n0_0n1_1"].axial_force)


# EN 1993-1-1 (5.13) with no deflection, of which the first panel takes three eighths.
PANEL_SHEAR = 8 * 6 * (10 * 16**2 / 8 / 0.5) * (0.5 * (1 + 1 / 6)) ** 0.5 / 500 * 3 / 8


@pytest.mark.parametrize(("spans", "wind"), [(1, 0), (1, 10), (2, 0)])
def test_a_bay_of_bracing_holds_the_bow_of_all_its_rafters(spans, wind):
    data = braced_roof(spans)
    data["loads"].append({"node": "n5_2", "fz": -wind})
    by_hand = (PANEL_SHEAR + wind / 2) * (4**2 + 5**2) ** 0.5 / 5
    # Over two spans the truss is continuous, and its end panel takes less.
    assert (1 if spans == 1 else 0.7) * by_hand <= first_diagonal(data) <= 1.15 * by_hand


@pytest.mark.parametrize("angle", [30, 45])
def test_imperfections_turn_with_the_frame(angle):
    data = braced_roof()
    data["supports"] = {
        k: ["twist"] if v == ["twist"] else ["ux", "uy", "uz", "twist"] for k, v in data["supports"].items()
    }
    before, turn = first_diagonal(data), 1j ** (angle / 90)
    for place in data["nodes"].values():
        moved = complex(place[0], place[2]) * turn
        place[::2] = moved.real, moved.imag
    assert first_diagonal(data) == pytest.approx(before, rel=1e-6)


def test_a_purlin_that_braces_keeps_its_own_moment():
    data = braced_roof()
    data["members"]["n1_1n2_1"] = {"from": "n1_1", "to": "n2_1", "section": "SHS 60x4 hot", "grade": "S355"}
    data["members"]["n1_1n2_1"] |= {"ends": "pinned", "ends_lateral": "pinned"}
    data["supports"] |= {"n1_1": ["rx"], "n2_1": ["rx"]}
    data["loads"].append({"member": "n1_1n2_1", "qy": -1})
    purlin = checked(data).members["n1_1n2_1"]
    euler = pi**2 * E * 45.4e-8 / 5**2
    assert purlin.axial_force < -10
    assert purlin.max_moment == pytest.approx(5**2 / 8 / (1 + purlin.axial_force / euler), rel=0.01)
