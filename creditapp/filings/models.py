import re
from contextlib import suppress
from datetime import date
from typing import Any
from uuid import uuid4

import msgspec
from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import cached_property

from analysis.statements import Filing, filing_from_json, filing_to_json
from analysis.stored import upgraded, versioned
from creditapp.companies.models import Company
from creditapp.jobs.models import Job
from creditapp.ui.model_fields import BilingualField

NAME_LENGTH = 255


class UploadQuerySet(models.QuerySet["Upload"]):
    def unfinished(self) -> "UploadQuerySet":
        """Those still being read, or waiting for a retry or an answer."""
        waiting = Document.objects.filter(state__in=Document.UNFINISHED).values("upload")
        return self.filter(pk__in=waiting).prefetch_related("documents__job").order_by("pk")


class Upload(models.Model):
    """Files dropped together. They are taken to be one company's, and join it together or not at all."""

    # The company on whose page they were dropped, or that they turned out to belong to.
    company = models.ForeignKey(Company, models.CASCADE, null=True, related_name="uploads")
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    objects = UploadQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Upload {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("filings:upload_status", args=[self.pk])

    @property
    def is_being_read(self) -> bool:
        return any(document.is_being_read for document in self.documents.all())


def storage_name(document: "Document", _given_name: str) -> str:
    """The user's own name for a file never becomes a path."""
    return f"filings/{uuid4().hex}"


class Document(models.Model):
    """A file as it was received, or statements that were typed in and have no file."""

    class State(models.TextChoices):
        READING = "reading"
        READ = "read"  # waits for the rest of its upload, or for the analyst's answers
        REFUSED = "refused"
        IN_USE = "in_use"
        REMOVED = "removed"  # kept, since a decision may rest on it
        ATTACHED = "attached"  # to an application; it is only searched

    UNFINISHED = (State.READING, State.READ)

    name = models.CharField(max_length=NAME_LENGTH)
    file = models.FileField(upload_to=storage_name, blank=True)
    sha256 = models.CharField(max_length=64, blank=True, db_index=True)
    size = models.PositiveBigIntegerField(default=0)
    has_pages = models.BooleanField(default=False)
    # The activity that its company got from it, and loses with it.
    given_activity = models.CharField(max_length=6, blank=True)
    state = models.CharField(max_length=10, choices=State, default=State.READING)
    refusal = BilingualField(null=True)
    upload = models.ForeignKey(Upload, models.CASCADE, null=True, related_name="documents")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    # Set only while it is in use, so that `company.documents` is what the figures rest on.
    company = models.ForeignKey(Company, models.CASCADE, null=True, related_name="documents")
    removed_from = models.ForeignKey(Company, models.CASCADE, null=True, related_name="removed_documents")
    attached_for = models.ForeignKey(Company, models.CASCADE, null=True, related_name="attached_documents")
    repeats = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+")
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)
        constraints = (
            models.UniqueConstraint(
                fields=["company", "sha256"], condition=~models.Q(sha256=""), name="each_file_once_per_company"
            ),
        )

    def __str__(self) -> str:
        return self.name

    @property
    def period_ends(self) -> list[date]:
        """Those of its own periods, without the comparatives."""
        return sorted({end for stored in self.filings.all() for end in stored.period_ends})

    @property
    def owner(self) -> Company | None:
        """The company that uses it, once did, or has it on an application."""
        return self.company or self.removed_from or self.attached_for

    @property
    def is_being_read(self) -> bool:
        """False also where its job has failed and waits to be retried."""
        return self.state == self.State.READING and self.job is not None and not self.job.is_finished

    def read(self) -> bytes:
        with self.file.storage.open(str(self.file.name)) as stream:
            return bytes(stream.read())


def storable(value: Any) -> Any:
    """PostgreSQL refuses a null or half a surrogate pair, and a PDF's text may hold either."""
    if isinstance(value, dict):
        return {key: storable(each) for key, each in value.items()}
    if isinstance(value, list):
        return [storable(each) for each in value]
    return re.sub(r"[\x00\ud800-\udfff]", "", value) if isinstance(value, str) else value


def as_stored(filing: Filing) -> Any:
    content = versioned(Filing, filing_to_json(filing))
    with suppress(UnicodeEncodeError):
        # Few need it, and looking at each string takes ten times as long as this.
        if b"\\u0000" not in msgspec.json.encode(content):
            return content
    return storable(content)


def _loaded(content: Any) -> Filing:
    return filing_from_json(upgraded(Filing, content))


class StoredFiling(models.Model):
    """The statements read from a document, with every correction made since."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="filings")
    content = models.JSONField()
    # Goes up with every change, so that an open review screen can tell that it is behind.
    version = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.document.name

    def get_absolute_url(self) -> str:
        return reverse("filings:review", args=[self.pk])

    @property
    def period_ends(self) -> list[date]:
        periods = upgraded(Filing, self.content)["periods"]
        return sorted(date.fromisoformat(p["end"]) for p in periods if p["end"] and not p["comparative"])

    @cached_property
    def first_page(self) -> int | None:
        rows = upgraded(Filing, self.content)["rows"]
        return min((row["source"]["page"] for row in rows if row["source"]["page"]), default=None)

    def load(self) -> Filing:
        return _loaded(self.content)

    def load_heading(self) -> Filing:
        """Without its rows, which take nearly all the time."""
        return _loaded(self.content | {"rows": []})

    def store(self, filing: Filing) -> None:
        self.content = as_stored(filing)
        self.version += 1
        self.save()


class MachineReading(models.Model):
    """A filing as the program read it, before any correction. Typed ones and those of release 0.1.0 have none."""

    filing = models.OneToOneField(StoredFiling, models.CASCADE, primary_key=True, related_name="machine_reading")
    content = models.JSONField()
    # See reader_version.
    reader = models.CharField(max_length=60)
    # The filing's version when this was taken. In earlier ones, a row's number may mean another row.
    since_version = models.PositiveIntegerField()

    def __str__(self) -> str:
        return self.reader

    def load(self) -> Filing:
        return _loaded(self.content)


class Rereading(models.Model):
    """A new reading of a document, which waits to be taken."""

    document = models.OneToOneField(Document, models.CASCADE, primary_key=True, related_name="+")
    job = models.ForeignKey(Job, models.CASCADE, related_name="+")
    filings_data = models.JSONField(null=True)
    reader = models.CharField(max_length=60, blank=True)

    def __str__(self) -> str:
        return self.document.name

    @property
    def is_ready(self) -> bool:
        return self.filings_data is not None

    @property
    def filings(self) -> list[Filing]:
        return [_loaded(content) for content in self.filings_data or ()]


class Correction(models.Model):
    """A figure, line, unit or date that a person changed or confirmed."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="corrections")
    filing = models.ForeignKey(StoredFiling, models.CASCADE, related_name="corrections")
    document_name = models.CharField(max_length=NAME_LENGTH)
    # See cell_names; empty where it was not a figure that changed.
    cell = models.CharField(max_length=30, blank=True)
    period_end = models.DateField(null=True)
    line = BilingualField()
    before = BilingualField()
    after = BilingualField()
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.line}: {self.before} → {self.after}"


class Resolution(models.Model):
    """The version chosen for a restated period, or, with no filing, a query's answer or an account's line."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="resolutions")
    key = models.CharField(max_length=120)
    filing = models.ForeignKey(StoredFiling, models.CASCADE, null=True, related_name="+")

    class Meta:
        db_table = "filings_ruling"
        constraints = (models.UniqueConstraint(fields=["company", "key"], name="one_ruling_per_question"),)

    def __str__(self) -> str:
        return self.key
