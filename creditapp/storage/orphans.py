"""A file is stored before its row is committed. Where the row never comes, the file must not stay."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import IO, Any

from django.apps import apps
from django.core.files.storage import FileSystemStorage, Storage, default_storage
from django.db.models import FileField

logger = logging.getLogger(__name__)
_saved: ContextVar[set[str] | None] = ContextVar("saved", default=None)


class TrackedStorage(Storage):
    def _save(self, name: str, content: IO[Any]) -> str:
        saved = _saved.get()
        # Noted first, since a write that fails half-way leaves a part.
        if saved is not None:
            saved.add(name)
        return str(super()._save(name, content))  # type: ignore[misc]


class FolderStorage(TrackedStorage, FileSystemStorage):
    pass


@contextmanager
def orphans_removed() -> Iterator[None]:
    """Around a request or a job: at its end, delete the files that it stored and that no row names."""
    saved: set[str] = set()
    token = _saved.set(saved)
    try:
        yield
    finally:
        _saved.reset(token)
        try:
            for name in _unnamed(saved) if saved else ():
                default_storage.delete(name)
        except Exception as error:
            logger.warning("Unused files could not be looked for (%s).", type(error).__name__)


def _unnamed(names: set[str]) -> set[str]:
    for model in apps.get_models():
        for field in model._meta.concrete_fields:
            if isinstance(field, FileField):
                rows = model._base_manager.filter(**{f"{field.name}__in": names})
                names = names - set(rows.values_list(field.name, flat=True))
    return names
