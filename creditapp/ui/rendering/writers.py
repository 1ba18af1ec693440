"""For each node of a template, a function that adds its text to the page."""

from collections.abc import Callable
from functools import cached_property, singledispatch
from html import escape
from typing import Any

from django.template import Context, NodeList, VariableDoesNotExist
from django.template.base import Node, TextNode, VariableNode, render_value_in_context
from django.template.defaulttags import ForNode, IfNode, URLNode
from django.templatetags.i18n import TranslateNode
from django.templatetags.static import StaticNode
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from analysis.text import Text
from creditapp.ui.addresses import address

Writer = Callable[[Context, str, list[str]], object]
"""Takes the context, the language, and the pieces written so far."""


class QuickNodeList(NodeList):
    @cached_property
    def writers(self) -> list[Writer]:
        return list(map(writer_of, self))

    def render(self, context: Context) -> SafeString:
        if not context.autoescape:
            return super().render(context)
        pieces: list[str] = []
        language = get_language() or "en"
        for write in self.writers:
            write(context, language, pieces)
        return SafeString("".join(pieces))


@singledispatch
def writer_of(node: Node) -> Writer:
    return _by_django(node)


def _by_django(node: Node) -> Writer:
    return lambda context, _language, pieces: pieces.append(node.render(context))


@writer_of.register
def _text(node: TextNode) -> Writer:
    text = node.s
    return lambda _context, _language, pieces: pieces.append(text)


@writer_of.register
def _variable(node: VariableNode) -> Writer:
    resolve = node.filter_expression.resolve

    def write(context: Context, language: str, pieces: list[str]) -> None:
        value = resolve(context)
        kind = type(value)
        if kind is Text:
            pieces.append(escape(value.in_language(language)))
        elif kind is str:
            pieces.append(escape(value))
        else:
            pieces.append(value if kind is SafeString else render_value_in_context(value, context))

    return write


@writer_of.register
def _if(node: IfNode) -> Writer:
    branches: list[tuple[Any, list[Writer]]] = [
        (condition, list(map(writer_of, nodes))) for condition, nodes in node.conditions_nodelists
    ]

    def write(context: Context, language: str, pieces: list[str]) -> None:
        for condition, writers in branches:
            try:
                holds = condition is None or condition.eval(context)
            except VariableDoesNotExist:
                continue
            if holds:
                for each in writers:
                    each(context, language, pieces)
                return

    return write


@writer_of.register
def _for(node: ForNode) -> Writer:
    names, writers = node.loopvars, list(map(writer_of, node.nodelist_loop or ()))
    sequence: Any = node.sequence
    empty: Any = node.nodelist_empty

    def write(context: Context, language: str, pieces: list[str]) -> None:
        found = sequence.resolve(context, ignore_failures=True)
        items = [] if found is None else list(found)
        loop, count = {"parentloop": context.get("forloop", {})}, len(items)
        scope: dict[str, Any] = {"forloop": loop} if items else {}
        context.dicts.append(scope)
        try:
            if not items:
                pieces.append(empty.render(context))
            for at, item in enumerate(reversed(items) if node.is_reversed else items):
                loop.update(counter0=at, counter=at + 1, first=not at, last=at + 1 == count)
                loop.update(revcounter0=count - at - 1, revcounter=count - at)
                if len(names) == 1:
                    scope[names[0]] = item
                else:
                    # What a tag stores in such a loop lasts for one turn.
                    context.dicts[-1] = dict(zip(names, item, strict=True), forloop=loop)
                for each in writers:
                    each(context, language, pieces)
        finally:
            context.dicts.pop()

    return write


@writer_of.register
def _url(node: URLNode) -> Writer:
    if node.asvar or node.kwargs:
        return _by_django(node)

    def write(context: Context, _language: str, pieces: list[str]) -> None:
        pieces.append(escape(address(*[part.resolve(context) for part in (node.view_name, *node.args)])))

    return write


@writer_of.register
def _translation(node: TranslateNode) -> Writer:
    is_constant = not node.asvar and _is_literal(node.filter_expression) and _is_literal(node.message_context)
    return _once_in_each_language(node) if is_constant else _by_django(node)


@writer_of.register
def _static(node: StaticNode) -> Writer:
    return _once_in_each_language(node) if not node.varname and _is_literal(node.path) else _by_django(node)


def _is_literal(expression: Any) -> bool:
    return expression is None or not (expression.filters or getattr(expression.var, "lookups", None))


def _once_in_each_language(node: Node) -> Writer:
    written: dict[str, str] = {}

    def write(context: Context, language: str, pieces: list[str]) -> None:
        if language not in written:
            written[language] = node.render(context)
        pieces.append(written[language])

    return write
