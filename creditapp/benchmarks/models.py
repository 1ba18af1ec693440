from collections.abc import Iterable

import msgspec
from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.peers.benchmark import Benchmark, Industry, PeerGroup, SizeMeasure
from analysis.stored import dump, load_text
from analysis.text import Text
from creditapp.companies.models import Company
from creditapp.jobs.models import Job
from creditapp.portfolio.models import TableUpload

KEY_PREFIX = "bank-"
MADE_UP_NAME = Text("Made-up peers", "Smyšlená srovnávací skupina")
MADE_UP_SOURCE = Text("Made up for the sample companies", "Smyšleno pro ukázkové společnosti")


class BankBenchmark(models.Model):
    """A benchmark that the bank built or imported. Its figures never change: a newer one takes its place."""

    class Origin(models.TextChoices):
        CLIENTS = "clients", _("The bank's own clients")
        SAMPLE = "sample", _("A portfolio table of companies")
        READY_MADE = "ready_made", _("A table of ready-made quartiles or means")

    class State(models.TextChoices):
        PREPARING = "preparing"
        IN_USE = "in_use"
        WITHDRAWN = "withdrawn"

    name = models.CharField(max_length=120)
    source = models.CharField(max_length=255)
    country = models.CharField(max_length=2, default="CZ")
    convention = models.CharField(max_length=20, default="standard")
    origin = models.CharField(max_length=20, choices=Origin)
    nace_edition = models.PositiveSmallIntegerField(default=2008)
    size_measure = models.CharField(max_length=20, default=SizeMeasure.TOTAL_ASSETS.value)
    upload = models.OneToOneField(TableUpload, models.PROTECT, null=True, related_name="+")
    # The indicators that count by default. Empty until the groups are complete.
    graded = models.JSONField(default=list)
    state = models.CharField(max_length=10, choices=State, default=State.PREPARING)
    # Made up for the demo. It serves sample companies alone.
    is_sample = models.BooleanField(default=False)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.name

    @property
    def key(self) -> str:
        return f"{KEY_PREFIX}{self.pk}"

    def serves(self, company: Company) -> bool:
        return company.is_sample or not self.is_sample

    def with_groups(self, groups: tuple[PeerGroup, ...] = ()) -> Benchmark:
        names = (MADE_UP_NAME, MADE_UP_SOURCE) if self.is_sample else (Text.same(self.name), Text.same(self.source))
        return Benchmark(self.key, *names, self.country, self.convention, tuple(self.graded), groups, self.is_sample)

    def industries(self) -> list[Industry]:
        return [Industry.from_key(key) for key in self.groups.values_list("industry", flat=True).distinct()]

    def groups_of(self, industries: Iterable[Industry]) -> tuple[PeerGroup, ...]:
        stored = self.groups.filter(industry__in=[each.key for each in industries]).order_by("pk")
        return tuple(load_text(PeerGroup, group) for group in stored.values_list("group", flat=True))


class StoredGroup(models.Model):
    """A row for each group, so that a company loads only the few that could be its peers."""

    benchmark = models.ForeignKey(BankBenchmark, models.CASCADE, related_name="groups", db_index=False)
    industry = models.CharField(max_length=2000)
    year = models.PositiveSmallIntegerField(null=True)
    # The PeerGroup as JSON, which msgspec reads many times faster from text.
    group = models.TextField()

    class Meta:
        indexes = (models.Index(fields=["benchmark", "industry", "year"]),)

    def __str__(self) -> str:
        return f"{self.industry} {self.year}"

    @classmethod
    def of(cls, benchmark: BankBenchmark, group: PeerGroup) -> "StoredGroup":
        encoded = msgspec.json.encode(dump(group)).decode()
        return cls(benchmark=benchmark, industry=group.industry.key, year=group.year, group=encoded)


class CompanyChoice(models.Model):
    """An empty field leaves the choice to the program."""

    company = models.OneToOneField(Company, models.CASCADE, primary_key=True, related_name="+")
    benchmark = models.CharField(max_length=40, blank=True)
    industry = models.CharField(max_length=2000, blank=True)
    indicators = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"{self.company_id} {self.benchmark}"
