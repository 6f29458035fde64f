"""Numbers in the wrong unit. The sound member is an HE 200 B in S355, 4 m long, in kN and m."""

from pathlib import Path

import pytest

from tests.frames import codes, read

SOUND = {"E": 210e6, "I": 5696e-8, "A": 78.1e-4, "Wel": 570e-6, "Wpl": 643e-6, "fy": 355e3, "curve": "b", "class": 1}
SOUND |= {"G": 81e6, "As": 18e-4, "weight": 78.5, "alpha": 12e-6, "Mp": 228.0, "bow": 0.01}


def post(height=4, only=SOUND, **changes):
    return {
        "units": {"force": "kN", "length": "m"},
        "nodes": {"A": [0, 0], "B": [0, height]},
        "members": {"post": {"from": "A", "to": "B", **{key: SOUND[key] for key in only}, **changes}},
        "supports": {"A": "fixed"},
        "loads": [{"node": "B", "fy": -100, "fx": 1}],
    }


@pytest.mark.parametrize(
    "frame",
    [
        *(post(**{key: SOUND[key] * times}) for key, times in (("I", 1e8), ("I", 1e-8), ("A", 1e4), ("A", 1e-4))),
        *(post(**{key: SOUND[key] * 1e6}) for key in ("Wel", "Wpl", "As", "Mp", "alpha")),
        *(post(**{key: SOUND[key] * times}) for key in ("E", "fy", "G", "Mp", "weight") for times in (1e3, 1e-3)),
        post(bow=10),
        post(Aeff=70),
        post(Weff=500),
        post(taper={"EI": 2e13, "power": 2}),
        post(height=4000),
        post(only=["E"], I=5696),
        post(only=["E"], I=5696e-8, height=4000),
        post(only=[], EI=1.2e13),
        post(only=["E", "I"], Mp=228e3),
        post(only=[], EI=12e3, EA=1.6e6, GAs=1.5e8),
        post(only=["E"], shape={"type": "tube", "d": 219, "t": 8}),
        post(only=["E"], I=1110, A=29.1, E="29000 ksi", height=12) | {"units": {"force": "kip", "length": "ft"}},
        {key: value for key, value in post(only=["E"], I=5696).items() if key != "units"},
        post(only=[], E=29000, I=171, A=14.4, height=14) | {"units": {"force": "kip", "length": "ft"}},
        post(only=[], E="29000 ksi", I=171, height=30) | {"units": {"force": "kip", "length": "ft"}},
        post(only=[], EI=12000, Mp=228e3),
        post(only=[], E=11e6, shape={"type": "rectangle", "b": 100, "h": 0.2}),
        post(only=["E"], shape={"type": "tube", "d": 0.2, "t": 8e-6}),
        post() | {"imperfections": {"modes": {"1": 20}}},
        post() | {"loads": [{"node": "A", "uy": -15}]},
        post() | {"loads": [{"node": "A", "rz": 1}]},
    ],
)
def test_a_wrong_unit_is_warned_of_with_its_place(frame):
    found = [notice for notice in read(frame).warnings if notice.code == "mixed-units"]
    assert found
    assert all("unit" in notice.message and notice.line for notice in found)


def bracketed(reach, **bracket):
    frame = post()
    frame["nodes"]["C"] = [reach, 4]
    frame["members"]["bracket"] = frame["members"]["post"] | {"from": "B", "to": "C"} | bracket
    return frame


def cut(pieces):
    members = {f"m{i}": {"from": i, "to": i + 1, **SOUND} for i in range(pieces)}
    nodes = {i: [0, 4 * i / pieces] for i in range(pieces + 1)}
    return post() | {"nodes": nodes, "members": members, "supports": {0: "fixed"}, "loads": [{"node": 1, "fy": -1}]}


