"""Keeping an uploaded table, and the account of what could not be read in it."""

from collections.abc import Iterable, Sequence
from pathlib import PurePath

from django import forms
from django.core.files import File
from django.utils.translation import gettext_lazy as _

from analysis.peers.nace import EDITIONS
from analysis.peers.tables import BadRow
from analysis.reading import limits
from analysis.text import RefusedInput
from creditapp.accounts.models import User
from creditapp.portfolio.models import RejectedRow, TableUpload


class TableField(forms.FileField):
    widget = forms.FileInput({"accept": ".csv,.txt,.tsv,.xlsx,.xls,.ods"})

    def __init__(self) -> None:
        super().__init__(label=_("Table"), help_text=_("CSV, XLSX, XLS or ODS."), max_length=255)

    def validate(self, value: "File[bytes] | None") -> None:
        super().validate(value)
        try:
            limits.check_file_size(value.size if value else 0)
        except RefusedInput as refusal:
            raise forms.ValidationError(str(refusal.message), "too_large") from None


class EditionField(forms.TypedChoiceField):
    def __init__(self) -> None:
        choices = [(edition, str(edition)) for edition in EDITIONS]
        super().__init__(label=_("CZ-NACE edition"), choices=choices, coerce=int, initial=EDITIONS[0])


def keep_table(by: User, content: "File[bytes]") -> TableUpload:
    """Not yet saved to the database: call this before the transaction, since the storage may take a while."""
    upload = TableUpload(name=PurePath(content.name or "").name, created_by=by)
    upload.file.save(upload.name, content, save=False)
    return upload


def note_reading(upload: TableUpload, rows: int, bad_rows: Iterable[BadRow], ignored: Sequence[str] = ()) -> None:
    """A second reading adds nothing."""
    upload.rows, upload.ignored_columns = rows, list(ignored)
    upload.save(update_fields=["rows", "ignored_columns"])
    note_bad_rows(upload, bad_rows)


def note_bad_rows(upload: TableUpload, bad_rows: Iterable[BadRow]) -> None:
    rejected = [RejectedRow(upload=upload, number=row.number, cause=row.cause) for row in bad_rows]
    RejectedRow.objects.bulk_create(rejected, batch_size=2_000, ignore_conflicts=True)
