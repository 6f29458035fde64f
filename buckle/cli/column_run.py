"""The analyses that the flags of `buckle column` ask for."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import inf

from buckle.analysis.buckling.critical import Request
from buckle.classical.approximate import trial_shape
from buckle.classical.beam_column import BeamColumn
from buckle.classical.column import Column, solve_column
from buckle.classical.elastica import elastica
from buckle.classical.refinement import approximate, compare
from buckle.cli.column_flags import ColumnFlags
from buckle.cli.options import refuse_unless
from buckle.cli.quantities import design_code
from buckle.design.column import resistance
from buckle.design.inelastic import Inelastic
from buckle.design.member import MissingError
from buckle.errors import InputError, Notice
from buckle.output.views.frames.check import ResistanceView
from buckle.output.views.frames.path import ElasticaView
from buckle.output.views.hand.approximation import ApproximationView, ComparisonView
from buckle.output.views.hand.beam_column import BeamColumnView
from buckle.output.views.hand.column import ColumnView
from buckle.output.views.view import View
from buckle.reading.faults import FaultError
from buckle.reading.values.arithmetic import evaluate
from buckle.reading.values.names import Names
from buckle.reading.values.quantities import Quantity


def column_view(given: ColumnFlags) -> ColumnView:
    flags, column = given.flags, given.column()
    _require_sense(given)
    result = exact = solve_column(
        column, Inelastic(flags["inelastic"], flags["modes"]) if flags["inelastic"] else Request(flags["modes"])
    )
    parts = list(_parts(given, column, exact.load))
    if (method := flags["method"]) != "exact":
        refuse_unless(
            method == "fe" or column.properties.GAs == inf, "a built-up section goes with --method exact or fe."
        )
        number = flags["elements"] or flags["terms"] or (12 if method == "fd" else 4)
        shapes = [trial_shape(column, text, partial(_shape_value, text)) for text in flags["shape"]]
        found = approximate(exact, method, number, flags["modes"] or 3, shapes=shapes, extrapolate=flags["richardson"])
        result, parts = found.result, [ApproximationView(found)]
    result = replace(result, warnings=(*given.warnings(column), *result.warnings))
    return ColumnView(result, [*parts, *([ComparisonView(compare(exact))] if flags["compare"] else [])])


def _shape_value(text: str, x: float) -> float:
    try:
        return evaluate(text, None, Names.of(["x"]), lambda _: Quantity(x)).quantity.value
    except FaultError as fault:
        raise InputError(Notice("usage", f"--shape {fault}")) from None


def _require_sense(given: ColumnFlags) -> None:
    """Refuse a flag that the others would leave with no effect, or with no meaning."""
    flags = given.flags
    for name in ("eccentricity", "side_load", "side_spread", *["bow"] * (not flags["code"])):
        given.needs(name, "load")
    given.needs("stress_strain", "inelastic")
    given.needs("inelastic", "A")
    given.needs("code", "A", "fy")
    given.needs("fy", "A")
    refuse_unless(not flags["curve"] or flags["code"] == "ec3", "--curve goes with --code ec3.")
    for name in ("load", "code", "elastica", "inelastic"):
        refuse_unless(flags[name] is None or flags["method"] == "exact", f"--{name} goes with the exact method.")
        refuse_unless(
            flags[name] is None or name == "inelastic" or not flags["inelastic"],
            f"give --{name} or --inelastic, not both.",
        )
    refuse_unless(
        not (flags["code"] and flags["self_weight"]),
        "--code takes a uniform axial force. Use 'buckle check' with --self-weight.",
    )


def _parts(given: ColumnFlags, column: Column, critical: float) -> Iterator[View]:
    values = given.values
    if (angle := given.flags["elastica"]) is not None:
        refuse_unless(angle < 180, "--elastica must be under 180 degrees.")
        yield ElasticaView(elastica(column, angle))
    if "load" in values:
        bow, eccentricity, spread = (values.get(name, 0.0) for name in ("bow", "eccentricity", "side_spread"))
        yield BeamColumnView(
            BeamColumn(column, critical, bow, eccentricity, given.side_loads(column), spread), values["load"]
        )
    if name := given.flags["code"]:
        try:
            found = resistance(
                column.properties.section, critical, design_code(name, column.units), values.get("bow", 0.0)
            )
        except MissingError as lack:
            raise InputError(Notice("usage", "--code needs " + re.sub(r"'(\w+)'", r"--\1", str(lack)) + ".")) from None
        yield ResistanceView(found, column.units)
