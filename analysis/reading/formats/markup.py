"""XML parsed within limits, for the formats that are built on it."""

import io
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from analysis.reading import limits, refusals
from analysis.text import RefusedInput, Text

_ENTITIES = Text(
    "The XML defines entities of its own, which are not accepted; export it again.",
    "XML definuje vlastní entity, které nelze přijmout; exportujte je znovu.",
)


def parse_xml(text: str, *, carries_files: bool = False) -> Element:
    """The root, with the namespaces taken off all tags. Files encoded in it may make it as long as any file."""
    check_elements(text, limits.MOST_FILE_BYTES if carries_files else limits.MOST_MARKUP_BYTES)
    depth = 0
    element: Element
    try:
        for event, element in iterparse(io.StringIO(text.strip()), events=("start", "end")):
            depth += 1 if event == "start" else -1
            check_nesting(depth)
            element.tag = element.tag.rpartition("}")[2]
    except DefusedXmlException as error:
        raise RefusedInput(_ENTITIES) from error
    except ParseError as error:
        raise RefusedInput(refusals.DAMAGED) from error
    return element


def check_elements(text: str, longest: int = limits.MOST_MARKUP_BYTES) -> None:
    if len(text) > longest:
        raise limits.OverLimit(longest // limits.MEGABYTE, Text("MB of markup", "MB kódu"))
    elements = text.count("<") - text.count("</")
    attributes = text.count("=")
    if max(elements, attributes // 3) > limits.MOST_MARKUP_ELEMENTS:
        raise limits.OverLimit(limits.MOST_MARKUP_ELEMENTS, Text("elements", "prvků"))


def check_nesting(depth: int) -> None:
    if depth > limits.MOST_MARKUP_NESTING:
        raise limits.OverLimit(limits.MOST_MARKUP_NESTING, Text("nested elements", "vnořených prvků"))


def column_span(text: str | None) -> int:
    widest = 50
    return min(max(int(text), 1), widest) if text and text.isdecimal() and len(text) < 9 else 1
