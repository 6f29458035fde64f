"""What all results share: the keys of the JSON as attributes, a short repr, and a table in a notebook."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cache
from typing import Any, ClassVar, TypedDict

from buckle.api.requirements import Requirement
from buckle.errors import Notice
from buckle.model.frame import Frame, Units
from buckle.wording import counted

Data = dict[str, Any]
_SCALARS = frozenset({float, int, str, bool, type(None)})


@cache
def keys_of(kind: type) -> tuple[str, ...]:
    """Those of a kind of record; none for anything else."""
    named = getattr(kind, "KEYS", None) or getattr(kind, "_fields", ())
    return named or (tuple(each.name for each in fields(kind)) if is_dataclass(kind) else ())


def as_data(value: Any, absent: Collection[str] = ()) -> Any:
    """As JSON holds it: records as dicts without their `absent` keys, and tuples as lists."""
    kind: type = type(value)
    if kind in _SCALARS:
        return value
    if keys := keys_of(kind):
        items = ((key, getattr(value, key)) for key in keys if key not in absent)
        return {key: item if type(item) in _SCALARS else as_data(item, absent) for key, item in items}
    if isinstance(value, list | tuple):
        return list(value) if value and type(value[0]) is float else [as_data(item, absent) for item in value]
    if isinstance(value, Mapping):
        return {key: as_data(item, absent) for key, item in value.items()}
    # NumPy's numbers.
    return value.tolist()


@dataclass(frozen=True, repr=False, kw_only=True)
class Result:
    """A subclass has an attribute for each of its `KEYS`, and the fields `warnings` and, if need be, `internals`.

    Those hold the analysis, from which long tables are worked out when they are first asked for. They are not public.
    """

    #: What was asked of the result, such as a `min_factor`, and whether each holds.
    requirements: tuple[Requirement, ...] = ()
    #: Why the result is not the whole answer, if it is not.
    errors: tuple[Notice, ...] = ()
    #: Keys that were not asked for. They are None here, and left out of `to_dict`.
    absent: frozenset[str] = frozenset()

    #: In the order of the JSON. A repr shows the `LEADING` ones, and a notebook the `TABLES` too.
    KEYS: ClassVar[tuple[str, ...]]
    LEADING: ClassVar[tuple[str, ...]]
    TABLES: ClassVar[tuple[str, ...]] = ()

    @property
    def notices(self) -> Sequence[Notice]:
        """Its `warnings`. They are no field of this class, since `Buckling` has them as its last by position."""
        return self.__dict__["warnings"]

    @property
    def holds(self) -> bool:
        """Whether the command would exit 0: the answer is whole, and every requirement holds."""
        return not self.errors and all(requirement.holds for requirement in self.requirements)

    def to_dict(self) -> Data:
        """As `--json` has it: one entry of `results`, or else the whole document but for `format` and `errors`."""
        data: Data = as_data(self, self.absent)
        data["warnings"] = as_data(self.notices)
        return data | ({"requirements": as_data(self.requirements)} if self.requirements else {})

    def __repr__(self) -> str:
        values = ((key, getattr(self, key)) for key in self.LEADING)
        parts = [f"{key}={value:.6g}" if isinstance(value, float) else f"{key}={value!r}" for key, value in values]
        parts += [counted(len(self.notices), "warning")] * bool(self.notices) + ["FAILS"] * (not self.holds)
        return f"<{type(self).__name__}: {', '.join(parts)}>"

    def _repr_html_(self) -> str:
        from buckle.api.notebook import as_html

        return as_html(self)

    def __getstate__(self) -> Data:
        """A factorisation cannot be pickled. So a copy has every key worked out, and no internals."""
        return self.__dict__ | {key: getattr(self, key) for key in self.KEYS} | {"internals": None}


@dataclass(frozen=True, repr=False, kw_only=True)
class FrameResult(Result):
    """For one frame under one `combination`, which is None if all its loads act together."""

    file: str | None = field(default=None, compare=False)
    title: str | None = None
    units: Units | None = None

    @property
    def rank(self) -> float:
        """Among results of one kind, that of the lowest rank governs."""
        return 0.0


FRAME_KEYS = ("file", "combination", "title", "units")


class About(TypedDict):
    file: str | None
    title: str | None
    units: Units | None


def about(frame: Frame) -> About:
    """The fields that every `FrameResult` takes from its frame."""
    return About(file=frame.origin.name if frame.origin else None, title=frame.title, units=frame.units)
