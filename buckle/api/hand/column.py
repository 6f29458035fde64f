"""A single column, with no frame file."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from math import inf
from typing import Literal

from buckle import limits
from buckle.analysis.buckling.critical import ELEMENTS, Request
from buckle.api.arguments import Places, Value, as_text, one_of, places, positive, require, several, whole
from buckle.api.codes import design_code, require_code_arguments
from buckle.api.frames.scope import left_out, require_planes
from buckle.api.hand import column_code
from buckle.api.hand.column_input import ColumnInput, Description
from buckle.api.hand.column_result import ColumnResult, Parts, column_result
from buckle.api.hand.member_check import MemberVerdict
from buckle.api.hand.member_input import LATERAL
from buckle.api.requirements import least_factor
from buckle.classical import elastica as elasticas
from buckle.classical import refinement
from buckle.classical.approximate import trial_shape
from buckle.classical.beam_column import BeamColumn, Bending
from buckle.classical.column import ColumnBuckling, solve_column
from buckle.design.inelastic import Inelastic
from buckle.errors import UsageError
from buckle.model.frame import Planes
from buckle.reading.faults import FaultError
from buckle.reading.values.arithmetic import evaluate
from buckle.reading.values.names import Names
from buckle.reading.values.quantities import Quantity

# Unless they are given: the intervals of finite differences, and the terms of Ritz's method.
_INTERVALS, _TERMS = 12, 4


def column(
    bc: str,
    *,
    length: Value | None = None,
    EI: Value | None = None,
    E: Value | None = None,
    I: Value | None = None,
    A: Value | None = None,
    Wel: Value | None = None,
    fy: Value | None = None,
    EI_lateral: Value | None = None,
    GJ: Value | None = None,
    ECw: Value | None = None,
    GAs: Value | None = None,
    foundation: Value | None = None,
    kr_base: Value | None = None,
    kr_top: Value | None = None,
    kx_top: Value | None = None,
    taper: Value | None = None,
    taper_power: Value | None = None,
    self_weight: Value | None = None,
    load: Value | None = None,
    bow: Value | None = None,
    eccentricity: Value | None = None,
    side_spread: Value | None = None,
    section: str | None = None,
    grade: str | None = None,
    step: Places = (),
    brace: Places = (),
    side_load: Places = (),
    units: str | None = None,
    modes: int | None = None,
    method: Literal["exact", "fe", "ritz", "fd"] = "exact",
    elements: int | None = None,
    terms: int | None = None,
    shape: str | Iterable[str] = (),
    richardson: bool = False,
    compare: bool = False,
    elastica: float | None = None,
    inelastic: Literal["tangent", "reduced"] | None = None,
    stress_strain: str | os.PathLike[str] | None = None,
    code: Literal["ec3", "aisc"] | None = None,
    curve: Literal["a0", "a", "b", "c", "d"] | None = None,
    planes: Planes | None = None,
    gamma_m0: float | None = None,
    gamma_m1: float | None = None,
    asd: bool = False,
    min_factor: float | None = None,
) -> ColumnResult:
    """The critical loads of a column that is loaded at its top, with ends `bc` such as 'fixed-pinned'.

    Each argument is the flag of `buckle column` with that name. A value is a number, or text with a unit. `units`, as
    in 'kN,m', are those of plain numbers and of the results; without them, every value has a unit or none has.
    """
    shapes = [as_text("shape", text) for text in several(shape)]
    _require_ranges(modes, elements, terms, elastica)
    one_of("tangent", "reduced", inelastic=inelastic)
    require_code_arguments(code, gamma_m0, gamma_m1, asd)
    require(
        load is not None or not (gamma_m0 or gamma_m1 or asd),
        "`gamma_m0`, `gamma_m1` and `asd` need a `load` to check.",
    )
    positive(min_factor=min_factor)
    require(min_factor is None or load is not None, "`min_factor` needs a `load`.")
    one_of("a0", "a", "b", "c", "d", curve=curve)
    _require_method(method, elements=elements, richardson=richardson, terms=terms, shapes=shapes)
    require(GAs is None or method in ("exact", "fe"), "`GAs` goes with `method` exact or fe.")
    require(not (compare and inelastic), "give `compare` or `inelastic`, not both.")
    require(stress_strain is None or inelastic, "`stress_strain` needs `inelastic`.")
    sizes = {
        "length": length,
        "EI": EI,
        "E": E,
        "I": I,
        "A": A,
        "Wel": Wel,
        "fy": fy,
        "EI_lateral": EI_lateral,
        "GJ": GJ,
        "ECw": ECw,
        "GAs": GAs,
        "foundation": foundation,
        "kr_base": kr_base,
        "kr_top": kr_top,
        "kx_top": kx_top,
        "taper": taper,
        "taper_power": taper_power,
        "self_weight": self_weight,
        "load": load,
        "bow": bow,
        "eccentricity": eccentricity,
        "side_spread": side_spread,
    }
    require_planes(planes)
    planes = planes or ("both" if any(sizes[name] is not None for name in LATERAL) else "in")
    plane_only = {
        "taper": taper,
        "step": several(step),
        "load": not (code or min_factor) and load,
        **{name: not code and sizes[name] for name in ("bow", "eccentricity", "side_spread")},
        "side_load": not code and several(side_load),
        "elastica": elastica,
        "inelastic": inelastic,
    }
    for name, value in (plane_only | {"compare": compare}).items() if planes != "in" else ():
        require(not value, f"`{name}` works only in the plane. Use `planes` in.")
    require(planes == "in" or method in ("exact", "fe"), f"`planes` {planes} goes with `method` exact or fe.")
    given = ColumnInput(
        Description(
            bc=as_text("bc", bc),
            sizes={name: as_text(name, value) for name, value in sizes.items() if value is not None},
            section=None if section is None else as_text("section", section),
            grade=grade,
            curve=curve,
            law=str(stress_strain or "parabola") if inelastic else None,
            brace=places("brace", brace),
            step=places("step", step),
            side_load=places("side_load", side_load),
            units=None if units is None else ",".join(map(str, several(units))),
            planes=planes,
        )
    )
    member = given.column()
    _require_sense(given, method, code=code, elastica=elastica, inelastic=inelastic)

    exact = solve_column(member, Inelastic(inelastic, modes) if inelastic else Request(modes))
    factor = float(exact.load / given.values["load"]) if given.values.get("load") else None
    gates = least_factor("critical factor", factor, min_factor, left_out(planes))
    # A gate needs no deflections, and a column above its critical load has none.
    only_gated = any((factor or inf) <= 1 and not gate.holds for gate in gates) or (planes != "in" and not code)
    parts = Parts(
        exact,
        elastica=None if elastica is None else elasticas.elastica(member, float(elastica)),
        bending=None if only_gated else _bending(given, exact),
        resistance=column_code.nominal(member, code, given.values.get("bow", 0.0)) if code else None,
    )
    doubts = [*column_code.left_out(member)] if code else []
    if code and parts.bending:
        rules = design_code(code, member.units, gamma_m0, gamma_m1, asd)
        checked = column_code.checked(parts.bending.member, given.values["load"], rules)
        parts = replace(parts, checked=checked) if isinstance(checked, MemberVerdict) else parts
        doubts += checked.found.warnings if isinstance(checked, MemberVerdict) else [checked]
    if method != "exact":
        number = elements or terms or {"fe": ELEMENTS, "fd": _INTERVALS, "ritz": _TERMS}[method]
        found = _approximation(exact, method, int(number), int(modes or 3), shapes, extrapolate=richardson)
        parts = replace(parts, buckling=found.result, approximation=found)
    if compare:
        parts = replace(parts, comparison=tuple(refinement.compare(exact)))
    skew = (notice for notice in exact.warnings if notice.code == "skew-axes" and notice not in parts.buckling.warnings)
    warnings = (
        *given.warnings(member),
        *skew,
        *parts.buckling.warnings,
        *(parts.bending.warnings if parts.bending else ()),
    )
    return column_result(parts, tuple(dict.fromkeys([*warnings, *doubts])), gates)


def _require_ranges(modes: int | None, elements: int | None, terms: int | None, elastica: float | None) -> None:
    whole(limits.MODES, modes=modes)
    whole(limits.ELEMENTS, elements=elements)
    whole(limits.TERMS, terms=terms)
    positive(elastica=elastica)
    require(elastica is None or elastica < 180, "`elastica` must be under 180 degrees.")


def _require_method(
    method: str, *, elements: int | None, richardson: bool, terms: int | None, shapes: Sequence[str]
) -> None:
    """Refuse an argument that belongs to another method."""
    one_of("exact", "fe", "ritz", "fd", method=method or "")
    for name, given, methods in (
        ("elements", elements, ("fe", "fd")),
        ("richardson", richardson, ("fe", "fd")),
        ("terms", terms, ("ritz",)),
        ("shape", shapes, ("ritz",)),
    ):
        require(not given or method in methods, f"`{name}` goes with `method` {' or '.join(methods)}.")
    require(not (terms and shapes), "give `terms` or `shape`, not both.")
    require(len(shapes) <= limits.TERMS, f"`shape` can be given at most {limits.TERMS} times.")


def _require_sense(
    given: ColumnInput, method: str, *, code: str | None, elastica: float | None, inelastic: str | None
) -> None:
    """Refuse an argument that the others would leave with no effect, or with no meaning."""
    values = given.values
    for name in ("eccentricity", "side_spread", *["bow"] * (not code)):
        given.needs(name, "load")
    require(not given.typed.side_load or "load" in values, "`side_load` needs `load`.")
    require(not inelastic or "A" in values, "`inelastic` needs `A`.")
    for name in ("A", "fy"):
        require(not code or name in values, f"`code` needs `{name}`.")
    given.needs("fy", "A")
    require(not given.typed.curve or code == "ec3", "`curve` goes with `code` ec3.")
    for name, asked in (("load", values.get("load")), ("code", code), ("elastica", elastica)):
        require(not asked or method == "exact", f"`{name}` goes with the exact method.")
        require(not (asked and inelastic), f"give `{name}` or `inelastic`, not both.")
    require(not inelastic or method == "exact", "`inelastic` goes with the exact method.")
    uniform = "self_weight" not in values
    require(uniform or not code, "`code` takes a uniform axial force. Use 'buckle check' with `self_weight`.")


def _bending(given: ColumnInput, exact: ColumnBuckling) -> Bending | None:
    values = given.values
    if "load" not in values:
        return None
    member = BeamColumn(
        exact.column,
        exact.load,
        bow=values.get("bow", 0.0),
        eccentricity=values.get("eccentricity", 0.0),
        side_loads=given.side_loads(exact.column),
        side_spread=values.get("side_spread", 0.0),
    )
    return member.under(values["load"])


def _approximation(
    exact: ColumnBuckling, method: str, number: int, modes: int, shapes: Sequence[str], *, extrapolate: bool
) -> refinement.Approximation:
    require(method == "fe" or exact.column.properties.GAs == inf, "a built-up section goes with `method` exact or fe.")
    series = [trial_shape(exact.column, text, partial(_shape_value, text)) for text in shapes]
    return refinement.approximate(exact, method, number, modes, shapes=series, extrapolate=extrapolate)


def _shape_value(text: str, x: float) -> float:
    try:
        return evaluate(text, None, Names.of(["x"]), lambda _: Quantity(x)).quantity.value
    except FaultError as fault:
        raise UsageError(f"`shape` {fault}") from None
