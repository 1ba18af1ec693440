"""Queries whose SQL is written once. Writing it takes Django twice as long as running it. No row is ever kept."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime
from functools import lru_cache, wraps
from itertools import count
from typing import Any, Generic, ParamSpec, TypeVar

from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.models.query import (  # type: ignore[attr-defined]
    FlatValuesListIterable,
    ModelIterable,
    ValuesListIterable,
    get_related_populators,
)
from django.utils.functional import cached_property

Arguments = ParamSpec("Arguments")
Row = TypeVar("Row")
Step = Callable[..., "models.QuerySet[Any, Any]"]

MOST_SHAPES = 200
_FIELDS: dict[type, "models.Field[Any, Any]"] = {
    int: models.BigIntegerField(),
    str: models.TextField(),
    date: models.DateField(),
    datetime: models.DateTimeField(),
}


def prepared(build: Callable[Arguments, "models.QuerySet[Any, Row]"]) -> Callable[Arguments, "Rows[Row]"]:
    """For a function that makes a queryset of its positional arguments and of nothing else, not even today's date.

    A model instance, an integer, a string, a date, or a list of them, reaches it as a placeholder that it can only
    filter by. Any other argument reaches it as it is, and gets SQL of its own.
    """

    @lru_cache(MOST_SHAPES)
    def write(shape: tuple[Any, ...], step: Step, *limits: int | None) -> Statement:
        places = count()
        return Statement(step(build(*(_stand_in(part, places) for part in shape)), *limits))  # type: ignore[call-arg]

    @wraps(build)
    def rows(*arguments: Any) -> Rows[Row]:
        return Rows(build, write, arguments)

    return rows  # type: ignore[return-value]


class Rows(Generic[Row]):
    """Reads like the queryset. Like it, it fetches all its rows once, when they are first wanted."""

    def __init__(self, build: Step, write: Callable[..., "Statement"], arguments: Sequence[Any]) -> None:
        self._build, self._write, self._arguments = build, write, arguments

    @property
    def queryset(self) -> "models.QuerySet[Any, Row]":
        """The ordinary one, to narrow or change."""
        return self._build(*self._arguments)

    def __iter__(self) -> Iterator[Row]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._all)

    def __getitem__(self, part: slice) -> list[Row]:
        return self._run(_sliced, part.start, part.stop)

    def first(self) -> Row | None:
        return next(iter(self._run(_first)), None)

    def exists(self) -> bool:
        return bool(self._run(_any_key))

    def count(self) -> int:
        return next(iter(self._run(_counted)), 0)

    @cached_property
    def _all(self) -> list[Row]:
        return self._run(_whole)

    def _run(self, step: Step, *limits: int | None) -> list[Any]:
        statement, values = self._statement(step, *limits)
        return statement.run(values)

    def _statement(self, step: Step, *limits: int | None) -> tuple["Statement", list[Any]]:
        values: list[Any] = []
        shape = tuple(_shape_of(argument, values) for argument in self._arguments)
        return self._write(shape, step, *limits), values


def _whole(rows: Any) -> Any:
    return rows


def _sliced(rows: Any, start: int | None, stop: int | None) -> Any:
    return rows[start:stop]


def _first(rows: Any) -> Any:
    return (rows if rows.ordered else rows.order_by("pk"))[:1]


def _any_key(rows: Any) -> Any:
    return rows.order_by().values_list("pk")[:1]


def _counted(rows: Any) -> Any:
    if rows.query.distinct or rows.query.group_by:
        raise TypeError("Count distinct or grouped rows on the queryset.")
    number = models.Func(template="COUNT(*)", output_field=_FIELDS[int])
    return rows.order_by().values_list(number, flat=True)


class _Placeholder(models.Expression):
    def __init__(self, place: int, field: "models.Field[Any, Any]") -> None:
        super().__init__(field)
        self.place = place

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        return "%s", [self]

    def __str__(self) -> str:
        raise TypeError("A prepared query can only filter by its values.")


class _Placeholders(models.Expression):
    """A list, for `__in`."""

    def __init__(self, *members: _Placeholder) -> None:
        super().__init__()
        self.members = members

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        if not self.members:
            raise EmptyResultSet
        return f"({', '.join('%s' for _ in self.members)})", list(self.members)


class _Listed(tuple[Any, ...]):
    """The shape of a list."""


def _shape_of(argument: Any, values: list[Any]) -> Any:
    if isinstance(argument, list):
        return _Listed(_shape_of(each, values) for each in argument)
    value = argument.pk if isinstance(argument, models.Model) else argument
    if value is None and argument is not None:
        raise ValueError("An unsaved record would stand for all rows that have none.")
    if type(value) not in _FIELDS:
        return value
    values.append(value)
    return type(value)


def _stand_in(shape: Any, places: Iterator[int]) -> Any:
    if isinstance(shape, _Listed):
        return _Placeholders(*(_stand_in(each, places) for each in shape))
    return _Placeholder(next(places), _FIELDS[shape]) if shape in _FIELDS else shape


class Statement:
    """It does what Django's iterables do, with all that does not depend on the values worked out beforehand."""

    def __init__(self, queryset: Any) -> None:
        if queryset._iterable_class not in (ModelIterable, ValuesListIterable, FlatValuesListIterable):
            raise TypeError("A prepared query gives model instances or a values_list.")
        self._queryset, self._compiler = queryset, queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        try:
            self.sql, self._parameters = self._compiler.as_sql()
        except EmptyResultSet:
            self.sql = ""
            return
        self._converters = self._compiler.get_converters([column for column, *_ in self._compiler.select])

    def parameters(self, values: Sequence[Any]) -> list[Any]:
        connection = connections[DEFAULT_DB_ALIAS]
        return [
            each.output_field.get_db_prep_value(values[each.place], connection) if type(each) is _Placeholder else each
            for each in self._parameters
        ]

    def run(self, values: Sequence[Any]) -> list[Any]:
        if not self.sql:
            return []
        with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
            cursor.execute(self.sql, self.parameters(values))
            rows = cursor.fetchall()
        if not rows:
            return []
        converted = self._compiler.apply_converters(rows, self._converters)
        if self._queryset._iterable_class is ModelIterable:
            return self._instances(converted)
        is_flat = self._queryset._iterable_class is FlatValuesListIterable
        return [row[0] if is_flat else tuple(row[: self._compiler.col_count]) for row in converted]

    def _instances(self, rows: Iterator[Sequence[Any]]) -> list[Any]:
        columns, names, populators = self._layout
        instances = []
        for row in rows:
            instances.append(self._queryset.model.from_db(DEFAULT_DB_ALIAS, names, row[columns]))
            for populator in populators:
                populator.populate(row, instances[-1])
            for name, column in self._compiler.annotation_col_map.items():
                setattr(instances[-1], name, row[column])
        models.prefetch_related_objects(instances, *self._queryset._prefetch_related_lookups)
        return instances

    @cached_property
    def _layout(self) -> tuple[slice, list[str], list[Any]]:
        select, described = self._compiler.select, self._compiler.klass_info
        columns = slice(described["select_fields"][0], described["select_fields"][-1] + 1)
        names = [column.target.attname for column, *_ in select[columns]]
        return columns, names, get_related_populators(described, select, DEFAULT_DB_ALIAS)
