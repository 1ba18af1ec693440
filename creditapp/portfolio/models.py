from typing import NamedTuple
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from analysis.scoring.scorecard import GRADE_TONES
from analysis.text import Text
from creditapp.companies.models import Company
from creditapp.jobs.models import Job
from creditapp.ui.model_fields import BilingualField


def _stored_name(upload: "TableUpload", filename: str) -> str:
    return f"tables/{uuid4().hex}"


class TableUpload(models.Model):
    """A table that somebody uploaded, and what of it could not be used."""

    name = models.CharField(max_length=255)
    file = models.FileField(upload_to=_stored_name)
    rows = models.PositiveIntegerField(default=0)
    ignored_columns = models.JSONField(default=list)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name

    def read(self) -> bytes:
        with self.file.open("rb") as file:
            return bytes(file.read())


class RejectedRow(models.Model):
    upload = models.ForeignKey(TableUpload, models.CASCADE, related_name="rejected_rows", db_index=False)
    number = models.PositiveIntegerField()
    cause = BilingualField()

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=["upload", "number"], name="one_cause_per_row"),)

    def __str__(self) -> str:
        return f"{self.number}: {self.cause}"


class RowRemark(NamedTuple):
    row: int
    company: str
    words: Text


class PortfolioImport(models.Model):
    class Stage(models.TextChoices):
        """What its job does, or has done."""

        PREVIEW = "preview", _("Preview")
        IMPORT = "import", pgettext_lazy("stage", "Import")
        UNDO = "undo", _("Undoing")

    COUNTS = (
        "companies_created",
        "companies_changed",
        "rows_done",
        "rows_replacing",
        "rows_overridden",
        "rows_questioned",
    )

    stage = models.CharField(max_length=10, choices=Stage, default=Stage.IMPORT)
    # False for the imports of release 0.1.0, which have no chunks to be undone from.
    is_recorded = models.BooleanField(default=False)
    upload = models.OneToOneField(TableUpload, models.PROTECT, related_name="+")
    nace_edition = models.PositiveSmallIntegerField()
    default_year = models.PositiveSmallIntegerField()
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    # Counted in the transaction of each chunk, so that a job run again goes on where it stopped.
    companies_done = models.PositiveIntegerField(default=0)
    companies_created = models.PositiveIntegerField(default=0)
    companies_changed = models.PositiveIntegerField(default=0)
    rows_done = models.PositiveIntegerField(default=0)
    rows_replacing = models.PositiveIntegerField(default=0)
    rows_overridden = models.PositiveIntegerField(default=0)
    rows_questioned = models.PositiveIntegerField(default=0)
    remarks_data = models.JSONField(default=list)
    undone_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    undone_at = models.DateTimeField(null=True)
    # Those that it added and that the undoing left, since they have been worked on.
    companies_kept = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.upload.name

    @property
    def remarks(self) -> list[RowRemark]:
        listed = [RowRemark(row, company, Text.from_json(words)) for row, company, words in self.remarks_data]
        return sorted(listed, key=lambda remark: remark.row)

    @property
    def awaits_confirmation(self) -> bool:
        return self.stage == self.Stage.PREVIEW and self.job is not None and self.job.state == Job.State.DONE

    @property
    def can_be_undone(self) -> bool:
        has_ended = self.job is not None and self.job.is_finished
        return self.is_recorded and self.stage == self.Stage.IMPORT and has_ended and self.companies_done > 0


class ImportChunk(models.Model):
    """What one transaction of an import did, to undo it by. One row for hundreds of companies keeps imports fast."""

    source = models.ForeignKey(PortfolioImport, models.CASCADE, related_name="chunks")
    # How many of the table's companies came before it.
    start = models.PositiveIntegerField()
    # Ids of companies.
    created = models.JSONField()
    recognised = models.JSONField()
    # The company, year, figures and source of each ImportedYear as it was before.
    replaced = models.JSONField()
    # A company, some of its details before, and those details after.
    filled = models.JSONField()

    def __str__(self) -> str:
        return f"{self.source_id} from {self.start}"


class ImportedYear(models.Model):
    """One row of a portfolio table. A filing for the same year takes its place in the analysis."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="imported_years", db_index=False)
    year = models.PositiveSmallIntegerField()
    figures = models.JSONField()
    source = models.ForeignKey(PortfolioImport, models.PROTECT, related_name="+")

    class Meta:
        constraints = (models.UniqueConstraint(fields=["company", "year"], name="one_imported_row_per_year"),)

    def __str__(self) -> str:
        return f"{self.company_id} {self.year}"


class Standing(models.Model):
    """A company's latest period in brief, for lists. It is derived, and rewritten whenever the figures change."""

    company = models.OneToOneField(Company, models.CASCADE, primary_key=True, related_name="standing")
    end = models.DateField()
    currency = models.CharField(max_length=3)
    risk_score = models.FloatField(null=True)
    risk_grade = models.CharField(max_length=1, blank=True)
    previous_grade = models.CharField(max_length=1, blank=True)
    # Since the period before; above zero is worse.
    grades_lost = models.SmallIntegerField(null=True)
    sales = models.FloatField(null=True)
    total_assets = models.FloatField(null=True)
    net_roa = models.FloatField(null=True)
    equity_ratio = models.FloatField(null=True)
    current_ratio = models.FloatField(null=True)
    is_doubtful = models.BooleanField(default=False)
    # RedFlag records. None while it rests on imported rows alone.
    red_flags = models.JSONField(null=True)
    # False while it rests on imported rows alone, which an import may then rewrite by itself.
    is_analysed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"{self.company_id} {self.risk_grade}"

    @property
    def tone(self) -> str:
        return GRADE_TONES.get(self.risk_grade, "neutral")


class FigureHistory(models.Model):
    """The figures behind a standing, a record for each period. Kept apart so that lists read narrow rows."""

    company = models.OneToOneField(Company, models.CASCADE, primary_key=True, related_name="figure_history")
    periods = models.JSONField()

    def __str__(self) -> str:
        return str(self.company_id)
