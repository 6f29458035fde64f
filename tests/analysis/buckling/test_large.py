"""Small frames, solved in the way that large ones are: with long pieces, with no count of a range, and in threads."""

import pytest

import buckle
from buckle.system.space import pencil
from tests.benchmark.frames import bare_building, building
from tests.frames import factors, span
from tests.oracle.space.solution import critical_factors


def as_if_large(monkeypatch):
    monkeypatch.setattr("buckle.solver.factor.Factor.costly", True)


@pytest.mark.parametrize("modes", [1, 3, 5])
def test_a_search_that_counts_no_range_finds_the_same_roots(monkeypatch, modes):
    """Deep, narrow beams tip over far beyond the first range, and many at nearly one factor."""
    data = building(2, 2)
    data["sections"]["beam"] |= {"EI_lateral": 300, "GJ": 20, "ECw": 25}
    expected = factors(data, modes=modes)
    as_if_large(monkeypatch)
    assert factors(data, modes=modes) == pytest.approx(expected, rel=1e-10)


def test_long_pieces_keep_the_mesh_and_all_digits(monkeypatch):
    data, degrees, make = bare_building(1, 1), [], pencil.SpacePencil
    data["sections"]["column"]["shape"] = {"type": "I", "h": 0.43, "b": 0.31, "tf": 0.04, "tw": 0.021}
    for member in data["members"].values():
        member |= data["sections"][member.pop("section")]
    del data["sections"]
    monkeypatch.setattr(pencil, "SpacePencil", lambda *given: degrees.append(given[1]) or make(*given))
    as_if_large(monkeypatch)
    result = buckle.solve(buckle.from_dict(data), modes=1)
    assert (len(degrees[-1]), degrees[-1].max(), result.digits) == (len(data["members"]), 17, 10)
    assert result.critical_factor == pytest.approx(critical_factors(data, 1).factors[0], rel=1e-9)


def test_a_long_piece_that_buckles_by_itself_is_cut(monkeypatch):
    """With both ends fixed, the first mode moves no node."""
    data = span([{"member": "AB", "qy": -1}], {"A": "fixed", "B": "fixed"})
    as_if_large(monkeypatch)
    assert factors(data, modes=2) == pytest.approx(critical_factors(data, 2).factors, rel=1e-9)


def test_threads_change_no_digit(monkeypatch):
    data = bare_building(2, 1)
    expected = factors(data, modes=1)
    monkeypatch.setattr(pencil, "_MANY", 0)
    monkeypatch.setattr("buckle.threads._cores", lambda: 3)
    assert factors(data, modes=1) == expected
