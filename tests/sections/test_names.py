"""Names as people type them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import buckle
from buckle.sections.catalogue import CatalogueError, find, looks_rolled
from tests.frames import column

SPELLINGS = {
    "IPE 300": ["ipe300", " IPE-300 ", "IPE_300", "IPE\u00a0300", "I P E 300"],
    "HEA 200": ["HEA200", "HE 200 A", "he200a", "HE-A 200", "HE 200-A"],
    "UB 457x191x98": ["457x191x98 UB", "457 × 191 UB 98", "UKB457*191*98"],
    "UPN 200": ["UNP200"],
    "PFC 200x90x30": ["200x90 PFC"],
    "CHS 168.3x8": ["CHS168,3x8,0", "168.3 x 8.0 CHS", "CFCHS 168.3x8"],
    "SHS 100x100x5": ["SHS 100x5", "RHS 100x100x5", "100x100x5 SHS (cold formed)"],
    "L 100x100x10": ["L100x10"],
    "W14x99": ["w14X99", "W 14 × 99", "W14-x-99", "W14x99.0"],
    "W360x370x147": ["W360x147", "W 360x370x147"],
    "L3-1/2x3-1/2x1/4": ["L3.5x3.5x.25", "L 3 1/2 x 3 1/2 x 1/4", "L3½×3½×¼", "L3–1/2x1/4"],
    "HSS6x6x5/16": ["HSS6x6x0.3125", "hss 6x6x.313", "HSS6X6X0.312"],
    "HSS6.000x0.250": ["HSS6x0.25", "HSS 6.000 x .250"],
    "HSS6.625x0.250": ["HSS6-5/8x1/4"],
    "Pipe4XS": ["Pipe 4 XS", "pipe4xs"],
    "Pipe4XXS": ["PIPE 4 XXS"],
    "Pipe1-1/2STD": ["Pipe 1.5 Std.", "Pipe 1 1/2 STD"],
    "Pipe1/2STD": ["Pipe 1/2 STD", "Pipe-1/2-STD", "Pipe½STD"],
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(name):
    assert {find(typed).section.name for typed in SPELLINGS[name]} == {name}
    assert all(map(looks_rolled, SPELLINGS[name]))


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("IPE 310", "mean 'IPE 300', 'IPE 330' or"),
        ("IPE 300 A", "mean 'IPE 300'"),
        ("HE 200", "'HEA 200', 'HEB 200' or 'HEM 200'"),
        ("HE 200 AA", "mean 'HEA 200'"),
        ("W14x97", "mean 'W14x99'"),
        ("UB 457x98", "mean 'UB 457x191x98'"),
        ("RHS 100x200x8", "mean 'RHS 200x100x8'"),
        ("L3x4x1/4", "mean 'L4x3x1/4'"),
        ("CHS 168.3x7", "the shape 'tube'"),
        ("SHS 100x100x3 hot", "'SHS 100x100x3 cold'"),
        ("Pipe 4", "'Pipe4STD', 'Pipe4XS' or 'Pipe4XXS'"),
        ("HSS6x1/4", "may be HSS6.000x0.250 or HSS6x6x1/4"),
        ("W410x53", "may be W410x140x53.3 or W410x180x53"),
        ("IPE 300 cold", "only CHS, SHS and RHS"),
        ("SHS 100x5 hot cold", "not in the catalogue"),
        ("IPE 300 S355", "not in the catalogue"),
        ("2L4x4x1/4", "not in the catalogue"),
        ("2 IPE 300", "not in the catalogue"),
        ("1/2 IPE 300", "not in the catalogue"),
        ("UB 254x254x73", "mean 'UC 254x254x73'"),
        ("HP 305x79", "It has IPE"),
        ("Z 200", "It has IPE"),
    ],
)
def test_a_near_miss_is_never_taken(typed, said):
    with pytest.raises(CatalogueError) as caught:
        find(typed)
    assert said in str(caught.value)


@settings(max_examples=60)
@given(st.lists(st.sampled_from([*"0149x/.,- ½²٣", "00", "W", "L", "HSS", "Pipe", "XS", "SHS", "hot"]), max_size=8))
def test_any_text_is_a_section_or_a_message(parts):
    try:
        assert find("".join(parts)).section.geometry().A > 0
    except CatalogueError as error:
        assert str(error).startswith("is ")


def read(section, **others):
    frame = column() | {"units": {"force": "N", "length": "mm"}, "nodes": {"A": [0, 0], "B": [0, 5000]}} | others
    frame["members"]["AB"] = {"from": "A", "to": "B", "section": section, "material": "S355"}
    return buckle.from_dict(frame)


@pytest.mark.parametrize(
    ("name", "A", "I"),
    [
        ("IPE300", 5381.201652942294, 83561091.85847971),
        ("HE 200 B", 7808.123980236907, 56961760.58968267),
        ("W360x147", 18936.28293856409, 466465396.8143897),
        ("W250x32.7", 4174.918070170252, 48948720.16454725),
        ("W36x230", 43944.40459150638, 6490607215.936601),
    ],
)
def test_names_keep_the_values_of_release_0_1(name, A, I):
    section = read(name).members["AB"].properties.section
    assert pytest.approx((A, I), rel=1e-10) == (section.A, section.I)


def test_a_name_in_doubt_is_warned_of():
    (warning,) = read("SHS 100x100x8").warnings
    assert (warning.code, "member 'AB' is taken as a hot-finished" in warning.message) == ("ambiguous", True)
    assert "taken as W920x420x344" in read("W36x230").warnings[0].message
    assert not any(read(name).warnings for name in ("SHS 100x100x8 hot", "SHS 100x100x3", "CHS 168.3x8", "W36x231"))


def test_a_files_own_names_come_first():
    assert read("IPE 300", sections={"IPE 300": {"I": 7e6}}).members["AB"].properties.section.I == 7e6
    with pytest.raises(buckle.InputError, match="Did you mean 'C11'"):
        read("C1", sections={"C11": {"I": 7e6}})
