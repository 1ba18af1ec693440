"""A template loader that puts the short cuts in place while Django parses."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from django.template import NodeList, Origin, Template, TemplateDoesNotExist
from django.template.base import FilterExpression, Lexer, Parser
from django.template.loaders import base, cached

from creditapp.ui.rendering.variables import QuickVariable
from creditapp.ui.rendering.writers import QuickNodeList


class _Parser(Parser):
    def parse(self, parse_until: Iterable[str] | None = None) -> NodeList:
        nodes = super().parse(parse_until)
        quick = QuickNodeList(nodes)
        quick.contains_nontext = nodes.contains_nontext
        return quick

    def compile_filter(self, token: str) -> FilterExpression:
        expression = super().compile_filter(token)
        if getattr(expression.var, "lookups", None) and not expression.var.translate:
            expression.var = QuickVariable(expression.var.var)
        return expression


class QuickTemplate(Template):
    def compile_nodelist(self) -> NodeList:
        engine = self.engine
        parser = _Parser(
            Lexer(self.source).tokenize(), engine.template_libraries, engine.template_builtins, self.origin
        )
        return parser.parse()


class _Parsing(base.Loader):
    """The cached loader asks the next class in line for what it lacks, and Django's would parse in its own way."""

    get_contents: Callable[[Origin], str]

    def get_template(self, template_name: str, skip: Any = None) -> Template:
        for origin in self.get_template_sources(template_name):
            if origin not in (skip or ()):
                with suppress(TemplateDoesNotExist):
                    return QuickTemplate(self.get_contents(origin), origin, template_name, self.engine)
        raise TemplateDoesNotExist(template_name)


class Loader(cached.Loader, _Parsing):
    pass
