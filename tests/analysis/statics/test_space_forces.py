"""Second-order forces in space, against closed forms."""

from math import cosh, pi, sqrt, tanh

import pytest

import buckle
from tests.frames import IPE, ROOT, read, span

EI, GJ, ECW = IPE["EI_lateral"], IPE["GJ"], IPE["ECw"]
M_CR = pi / 6 * sqrt(EI * (GJ + pi**2 * ECW / 36))


def cantilever(loads, **properties):
    members = {"AB": {"from": "A", "to": "B", **(properties or IPE)}}
    return {"nodes": {"A": [0, 0, 0], "B": [2, 0, 0]}, "members": members, "supports": {"A": "fixed"}, "loads": loads}


def bent(moment):
    return [{"node": "A", "mz": -moment}, {"node": "B", "mz": moment}]


def test_vlasovs_torsion():
    beam = buckle.second_order(read(cantilever([{"node": "B", "mx": 1}])), first_order=True).members["AB"]
    k = sqrt(GJ / ECW)
    assert (beam.twists[1], beam.max_torque) == pytest.approx(((2 - tanh(2 * k) / k) / GJ, 1), rel=1e-9)
    assert (beam.max_bimoment, beam.max_stress) == (pytest.approx(tanh(2 * k) / k, rel=1e-9), None)


def test_the_bimoment_inside_a_span():
    beam = buckle.second_order(read(span([{"member": "AB", "qz": 1, "level": 0.1}])), first_order=True).members["AB"]
    k = sqrt(GJ / ECW)
    assert beam.max_bimoment == pytest.approx(0.1 * (1 - 1 / cosh(3 * k)) / k**2, rel=1e-6)


def test_a_bowed_beam_twists_under_uniform_moment():
    """With w = a sin and phi = b sin: P_z a = M b, and (M_cr²/P_z) b = M (a + e)."""
    beam = buckle.second_order(read(span(bent(0.6 * M_CR), bow_lateral=0.01))).members["AB"]
    added = 0.01 * 0.36 / 0.64
    assert (max(beam.uz), beam.max_moment_lateral) == pytest.approx((added, added * EI * pi**2 / 36), rel=1e-8)
    assert beam.max_twist == pytest.approx(beam.max_moment_lateral / (0.6 * M_CR), rel=1e-8)


def test_a_mode_grows_until_the_critical_load(run):
    frame = span(bent(M_CR)) | {"imperfections": {"modes": {1: 0.002}}}
    assert max(run("second-order", frame, "--factor", 0.8, "--json").result["members"]["AB"]["uz"]) == pytest.approx(
        0.008
    )
    done = run("second-order", frame, "--factor", 1.001)
    assert (done.status, "above the critical load" in done.text) == (3, True)


def test_a_brace_takes_winters_force():
    """Two rigid links with a kink of e need a force of 2 P (e + F/k) / L."""
    link = {"EI": "rigid", "ends_lateral": ["rigid", "pinned"]}
    frame = span([{"node": "B", "fx": -50}]) | {"imperfections": {"modes": {1: 0.01}}}
    frame["nodes"]["M"] = [3, 0]
    frame["members"] = {"AM": {"from": "A", "to": "M", **link}, "MB": {"from": "M", "to": "B", "EI": "rigid"}}
    (brace,) = buckle.second_order(read(frame | {"restraints": [{"member": "AM", "at": 3, "lateral": 100}]})).restraints
    assert (brace.at, brace.force, brace.moment) == pytest.approx((3, -0.5, 0))


@pytest.mark.parametrize("stiffness", ["rigid", 1e9])
def test_a_restraint_all_along_takes_the_load_across_it(stiffness):
    frame = span([{"member": "AB", "qz": 2, "level": 0.15}], {"A": ["ux", "uy", "twist"], "B": ["uy", "twist"]})
    frame["restraints"] = [{"member": "AB", "level": 0.15, "lateral": stiffness}]
    (sheet,) = buckle.second_order(read(frame)).restraints
    assert (sheet.at, sheet.force, sheet.force_per_length) == (None, pytest.approx(-12), pytest.approx(2, rel=1e-5))


def test_the_stress_at_a_flange_tip_and_round_a_tube():
    loads = [{"node": "B", "fx": 30, "fy": 3, "fz": 4, "mx": -0.1}]
    b, h, tw, tf = 0.15, 0.3, 0.006, 0.01
    shape = {"type": "I", "b": b, "h": h, "tw": tw, "tf": tf}
    beam = buckle.second_order(read(cantilever(loads, E=2e8, shape=shape)), first_order=True).members["AB"]
    area, major = 2 * b * tf + (h - 2 * tf) * tw, (b * h**3 - (b - tw) * (h - 2 * tf) ** 3) / 12
    minor, flange = (2 * tf * b**3 + (h - 2 * tf) * tw**3) / 12, tf * b**2 / 6
    # Thin walls leave out the warping through a flange's thickness, which is tf/h of it.
    by_hand = 30 / area + 3 * h / major + 4 * b / minor
    assert beam.max_stress - by_hand == pytest.approx(beam.max_bimoment / (h - tf) / flange, rel=0.04)
    tube = buckle.second_order(
        read(cantilever(loads, E=2e8, shape={"type": "tube", "d": 0.2, "t": 0.01})), first_order=True
    )
    assert tube.members["AB"].max_stress == pytest.approx(30 / (pi * 0.0019) + 10 * 6.4 / (pi * (0.2**4 - 0.18**4)))


def test_a_rigid_link_has_the_forces_of_a_very_stiff_one():
    def link(**properties):
        frame = cantilever([{"node": "C", "fy": -10, "mx": 1}])
        frame["nodes"]["C"], frame["members"]["BC"] = [3, 0, 0], {"from": "B", "to": "C", **properties}
        found = buckle.second_order(read(frame)).members["BC"]
        return *found.moments, *found.moments_lateral, found.max_torque

    assert link(EI="rigid") == pytest.approx(link(EI=1e11, EI_lateral=1e11, GJ=1e11), abs=1e-6)


def test_reactions_add_up_beside_a_rigid_zone():
    loads = [{"node": "A", "mx": 0.1}, {"member": "AB", "at": 2, "fy": -20}]
    frame = span(loads, {"A": ["ux", "uy", "uz"], "B": ["uy", "uz", "rx"]}, rigid_zones=[0.5, 0])
    reactions = buckle.second_order(read(frame)).reactions
    assert [a + b for a, b in zip(reactions["A"][:3], reactions["B"][:3], strict=True)] == pytest.approx(
        [0, 20, 0], abs=1e-10
    )


def test_a_plane_frame_keeps_its_signs_out_of_its_plane():
    shed = buckle.load(ROOT / "examples" / "shed.yaml")
    plane, space = (buckle.second_order(shed, combination="uplift", planes=planes) for planes in ("in", "both"))
    for name, member in plane.members.items():
        other = space.members[name]
        assert (*other.moments, *other.rotations) == pytest.approx((*member.moments, *member.rotations), rel=1e-8)


def test_every_format_has_the_restraints_and_the_envelope(run):
    line = ["second-order", ROOT / "examples" / "shed.yaml", "--set", "crook=9mm"]
    document = run(*line, "--json").json
    largest = max(each["members"]["left rafter"]["max_torque"] for each in document["results"])
    assert document["envelopes"][0]["members"]["left rafter"]["max_torque"]["value"] == largest > 0
    assert "Restraints at points" in run(*line, "--all").out
    assert {"restraint", "force", "moment_lateral_from", "max_stress"} <= {
        *run(*line, "--format", "csv").out.split()[0].split(",")
    }
