"""A view in the form that was asked for, or the errors in its place."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from buckle.api.requirements import Requirement
from buckle.errors import FAILS, NO_ANSWER, WRONG_INPUT, AnalysisError, BuckleError, Notice
from buckle.output.pictures.panel import Panel
from buckle.output.views.view import Headline, View


class Wanted(NamedTuple):
    form: str = "table"
    sketch: bool = False
    plot: bool = False
    #: Whether a drawing in the text was asked for in so many words.
    insist: bool = False


@dataclass(frozen=True)
class Outcome:
    """It holds plain data, so it can pass between processes."""

    file: str | None
    combination: str | None = None
    content: Any = None
    headline: Headline | None = None
    requirements: Sequence[Requirement] = ()
    warnings: Sequence[Notice] = ()
    stated: frozenset[str] = frozenset()
    errors: Sequence[Notice] = ()
    error_status: int = 0
    panels: Sequence[Panel] = ()

    @classmethod
    def of(cls, view: View, wanted: Wanted, file: str | None = None, combination: str | None = None) -> "Outcome":
        form = wanted.form
        content: Any = (
            view.data() if form == "json" else list({"table": view.blocks, "csv": view.rows}.get(form, list)())
        )
        if wanted.sketch and (sketch := view.sketch() or (wanted.insist and [None, *view.panels()][-1])):
            content.insert(2, sketch)
        panels = list(view.panels()) if wanted.plot else []
        stated = view.stated if form == "table" else frozenset()
        errors = [notice.placed(file, combination) for notice in view.errors]
        return cls(
            file,
            combination,
            content,
            headline=view.headline(),
            requirements=view.requirements,
            warnings=view.warnings,
            stated=stated,
            errors=errors,
            error_status=NO_ANSWER if errors else 0,
            panels=panels,
        )

    @property
    def status(self) -> int:
        return self.error_status or (0 if all(each.holds for each in self.requirements) else FAILS)

    @property
    def title(self) -> str:
        return (self.file or "") + (f", combination '{self.combination}'" if self.combination is not None else "")


def failure(error: BuckleError, file: str | None = None, combination: str | None = None) -> Outcome:
    notices = [notice.placed(file, combination) for notice in error.errors]
    status = NO_ANSWER if isinstance(error, AnalysisError) else WRONG_INPUT
    return Outcome(file, combination, errors=notices, error_status=status)
