"""What a shape, a rolled section or a grade gives, in the file's units."""

from dataclasses import fields
from typing import Any

from buckle.model.frame import Shape, Units
from buckle.reading.context import RAW, Context, Entry
from buckle.reading.faults import FaultError
from buckle.reading.values import units
from buckle.sections.catalogue import CatalogueError, rolled_sizes
from buckle.sections.grades import GRADES, thickness
from buckle.sections.shapes import SHAPES, Geometry

_FROM_SHAPE = tuple(field.name for field in fields(Geometry))


def _size(unit: str, system: Units | None) -> float:
    if system is None:
        raise FaultError("is given by name, which needs units to be declared, such as kN and m.")
    return units.size(unit, system)[0]


def grade_values(name: str, shape: Shape | None, system: Units | None) -> dict[str, float]:
    """E and fy. An fy of zero stands for none."""
    grade = GRADES[name]
    stress = _size(grade.unit, system)
    return {"E": grade.E * stress, "fy": (grade.fy(thickness(shape) / _size("mm", system)) or 0.0) * stress}


def _rolled(name: str, system: Units | None) -> dict[str, float]:
    millimetre = _size("mm", system)
    try:
        return {key: value * millimetre for key, value in rolled_sizes(name).items()}
    except CatalogueError as error:
        raise FaultError(str(error)) from None


def section_of(entry: Entry | str, context: Context) -> Entry:
    """The properties that a shape gives. False stands for "has none", and hides the value of a section further away."""
    sizes: dict[str, Any] = (
        {"name": entry, "type": "rolled"} if isinstance(entry, str) else {k: v for k, v in entry.items() if k != RAW}
    )
    kind = sizes.pop("type")
    if kind == "rolled":
        kind, sizes = "I", _rolled(sizes.pop("name"), context.units) | sizes
    try:
        geometry = SHAPES[kind](**sizes)
    except ValueError as rule:
        raise FaultError(f"is impossible: {rule}.") from None
    minor = sizes.pop("axis", "") == "minor"
    values = {key: False if (value := getattr(geometry, key)) is None else value for key in _FROM_SHAPE}
    return values | {"shape": Shape(kind, sizes, minor)}
