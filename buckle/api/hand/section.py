"""The constants of one cross-section."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, ClassVar

from buckle.api.arguments import as_text, several
from buckle.api.quantities import Quantities
from buckle.api.results import Result
from buckle.api.section_text import split_section
from buckle.errors import Notice
from buckle.model.frame import Units
from buckle.model.loads import Pair
from buckle.sections.catalogue import CatalogueError, find
from buckle.sections.geometry import Geometry, Principal
from buckle.sections.rolled import Rolled

_SUBJECT = "the section"
_METRIC, _AMERICAN = "N,mm", "kip,in"
_STOCKY = Notice(
    "stocky-section",
    "the section is too stocky to be taken as plates, so it has no J or Cw, and a shear centre that is off its "
    "centroid is rough. Give a member of it its own 'J'.",
)
_CONSTANTS = (
    *("A", "I", "I_lateral", "I_product", "J", "Cw", "shear_centre", "monosymmetry"),
    *("Wel", "Wpl", "Wel_lateral", "Wpl_lateral", "As", "As_lateral", "top", "bottom", "sides"),
)


@dataclass(frozen=True, repr=False, kw_only=True)
class SectionConstants(Result):
    """In the section's own axes through its centroid: y is the top, and a pair is (y, z).

    A built-up column has None for all that its sizes do not settle, and a very stocky open section for J and Cw.
    """

    #: The catalogue's spelling; None for a section that was given by its sizes.
    name: str | None
    #: The type of shape, and its dimensions. With the `axis` 'minor', the section has had a quarter turn.
    shape: str
    sizes: Mapping[str, float]
    axis: str
    #: 'hot' or 'cold', where the catalogue has that of a hollow section.
    finish: str | None
    units: Units | None
    #: The constants that are the AISC Manual's own. The others come from the sizes.
    published: tuple[str, ...]
    A: float
    I: float
    I_lateral: float | None
    I_product: float
    J: float | None
    Cw: float | None
    shear_centre: Pair
    monosymmetry: Pair
    #: The elastic moduli are those of the further fibre.
    Wel: float | None
    Wpl: float | None
    Wel_lateral: float | None
    Wpl_lateral: float | None
    As: float | None
    As_lateral: float | None
    #: The y of the extreme fibres, and their least and greatest z.
    top: float
    bottom: float
    sides: Pair | None
    #: The radii of gyration.
    radius: float
    radius_lateral: float | None
    #: The `major` and `minor` I and the `angle`; None if y and z are principal axes.
    principal: Principal | None
    warnings: tuple[Notice, ...] = ()

    KEYS: ClassVar = (
        *("name", "shape", "sizes", "axis", "finish", "units", "published"),
        *_CONSTANTS,
        *("radius", "radius_lateral", "principal"),
    )
    LEADING: ClassVar = ("A", "I", "I_lateral", "J", "Cw")


def section(name: str, *, units: str | None = None) -> SectionConstants:
    """The constants of a rolled section such as 'IPE 300', or of a shape such as 'tube, d=168.3mm, t=8mm'.

    `units`, as in 'kN,cm', are those of plain numbers and of the results. Without them a section is given in
    millimetres, or in inches if it is American; and one with only plain numbers has no units.
    """
    which, keys = split_section(_SUBJECT, as_text("name", name))
    rolled = _rolled(which | keys)
    declared = _own_units(which, keys, rolled) if units is None else ",".join(map(str, several(units)))
    quantities = Quantities(declared, keys.values())
    found = quantities.section(_SUBJECT, which | keys)
    shape = found["shape"]
    values: dict[str, Any] = {key: None if value is False else value for key, value in found.items()}
    geometry = Geometry(**{each.name: values[each.name] for each in fields(Geometry)})
    return SectionConstants(
        name=rolled.name if rolled else None,
        shape=shape.kind,
        sizes=dict(shape.sizes),
        axis="minor" if shape.minor else "major",
        finish=rolled.finish if rolled else None,
        units=quantities.units,
        published=tuple(rolled.published()) if rolled else (),
        **{key: values[key] for key in _CONSTANTS},
        radius=(geometry.I / geometry.A) ** 0.5,
        radius_lateral=geometry.I_lateral and (geometry.I_lateral / geometry.A) ** 0.5,
        principal=geometry.principal(),
        warnings=(*quantities.warnings, *[_STOCKY] * (geometry.J is None and geometry.lattice is None)),
    )


def _rolled(keys: Mapping[str, str]) -> Rolled | None:
    """A name that is wrong is left for the reader to report."""
    names = [text for key, text in keys.items() if key.casefold() == "name"]
    try:
        return find(names[0]).section if names else None
    except CatalogueError:
        return None


def _own_units(which: dict[str, str], keys: dict[str, str], rolled: Rolled | None) -> str | None:
    if rolled:
        return _AMERICAN if rolled.unit == "in" else _METRIC
    # This reading refuses a plain number among values with units, which one with declared units would not.
    typed = Quantities(None, keys.values())
    typed.section(_SUBJECT, which | keys)
    if typed.units is None:
        return None
    return _AMERICAN if typed.units.american else _METRIC
