"""The outcomes of a run as a JUnit report."""

from collections.abc import Sequence
from html import escape

from buckle.api.requirements import Requirement
from buckle.output.outcome import Outcome
from buckle.wording import printable


def as_junit(outcomes: Sequence[Outcome], command: str) -> str:
    """A test for each requirement; a result with none passes."""

    def text(words: str) -> str:
        return escape(printable(words))

    cases = []
    for outcome in outcomes:
        plain = Requirement(command, not outcome.errors, "")
        for requirement in outcome.requirements or [plain]:
            name = requirement.name + (f" [{outcome.combination}]" if outcome.combination is not None else "")
            inside = ""
            if outcome.errors:
                every = "\n".join(text(str(notice)) for notice in outcome.errors)
                first = outcome.errors[0]
                inside = f'<error type="{first.code}" message="{text(str(first))}">{every}</error>'
            elif not requirement.holds:
                inside = f'<failure message="{text(requirement.message)}"/>'
            figures = [f"{key}: {cell}" for key, cell in (outcome.headline.cells if outcome.headline else {}).items()]
            notes = [requirement.message] if requirement.message else figures
            if notes := notes + [f"warning: {notice.message}" for notice in outcome.warnings]:
                inside += "<system-out>" + "\n".join(map(text, notes)) + "</system-out>"
            cases.append(
                f'    <testcase classname="{text(outcome.file or command)}" name="{text(name)}">{inside}</testcase>\n'
            )
    failures = sum(not requirement.holds for outcome in outcomes for requirement in outcome.requirements)
    counts = f'tests="{len(cases)}" failures="{failures}" errors="{sum(bool(o.errors) for o in outcomes)}"'
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites {counts}>\n'
        f'  <testsuite name="buckle {command}" {counts}>\n{"".join(cases)}  </testsuite>\n</testsuites>\n'
    )
