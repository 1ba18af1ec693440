"""Looking a variable up. Django tries each name as a key first, and pays for an exception at every attribute."""

from functools import cache
from typing import Any

from django.template import Variable, VariableDoesNotExist


class QuickVariable(Variable):
    def __init__(self, dotted: str) -> None:
        super().__init__(dotted)
        self._root, *names = dotted.split(".")
        self._steps = [(name, int(name) if name.isdecimal() else None) for name in names]

    def resolve(self, context: Any) -> Any:
        if self.translate:
            return super().resolve(context)
        for scope in reversed(context.dicts):
            if self._root in scope:
                value = scope[self._root]
                break
        else:
            raise VariableDoesNotExist("%s is not in the context", (self._root,))
        try:
            if callable(value):
                value = _called(value)
            for name, index in self._steps:
                if value is None:
                    raise VariableDoesNotExist("None has no %s", (name,))
                kind: type = type(value)
                if _has_keys(kind):
                    value = _item_or_attribute(value, name)
                else:
                    value = getattr(value, name) if index is None else value[index]
                if callable(value):
                    value = _called(value)
        except Exception as error:
            if isinstance(error, AttributeError | LookupError | TypeError) or hasattr(error, "silent_variable_failure"):
                return super().resolve(context)
            raise
        return value


@cache
def _has_keys(kind: type) -> bool:
    return getattr(kind, "__getitem__", None) not in (None, list.__getitem__, tuple.__getitem__, str.__getitem__)


def _item_or_attribute(owner: Any, name: str) -> Any:
    try:
        return owner[name]
    except (TypeError, AttributeError, KeyError, ValueError, IndexError):
        return getattr(owner, name)


def _called(value: Any) -> Any:
    if getattr(value, "do_not_call_in_templates", False):
        return value
    if getattr(value, "alters_data", False):
        raise TypeError
    return value()
