"""What a portfolio import and a benchmark have in common: an uploaded table."""

from django.core.files import File
from rest_framework.serializers import ChoiceField, FileField

from analysis.peers.nace import EDITIONS
from analysis.reading import limits
from creditapp.api.errors import as_invalid

DEFAULT_EDITION = 2008


def table_field(*, required: bool) -> FileField:
    return FileField(max_length=255, required=required, validators=[_validate_size])


def edition_field() -> ChoiceField:
    return ChoiceField(list(EDITIONS), required=False)


def _validate_size(table: "File[bytes]") -> None:
    with as_invalid():
        limits.check_file_size(table.size)
