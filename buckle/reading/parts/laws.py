"""From a stress-strain table to a law of the tangent modulus."""

import csv
import math
import re
from contextlib import suppress
from itertools import accumulate, pairwise
from pathlib import Path

from buckle import limits
from buckle.errors import InputError
from buckle.model.frame import Law, Units
from buckle.reading.context import Context
from buckle.reading.faults import FaultError
from buckle.reading.fields import Number
from buckle.reading.syntax.tables import Column, Row, Table, find_table
from buckle.reading.syntax.text import decode, read_bytes, tidy
from buckle.reading.values import units
from buckle.wording import quoted

_STRAIN_UNITS = {
    word: size
    for size, words in (
        (1.0, ("-", "1", "abs", "unitless", "dimensionless")),
        (1e-2, ("%", "percent", "pct", "%strain")),
        (1e-3, ("‰", "permille", "permil", "promille", "o/oo", "millistrain", "mε", "1e-3", "10^-3", "10⁻³")),
        (1e-6, ("microstrain", "με", "uε", "ue", "μe", "μstrain", "ustrain", "ppm", "1e-6", "10^-6", "10⁻⁶")),
    )
    for word in words
}
_GAUGE_LENGTHS = units.LENGTHS | {"μm": 1e-6, "um": 1e-6, "μin": 0.0254e-6, "uin": 0.0254e-6}
# In brackets, these say what kind of stress it is and not its unit.
_KINDS = re.compile(r"eng\.?|engineering|nominal|true|axial|tensile|compressive|average|avg\.?|σ|", re.IGNORECASE)


class _RowError(FaultError):
    def __init__(self, row: Row, cause: str) -> None:
        super().__init__(cause)
        self.line = row.line


def read_law(name: str, context: Context) -> Law:
    """A CSV file, found from the folder of the frame file."""
    path = Path(context.folder, name)
    if path not in context.laws:
        lines = _lines(path, name)
        try:
            if (table := find_table(lines)) is None:
                raise FaultError("has no heading 'stress,tangent_ratio' or 'strain,stress'")
            context.laws[path] = _law(table, context.units)
        except csv.Error:
            raise FaultError(f"names the file '{path}', which cannot be read as a table.") from None
        except _RowError as fault:
            raise FaultError(f"has a fault at {name}:{fault.line}: {fault}.") from None
        except FaultError as fault:
            raise FaultError(f"names the file '{path}', which {str(fault).removesuffix('.')}.") from None
    return context.laws[path]


def _lines(path: Path, name: str) -> list[str]:
    try:
        if path.is_file() and path.stat().st_size <= limits.TABLE_BYTES:
            return tidy(decode(read_bytes(name, path), name)[0]).split("\n")
    except (InputError, OSError, ValueError):
        raise FaultError(f"names the file '{path}', which cannot be read as a table.") from None
    raise FaultError(
        f"must be parabola, or a CSV file of at most {limits.TABLE_BYTES >> 20} MB, but there is no such file as "
        f"'{path}'."
    )


def _strain_unit(text: str) -> float | None:
    text = text.casefold().replace(" ", "").lstrip("x×*")
    above, _, under = text.partition("/")
    if above in _GAUGE_LENGTHS and under in _GAUGE_LENGTHS:
        return _GAUGE_LENGTHS[above] / _GAUGE_LENGTHS[under]
    return _STRAIN_UNITS.get(text)


def _strain_scale(column: Column) -> float:
    """Words that are no unit do no harm: only ratios of slopes are used, and the first slope is held against E."""
    found = (_strain_unit(text) for text in (column.under, *column.bracketed, *column.trailing) if text)
    return next(filter(None, found), 1.0)


def _stress_scale(column: Column, system: Units | None) -> float:
    def size(unit: str, system: Units | None) -> float:
        return Number(units.STRESS).read(unit if unit[:1].isdecimal() else f"1 {unit}", Context(system))

    for unit in (column.under, *column.bracketed):
        if not _KINDS.fullmatch(unit):
            try:
                return 0.01 if unit == "%" else size(unit, system)
            except FaultError as fault:
                raise FaultError(f"gives {quoted(column.heading)} a unit that {fault}") from None
    for unit in column.trailing:
        with suppress(FaultError):
            if unit[:1].isalpha() and size(unit, Units("N", "m")):
                break
    else:
        return 1.0
    return _stress_scale(column._replace(under=unit), system)


def _values(table: Table, column: Column, scale: float) -> list[float]:
    """A test in compression may give every value as negative."""
    values = []
    for row in table.rows:
        if "".join(row.cells[table.width :]).strip():
            raise _RowError(row, "there are more values than headings. Is a decimal comma splitting one?")
        text = row.cell(column.place).replace("−", "-")
        if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text):
            raise _RowError(row, "the comma may mark decimals or thousands. Use a point, or nothing")
        try:
            values.append(float(text.removesuffix("%").replace(",", ".")) * (0.01 if text.endswith("%") else scale))
        except ValueError:
            values.append(math.nan)
    if "strain" in table.columns and all(value <= 0 for value in values):
        values = [abs(value) for value in values]
    for row, value in zip(table.rows, values, strict=True):
        if not (value == 0 or limits.SMALLEST <= value <= limits.LARGEST):
            raise _RowError(row, "a value is missing, negative or not a number of a usable size")
    return values


def _law(table: Table, system: Units | None) -> Law:
    if len(table.rows) < 2:
        raise FaultError("needs at least two rows")
    stresses = _values(table, table.columns["stress"], _stress_scale(table.columns["stress"], system))
    if column := table.columns.get("ratio"):
        return _from_ratios(table.rows, stresses, _values(table, column, _strain_scale(column)))
    column = table.columns["strain"]
    return _from_strains(table.rows, stresses, _values(table, column, _strain_scale(column)))


def _from_ratios(rows: list[Row], stresses: list[float], ratios: list[float]) -> Law:
    for row, (before, stress) in zip(rows[1:], pairwise(stresses), strict=True):
        if stress <= before:
            raise _RowError(row, "the stress must rise from row to row")
    # A ratio that was worked out from a test may be rounded up past 1.
    if max(ratios) > 1.001 or not ratios[0]:
        raise FaultError("must have tangent ratios that start above 0 and do not pass 1")
    return Law(stresses=tuple(stresses), ratios=tuple(accumulate(ratios, min)))


def _from_strains(rows: list[Row], stresses: list[float], strains: list[float]) -> Law:
    """Each chord keeps its slope up to the next row. A slope never recovers."""
    for row, (before, strain), stress in zip(rows[1:], pairwise(strains), stresses[1:], strict=True):
        if strain <= before or not stress:
            raise _RowError(row, "the strain must rise from row to row")
    points = [(0.0, 0.0)] * bool(strains[0]) + list(zip(strains, stresses, strict=True))
    slopes = list(accumulate((max((s1 - s0) / (e1 - e0), 0.0) for (e0, s0), (e1, s1) in pairwise(points)), min))
    if not slopes[0]:
        raise FaultError("must have a stress that rises at first")
    ends = list(accumulate((stress for _, stress in points), max))
    steps = [
        (stress, slope / slopes[0])
        for (a, b), slope in zip(pairwise(ends), slopes, strict=True)
        for stress in (a, max(a, b * (1 - 1e-12)))
    ]
    return Law(stresses=tuple(s for s, _ in steps), ratios=tuple(r for _, r in steps), modulus=slopes[0])