@pytest.mark.parametrize(
    "frame",
    [
        post(),
        bracketed(0.15),
        cut(200),
        post(height=3.5, only=[], E=30e6, I=50, A=8),
        post(only=[], E=11e6, G=0.69e6, fy=24e3, weight=4.2, shape={"type": "rectangle", "b": 0.1, "h": 0.2}),
        post(only=["E", "fy"], shape={"type": "rectangle", "b": 1, "h": 0.004}),
        post(
            height=30,
            only=["E"],
            shape={"type": "laced", "chord_area": 2e-3, "h": 2, "panel": 2, "diagonal_area": 4e-4},
        ),
        post(only=[], EI=1, height=1),
        post(only=[], height=0.9, section="HE 300 B", grade="S355"),
        post(only=[], E=30e6, fy=500e3, Mp=150, shape={"type": "rectangle", "b": 0.4, "h": 0.4}),
    ],
    ids=["sound", "bracket", "cut", "core wall", "timber", "sheet", "mast", "exercise", "stub", "reinforced"],
)
def test_real_members_are_not(frame):
    assert codes(read(frame)) == []


@pytest.mark.parametrize(
    "flags",
    [
        "solve --min-factor 1",
        "collapse --min-factor 1",
        "path --min-factor 1 --until B:ux=1e-9",
        "check --code ec3",
        "sweep --vary x=1,2 --min-factor 1",
        "brace --at B:ux --target 1",
    ],
)
def test_no_gate_passes_on_an_impossible_frame(run, flags):
    done = run(
        *flags.split(),
        post(only=["E", "A", "fy", "Wel", "Wpl", "curve", "class"], I=5696) | {"parameters": {"x": 1}},
        "--quiet",
    )
    assert done.status == 1
    assert "no real frame" in done.err


def test_an_impossible_strength_fails_only_the_gates_that_use_it(run):
    frame = post(Wpl=643)
    assert [run(*flags, frame).status for flags in (["check", "--code", "ec3"], ["solve", "--min-factor", 1])] == [1, 0]
    assert run("check", "--code", "ec3", post()).status == 0


@pytest.mark.parametrize(
    "frame",
    [
        post(only=["E"], I=8, height=12),
        post(only=[], EI=1e12) | {"supports": {"A": "pinned"}, "springs": {"B": {"kx": 100}}},
    ],
    ids=["pylon", "bar on a spring"],
)
def test_a_frame_that_is_odd_but_possible_keeps_its_gate(run, frame):
    assert run("solve", frame, "--min-factor", 2).status == 0


def test_a_link_that_is_stiff_on_purpose_keeps_its_gate_but_is_mentioned(run):
    frame = bracketed(3)
    frame["members"]["bracket"] = {"from": "B", "to": "C", "E": 210e6, "I": 1000}
    done = run("solve", frame, "--min-factor", 1)
    assert done.status == 0
    assert "in doubt" in done.text


@pytest.mark.parametrize(
    ("table", "only", "odd"),
    [
        ("stress,tangent_ratio\n200,1\n355,0", SOUND, True),
        ("stress,tangent_ratio\n200,1\n355,0", ["E", "I", "A"], True),
        ("stress,tangent_ratio\n200e6,1\n355e6,0", SOUND, True),
        ("stress [ksi],tangent_ratio\n200,1\n355,0", SOUND, True),
        ("strain,stress [MPa]\n0.1,210\n1,355", SOUND, True),
        ("stress [MPa],tangent_ratio\n200,1\n355,0", SOUND, False),
        ("strain,stress\n0.001,210e3\n0.2,510e3", SOUND, False),
    ],
)
def test_a_table_is_held_against_fy_and_E(run, table, only, odd):
    Path("law.csv").write_text(table)
    warnings = run("validate", post(only=only, stress_strain="law.csv"), "--json").result["warnings"]
    assert any("stress-strain table" in warning["message"] for warning in warnings) == odd


def test_the_flags_of_column_are_held_alike(run):
    flags = ["column", "--bc", "fixed-free", "--units", "kN,m", "--length", 4, "--E", "210 GPa", "--json", "--I"]
    assert [warning["code"] for warning in run(*flags, 5696).json["warnings"]] == ["mixed-units"]
    assert run(*flags, "5696 cm^4").json["warnings"] == []
