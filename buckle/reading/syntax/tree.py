"""YAML to plain strings, lists and dicts. Places are looked up only when there is something to say."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple, NoReturn

from buckle import limits
from buckle.errors import InputError, Notice
from buckle.reading.syntax.plain import read_plain
from buckle.wording import quoted

_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{kind}" for kind in ("str", "int", "float", "bool", "map", "seq"))}
# JSON writes a character beyond the first plane as two escapes, which YAML does not read.
_SURROGATES = re.compile(r"(?<!\\)\\u(d[89ab][0-9a-f]{2})\\u(d[c-f][0-9a-f]{2})", re.IGNORECASE)
_INDENT = re.compile(r"^[ \t]*\t", re.MULTILINE)
_SPACE_INDENT = re.compile(r"^ +[^\s#]", re.MULTILINE)
# YAML has no tab stops. These are the widths that editors give a tab, in the order in which they are tried.
_TAB_WIDTHS = (2, 4, 8, 3, 6)
_UNPRINTABLE = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")

_TOO_DEEP = f"lists and mappings are nested deeper than the limit of {limits.NESTING}."

Container = list[Any] | dict[str, Any]


class Spot(NamedTuple):
    """An entry of a list or mapping in the file, or its key; with no key, the whole container."""

    container: Container | None
    key: str | int | None = None
    on_key: bool = False


def trees(text: str, name: str) -> list["Tree"]:
    """The document; or, where tabs stand among indents of spaces, each different one that some width of a tab gives."""
    if bad := _UNPRINTABLE.search(text):
        line, column = text.count("\n", 0, bad.start()), bad.start() - text.rfind("\n", 0, bad.start())
        message = f"the control character U+{ord(bad[0]):04X} cannot stand in a file. Remove it."
        raise InputError(Notice("syntax", message, name, line + 1, column))
    if "\t" not in text:
        return [Tree(text, name)]
    mixed = _INDENT.search(text) and _SPACE_INDENT.search(text)
    found: list[Tree] = []
    errors = []
    for width in _TAB_WIDTHS if _INDENT.search(text) else _TAB_WIDTHS[:1]:
        try:
            tree = Tree(text, name, width)
        except InputError as error:
            if error.errors[-1].code == "limit":
                raise
            errors.append(error)
            continue
        if all(tree.root != other.root for other in found):
            found.append(tree)
        if not mixed:
            break
    if not found:
        raise max(errors, key=lambda error: error.errors[-1].line or 0)
    return found


class Tree:
    """One YAML document, with a tab as `tab` spaces. `notices` holds the faults that did not stop it being read."""

    def __init__(self, text: str, name: str, tab: int = 1) -> None:
        self.name, self.tab, self._original = name, tab, text
        if "\\u" in text:
            text = _SURROGATES.sub(lambda m: bytes.fromhex(m[1] + m[2]).decode("utf-16-be"), text)
        self.notices: list[Notice] = []
        self._merged: dict[int, list[Any]] = {}
        self._text, self._containers = _untabbed(text, tab) if tab > 1 else text, list[Container]()
        self.root: Any = read_plain(self._text)
        if self.root:
            return
        import yaml

        try:
            self.root = self._build()
        except yaml.YAMLError as error:
            raise InputError(self._syntax(error)) from None

    @property
    def first_tab(self) -> int:
        """The first line that is indented with a tab."""
        found = _INDENT.search(self._original)
        return self._original.count("\n", 0, found.start() if found else 0) + 1

    def _events(self) -> Iterator[Any]:
        import yaml

        return iter(getattr(yaml, "CBaseLoader", yaml.BaseLoader)(self._text).get_event, None)

    def _build(self) -> Any:
        from yaml import events

        anchors: dict[str, tuple[Any, int]] = {}
        stack: list[tuple[Any, ...]] = []
        documents: list[Any] = []
        # The open container; in a mapping, the event of a key that waits for its value.
        here: Any = documents
        in_mapping, key, count = False, None, 0
        scalar, mapping_start, list_start = (events.ScalarEvent, events.MappingStartEvent, events.SequenceStartEvent)
        for event in self._events():
            kind = type(event)
            if kind is scalar:
                value = event.value
                count += 1
                if event.anchor or event.tag:
                    self._check_tag(event)
                    anchors[event.anchor] = value, 1
                if in_mapping and key is None:
                    key = event
                    continue
            elif kind is mapping_start or kind is list_start:
                self._check_start(event, len(stack), in_mapping and key is None)
                stack.append((here, in_mapping, key, event.anchor, count))
                in_mapping, key, count = kind is mapping_start, None, count + 1
                here = {} if in_mapping else []
                self._containers.append(here)
                continue
            elif kind is events.MappingEndEvent or kind is events.SequenceEndEvent:
                value = here
                if in_mapping and "<<" in value:
                    self._merge(value, event)
                here, in_mapping, key, anchor, before = stack.pop()
                if anchor:
                    anchors[anchor] = value, count - before
            elif kind is events.AliasEvent:
                if event.anchor not in anchors:
                    self._stop("syntax", f"no anchor {quoted('&' + event.anchor)} stands before this alias.", event)
                value, size = anchors[event.anchor]
                count += size
                if in_mapping and key is None:
                    self._stop("syntax", "an alias cannot be a key.", event)
            else:
                continue
            if count > limits.VALUES:
                message = f"with its aliases written out, the file passes the limit of {limits.VALUES:,} values."
                self._stop("limit", message, event)
            if not in_mapping:
                if not stack and value and any(documents):
                    self._stop("syntax", "a second document ends here, after a '---'. A file holds one frame.", event)
                here.append(value)
            elif key.value in here:  # type: ignore[union-attr]
                self._repeated(here, key, value)
            else:
                here[key.value] = value  # type: ignore[union-attr]
            key = None
        return next(filter(None, documents), None)

    def _check_tag(self, event: Any) -> None:
        if event.tag not in _PLAIN_TAGS:
            self._stop("syntax", "YAML tags such as this one are not read. Write a plain value.", event)

    def _check_start(self, event: Any, depth: int, as_key: bool) -> None:
        if event.tag:
            self._check_tag(event)
        if as_key:
            self._stop("syntax", "a key must be a name, not a list or a mapping. Is a colon or a comma missing?", event)
        if depth >= limits.NESTING:
            self._stop("limit", _TOO_DEEP, event)

    def _repeated(self, mapping: dict[str, Any], key: Any, value: Any) -> None:
        if key.value == "<<":
            mapping["<<"] = [
                item for part in (mapping["<<"], value) for item in (part if type(part) is list else [part])
            ]
        # What a decimal comma leaves behind is reported as that, not as a repeated key.
        elif (value or not key.value[:1].isdigit()) and len(self.notices) < limits.FAULTS:
            message = f"{quoted(key.value)} is given twice. Remove one, or rename it."
            self.notices.append(self._notice("duplicate", message, key.start_mark))

    def _merge(self, mapping: dict[str, Any], event: Any) -> None:
        sources = mapping.pop("<<")
        self._merged[id(mapping)] = sources = sources if type(sources) is list else [sources]
        for source in sources:
            if type(source) is not dict:
                self._stop("syntax", "the merge key '<<' in this mapping needs a mapping, or a list of them.", event)
            for key, value in source.items():
                mapping.setdefault(key, value)

    def _stop(self, code: str, message: str, event: Any) -> NoReturn:
        raise InputError(*self.notices, self._notice(code, message, event.start_mark))

    def _notice(self, code: str, message: str, mark: Any) -> Notice:
        line, column = (mark.line, mark.column) if mark else (0, 0)
        if self.tab > 1:
            lines = self._original.split("\n", line + 1)
            if line < len(lines) and (indent := _INDENT.match(lines[line])):
                column = max(column - len(indent[0].expandtabs(self.tab)) + len(indent[0]), 0)
        return Notice(code, message, self.name, line + 1, column + 1)

    def _syntax(self, error: Any) -> Notice:
        problem, context = (getattr(error, "problem", None) or "unreadable text", getattr(error, "context", None) or "")
        mark, start = getattr(error, "problem_mark", None), getattr(error, "context_mark", None)
        if "nesting depth" in problem:
            return self._notice("limit", _TOO_DEEP, mark)
        advice = "Check the indentation, and that a space follows each colon."
        if start and ("flow" in context or "quoted" in context):
            opener = "quotation mark" if "quoted" in context else "'['" if "sequence" in context else "'{'"
            advice = f"Is the {opener} on line {start.line + 1} closed, and a comma between its entries?"
        elif "cannot start" in problem or "alias" in context:
            advice = "Put text that starts with a sign such as @, % or * in quotation marks."
        elif "mapping values" in problem:
            advice = "Check the indentation, and put text with a colon in quotation marks."
        return self._notice("syntax", f"this is not valid YAML: {problem}. {advice}", mark)

    def placed(self, remarks: list[tuple[str, str, Spot]]) -> list[Notice]:
        """Notices from codes, messages and the spots that they are about."""
        if not remarks:
            return []
        numbers = {id(container): number for number, container in enumerate(self._containers or in_order(self.root))}
        chains = [[numbers.get(id(c), -1) for c in self._with_sources(spot.container)] for _, _, spot in remarks]
        marks = self._marks({number for chain in chains for number in chain})
        notices = []
        for (code, message, spot), chain in zip(remarks, chains, strict=True):
            own = [marks[number] for number in chain if number in marks]
            mark = next((m[spot.key][not spot.on_key] for m in own if spot.key in m), own[0][None][0] if own else None)
            notices.append(self._notice(code, message, mark))
        return notices

    def _with_sources(self, container: Any) -> list[Any]:
        """A container, and those merged into it."""
        found, seen = [container], {id(container)}
        for mapping in found:
            for source in self._merged.get(id(mapping), ()):
                if id(source) not in seen:
                    seen.add(id(source))
                    found.append(source)
        return found

    def _marks(self, wanted: set[int]) -> dict[int, dict[Any, list[Any]]]:
        """For the containers with these numbers: where each key and its value start."""
        from yaml import events

        marks: dict[int, dict[Any, list[Any]]] = {}
        # For each open container: its marks if it is wanted, whether it is a mapping, its items so far, its last key.
        stack: list[list[Any]] = [[None, False, 0, None]]
        number = 0
        for event in self._events():
            if isinstance(event, events.CollectionEndEvent):
                stack.pop()
            elif isinstance(event, events.NodeEvent):
                own, mapping, items, key = parent = stack[-1]
                parent[2] += 1
                if own is not None and not mapping:
                    own[items] = [event.start_mark] * 2
                elif own is not None and items % 2 == 0:
                    parent[3] = own.setdefault(getattr(event, "value", ""), [event.start_mark])
                elif own is not None:
                    key.append(event.start_mark if getattr(event, "value", True) else key[0])
                if isinstance(event, events.CollectionStartEvent):
                    if number in wanted:
                        marks[number] = {None: [event.start_mark] * 2}
                    stack.append([marks.get(number), isinstance(event, events.MappingStartEvent), 0, None])
                    number += 1
        return marks


def in_order(container: Any) -> Iterator[Container]:
    """Lists and mappings in the order in which they open."""
    yield container
    for item in container.values() if type(container) is dict else container:
        if type(item) is not str:
            yield from in_order(item)


def _untabbed(text: str, width: int) -> str:
    return _INDENT.sub(lambda indent: indent[0].expandtabs(width), text).replace("\t", " ")
