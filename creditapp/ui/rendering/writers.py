"""Each node of a template as its text, where that never changes, or else as a function that adds it to the page."""

from collections.abc import Callable, Iterable
from functools import singledispatch
from html import escape
from typing import Any

from django.template import Context, NodeList, VariableDoesNotExist
from django.template.base import Node, TextNode, VariableNode, render_value_in_context
from django.template.defaulttags import ForNode, IfNode, URLNode
from django.templatetags.i18n import TranslateNode
from django.templatetags.static import StaticNode
from django.utils.functional import cached_property
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from analysis.text import Text
from creditapp.ui.addresses import address

Writer = Callable[[Context, list[str]], object]
Part = str | Writer


class QuickNodeList(NodeList):
    @cached_property
    def _by_language(self) -> dict[str | None, list[Part]]:
        return {}

    def render(self, context: Context) -> SafeString:
        if not context.autoescape:
            return super().render(context)
        language = get_language()
        if language not in self._by_language:
            self._by_language[language] = _parts_of(self)
        pieces: list[str] = []
        _write(self._by_language[language], context, pieces)
        return SafeString("".join(pieces))


def _parts_of(nodes: Iterable[Any]) -> list[Part]:
    """In the active language."""
    parts: list[Part] = []
    for part in map(_part_of, nodes):
        if isinstance(part, str) and parts and isinstance(last := parts[-1], str):
            parts[-1] = last + part
        else:
            parts.append(part)
    return parts


def _write(parts: list[Part], context: Context, pieces: list[str]) -> None:
    for part in parts:
        if isinstance(part, str):
            pieces.append(part)
        else:
            part(context, pieces)


@singledispatch
def _part_of(node: Node) -> Part:
    return _by_django(node)


def _by_django(node: Node) -> Writer:
    return lambda context, pieces: pieces.append(node.render(context))


@_part_of.register
def _text(node: TextNode) -> Part:
    return node.s


@_part_of.register
def _translation(node: TranslateNode) -> Part:
    is_constant = not node.asvar and _is_literal(node.filter_expression) and _is_literal(node.message_context)
    return node.render(Context()) if is_constant else _by_django(node)


@_part_of.register
def _static(node: StaticNode) -> Part:
    return node.render(Context()) if not node.varname and _is_literal(node.path) else _by_django(node)


def _is_literal(expression: Any) -> bool:
    return expression is None or not (expression.filters or getattr(expression.var, "lookups", None))


@_part_of.register
def _variable(node: VariableNode) -> Part:
    resolve, language = node.filter_expression.resolve, get_language() or "en"

    def write(context: Context, pieces: list[str]) -> None:
        value = resolve(context)
        kind = type(value)
        if kind is Text:
            pieces.append(escape(value.in_language(language)))
        elif kind is str:
            pieces.append(escape(value))
        else:
            pieces.append(value if kind is SafeString else render_value_in_context(value, context))

    return write


@_part_of.register
def _url(node: URLNode) -> Part:
    if node.asvar or node.kwargs:
        return _by_django(node)
    route = [node.view_name, *node.args]
    return lambda context, pieces: pieces.append(escape(address(*[each.resolve(context) for each in route])))


@_part_of.register
def _if(node: IfNode) -> Part:
    branches: list[tuple[Any, list[Part]]] = [(test, _parts_of(nodes)) for test, nodes in node.conditions_nodelists]

    def write(context: Context, pieces: list[str]) -> None:
        for test, parts in branches:
            try:
                holds = test is None or test.eval(context)
            except VariableDoesNotExist:
                continue
            if holds:
                _write(parts, context, pieces)
                return

    return write


@_part_of.register
def _for(node: ForNode) -> Part:
    names, body, empty = node.loopvars, _parts_of(node.nodelist_loop or ()), _parts_of(node.nodelist_empty or ())
    sequence: Any = node.sequence

    def write(context: Context, pieces: list[str]) -> None:
        found = sequence.resolve(context, ignore_failures=True)
        items = [] if found is None else list(found)
        loop, count = {"parentloop": context.get("forloop", {})}, len(items)
        scope: dict[str, Any] = {"forloop": loop} if items else {}
        context.dicts.append(scope)
        try:
            if not items:
                _write(empty, context, pieces)
            for at, item in enumerate(reversed(items) if node.is_reversed else items):
                loop.update(counter0=at, counter=at + 1, first=not at, last=at + 1 == count)
                loop.update(revcounter0=count - at - 1, revcounter=count - at)
                if len(names) == 1:
                    scope[names[0]] = item
                else:
                    # What a tag stores in such a loop lasts for one turn.
                    context.dicts[-1] = dict(zip(names, item, strict=True), forloop=loop)
                _write(body, context, pieces)
        finally:
            context.dicts.pop()

    return write
