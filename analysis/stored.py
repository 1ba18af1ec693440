"""Records stored as JSON, which every later program must read.

A record is a dataclass. Its `__post_init__` validates what people enter and is not run on what was stored. A new field
with a default needs nothing more, if that default is true of old records. For any other change of fields, add a
function from the old JSON object to the new one to the end of the class's `UPGRADES`:

    def _several_loans(old: Json) -> Json:
        old["loans"] = [old.pop("loan")]
        return old

    @dataclass(frozen=True)
    class LoanRequest:
        UPGRADES = (_several_loans,)

It then runs wherever that class is stored, alone or inside another, and before the upgrades of its own parts.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, Union, get_args, get_origin, get_type_hints

import msgspec

Json = dict[str, Any]
Record = TypeVar("Record")

# An object without it is of version 1.
VERSION = "format_version"


class UnreadableRecord(ValueError):
    """Written by a later program, or its class has changed without an upgrade."""


def to_json(value: object) -> Any:
    """Plain dicts, lists and strings, without versions. Money becomes a string, so that no haléř is lost."""
    return msgspec.json.decode(msgspec.json.encode(value))


def dump(record: object) -> Json:
    return versioned(type(record), to_json(record))


def dump_text(record: object) -> str:
    return msgspec.json.encode(dump(record)).decode()


def load(kind: type[Record], data: Mapping[str, Any]) -> Record:
    record: Record = _build(kind, upgraded(kind, data))
    return record


def load_text(kind: type[Record], text: str) -> Record:
    """For records read in bulk: many times faster while nothing in them has a validator or an upgrade."""
    hint: Any = kind
    if _holds(hint, "UPGRADES") or _holds(hint, "__post_init__"):
        return load(kind, msgspec.json.decode(text))
    return msgspec.json.decode(text, type=kind)


def versioned(kind: type, data: Json) -> Json:
    """With `upgraded`, for a class that writes and reads its own JSON."""
    parts = _with_parts(kind, data, versioned)
    return parts | {VERSION: len(getattr(kind, "UPGRADES", ())) + 1}


def upgraded(kind: type, data: Mapping[str, Any]) -> Json:
    """In today's format, without versions. `data` is left as it is."""
    current, steps = dict(data), getattr(kind, "UPGRADES", ())
    version = current.pop(VERSION, 1)
    if version not in range(1, len(steps) + 2):
        raise UnreadableRecord(f"{kind.__name__} is stored in version {version}, which this program does not know.")
    for step in steps[version - 1 :]:
        current = step(to_json(current))
    return _with_parts(kind, current, upgraded)


def unvalidated(kind: type[Record], /, **values: Any) -> Record:
    """A record of values that were validated when they were entered, perhaps against other limits."""
    record = object.__new__(kind)
    for field in fields(kind):  # type: ignore[arg-type]
        if field.name in values:
            value = values.pop(field.name)
        elif field.default is not MISSING:
            value = field.default
        elif field.default_factory is not MISSING:
            value = field.default_factory()
        else:
            raise UnreadableRecord(f"{kind.__name__} lacks {field.name}.")
        object.__setattr__(record, field.name, value)
    # Dropping a renamed field would show its default as though that had been entered.
    if values:
        raise UnreadableRecord(f"{kind.__name__} has no field {', '.join(values)}.")
    return record


def amended(record: Record, /, **changes: Any) -> Record:
    """`dataclasses.replace` without validation, for computing with a record that may have been stored."""
    kind: type = type(record)
    return unvalidated(type(record), **{name: getattr(record, name) for name in _fields(kind)} | changes)


def _with_parts(kind: type, data: Json, change: Callable[[type, Json], Json]) -> Json:
    """Only parts that have upgrades carry a version of their own."""

    def visit(hint: Any, value: Any) -> Any:
        hint = _required(hint)
        if not _holds(hint, "UPGRADES") or not isinstance(value, dict | list | tuple):
            return value
        if isinstance(value, dict):
            if hint in _records_in(hint):
                return change(hint, value)
            return {key: visit(get_args(hint)[1], each) for key, each in value.items()}
        return [visit(item, each) for item, each in _items(hint, value)]

    hints = _fields(kind)
    return {name: visit(hints.get(name), value) for name, value in data.items()}


def _build(hint: Any, value: Any) -> Any:
    if value is None or not _records_in(hint):
        return msgspec.convert(value, hint, str_keys=True)
    hint = _required(hint)
    if hint in _records_in(hint):
        hints = _fields(hint)
        return unvalidated(hint, **{name: _build(hints.get(name, Any), each) for name, each in value.items()})
    if isinstance(value, dict):
        keys, items = get_args(hint)
        keyed = msgspec.convert(value, dict[keys, Any], str_keys=True)  # type: ignore[valid-type]
        return {key: _build(items, each) for key, each in keyed.items()}
    built = [_build(item, each) for item, each in _items(hint, value)]
    return built if get_origin(hint) is list else tuple(built)


def _items(hint: Any, values: list[Any] | tuple[Any, ...]) -> Iterator[tuple[Any, Any]]:
    arguments = get_args(hint)
    is_fixed = get_origin(hint) is tuple and arguments[-1] is not ...
    return zip(arguments if is_fixed else arguments[:1] * len(values), values, strict=True)


@cache
def _required(hint: Any) -> Any:
    """X for `X | None`."""
    if get_origin(hint) not in (Union, UnionType):
        return hint
    others = [each for each in get_args(hint) if each is not NoneType]
    if len(others) > 1 and _records_in(hint):
        raise TypeError(f"JSON cannot tell the members of {hint} apart.")
    return others[0] if len(others) == 1 else hint


@cache
def _fields(kind: type) -> dict[str, Any]:
    hints = get_type_hints(kind)
    return {field.name: hints[field.name] for field in fields(kind)}


@cache
def _records_in(hint: Any) -> tuple[type, ...]:
    if isinstance(hint, type) and is_dataclass(hint):
        return (hint,)
    return tuple(kind for argument in get_args(hint) for kind in _records_in(argument))


@cache
def _holds(hint: Any, attribute: str) -> bool:
    """Whether any record within it, however deep, has the attribute."""
    found, waiting = set(), list(_records_in(hint))
    while waiting:
        if (kind := waiting.pop()) not in found:
            found.add(kind)
            waiting += [part for each in _fields(kind).values() for part in _records_in(each)]
    return any(hasattr(kind, attribute) for kind in found)
