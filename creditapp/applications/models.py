import hashlib
from collections.abc import Mapping
from decimal import Decimal
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.core.files.base import ContentFile
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from analysis.lending import Appraisal, Covenant, LoanRequest, Recommendation
from analysis.stored import load
from analysis.text import Text
from creditapp.applications.memo.entries import Memo
from creditapp.applications.risk import AssessedRisk, GradeProposal
from creditapp.applications.topics import ChecklistItem
from creditapp.audit.kinds import ENTRIES_OF, Kind
from creditapp.audit.models import Event
from creditapp.audit.trail import company_events
from creditapp.companies.models import Company
from creditapp.exposure.totals import Exposure
from creditapp.policy.models import PolicyVersion
from creditapp.policy.wording import TONES


class State(models.TextChoices):
    DRAFT = "draft", pgettext_lazy("application", "Draft")
    SUBMITTED = "submitted", pgettext_lazy("application", "Submitted")
    RETURNED = "returned", pgettext_lazy("application", "Returned")
    DECIDED = "decided", pgettext_lazy("application", "Decided")
    WITHDRAWN = "withdrawn", pgettext_lazy("application", "Withdrawn")
    EXPIRED = "expired", pgettext_lazy("application", "Expired")


EDITABLE = (State.DRAFT, State.RETURNED)
LATEST_CHANGES = 10


class DecisionOutcome(models.TextChoices):
    """The keys are those of the policy's recommendations."""

    APPROVE = "approve", _("Approved")
    APPROVE_WITH_CONDITIONS = "approve_with_conditions", _("Approved with conditions")
    DECLINE = "decline", _("Declined")


class Application(models.Model):
    company = models.ForeignKey(Company, models.PROTECT, related_name="applications")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # Everybody who wrote, changed or submitted it. The four-eyes rule bars them all from deciding.
    preparers = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT, db_index=True)
    # Goes up with every change, so that a change made from an outdated page can be refused.
    version = models.PositiveIntegerField(default=1)
    purpose = models.TextField()
    request_data = models.JSONField()
    # The request's amount again, for queries.
    amount = models.DecimalField(max_digits=16, decimal_places=2)
    # Topic -> {"rating": Rating or "", "note": str}
    review = models.JSONField(default=dict)
    # Evidence -> EvidenceStatus
    checklist = models.JSONField(default=dict)
    # A GradeProposal.
    proposed_grade_data = models.JSONField(null=True)
    # Why it was last returned or withdrawn.
    remark = models.TextField(blank=True)
    submitted_at = models.DateTimeField(null=True)
    submitted_revision = models.PositiveIntegerField(null=True)
    # See `fingerprint.submitted_basis`. Without it, any new revision means a new submission.
    submitted_basis = models.JSONField(null=True)
    submitted_recommendation = models.CharField(max_length=30, blank=True)
    submitted_cover = models.FloatField(null=True)
    signed_on = models.DateField(null=True)
    is_sample = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("applications:detail", args=[self.pk])

    @property
    def reference(self) -> str:
        return f"{timezone.localdate(self.created_at).year}/{self.pk:04d}"

    @property
    def request(self) -> LoanRequest:
        return load(LoanRequest, self.request_data)

    @property
    def proposed_grade(self) -> GradeProposal | None:
        return load(GradeProposal, self.proposed_grade_data) if self.proposed_grade_data else None

    @property
    def decision_made(self) -> "Decision | None":
        return getattr(self, "decision", None)

    @property
    def recommended_at_submission(self) -> Recommendation | None:
        return Recommendation(self.submitted_recommendation) if self.submitted_recommendation else None

    @property
    def is_editable(self) -> bool:
        return self.state in EDITABLE

    @property
    def figures_changed(self) -> bool:
        return self.state == State.SUBMITTED and self.submitted_revision != self.company.revision

    @property
    def changes_since_submission(self) -> list[Event]:
        if self.state != State.SUBMITTED:
            return []
        changes = company_events(self.company_id).filter(ENTRIES_OF[Kind.INPUT], at__gt=self.submitted_at)
        return list(changes.select_related("user")[:LATEST_CHANGES])

    @property
    def is_unsigned_approval(self) -> bool:
        is_approved = self.decision_made is not None and self.decision_made.is_approval
        return is_approved and self.signed_on is None and self.state != State.WITHDRAWN

    @property
    def can_be_withdrawn(self) -> bool:
        return self.state in (*EDITABLE, State.SUBMITTED) or (self.state == State.DECIDED and self.is_unsigned_approval)


def attachment_path(attachment: "Attachment", _name: str) -> str:
    """The name that the user gave is never part of a path."""
    return f"attachments/{attachment.application_id}/{uuid4().hex}"


class Attachment(models.Model):
    application = models.ForeignKey(Application, models.PROTECT, related_name="attachments")
    evidence = models.CharField(max_length=30, choices=ChecklistItem)
    file = models.FileField(upload_to=attachment_path)
    name = models.CharField(max_length=255)
    sha256 = models.CharField(max_length=64)
    # The same stored file, as the search of the company's documents knows it.
    document = models.OneToOneField("filings.Document", models.SET_NULL, null=True, related_name="+")
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.name


class MemoEdit(models.Model):
    """What a person has made of one entry of the memo. An entry that nobody has touched has no row."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="memo_edits")
    key = models.CharField(max_length=100)
    text = models.TextField(blank=True)
    reply = models.TextField(blank=True)
    struck = models.BooleanField(default=False)
    outcome = models.CharField(max_length=30, choices=DecisionOutcome, blank=True)
    # A covenant's, as text, since SQLite would round a decimal.
    limit_text = models.CharField(max_length=60, blank=True)
    # The program's words that the person had before them.
    basis_data = models.JSONField(null=True)
    # The entry as the audit trail last recorded it.
    audited_data = models.JSONField(null=True)
    carried_from = models.CharField(max_length=20, blank=True)
    revision = models.PositiveIntegerField(default=0)
    changed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    class Meta:
        ordering = ("pk",)
        constraints = (models.UniqueConstraint(fields=["application", "key"], name="one_edit_per_memo_entry"),)

    def __str__(self) -> str:
        return self.key

    @property
    def basis(self) -> Text | None:
        return load(Text, self.basis_data) if self.basis_data else None

    @property
    def limit(self) -> Decimal | None:
        return Decimal(self.limit_text) if self.limit_text else None


class Decision(models.Model):
    """What was decided and all that it rested on. Database triggers refuse to change or delete it."""

    application = models.OneToOneField(Application, models.PROTECT, related_name="decision")
    outcome = models.CharField(max_length=30, choices=DecisionOutcome)
    reasons = models.TextField()
    # Empty unless the outcome goes against the recommendation.
    override_reason = models.TextField(blank=True)
    conditions_data = models.JSONField(default=list)
    covenants_data = models.JSONField(default=list)
    valid_until = models.DateField(null=True)
    decided_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    decided_at = models.DateTimeField(default=timezone.now)
    policy = models.ForeignKey(PolicyVersion, models.PROTECT, related_name="+")
    grade = models.CharField(max_length=1, blank=True)
    appraisal_data = models.JSONField()
    # The statements, indicators, models and benchmark as they stood.
    analysis_data = models.JSONField()
    # Those of the verdict's first page. None where only the PDF has them.
    notices_data = models.JSONField(null=True)
    # An AssessedRisk. None where the decision knew only `grade`, which is always the statistical one.
    risk_data = models.JSONField(null=True)
    # An Exposure. None where the decision was made without one.
    exposure_data = models.JSONField(null=True)
    # A Memo. None where the decision was made without one.
    memo_data = models.JSONField(null=True)

    def __str__(self) -> str:
        return self.outcome

    @property
    def is_approval(self) -> bool:
        return self.outcome != DecisionOutcome.DECLINE

    @property
    def tone(self) -> str:
        return TONES[Recommendation(self.outcome)]

    @cached_property
    def appraisal(self) -> Appraisal:
        return load(Appraisal, self.appraisal_data)

    @property
    def risk(self) -> AssessedRisk:
        return load(AssessedRisk, self.risk_data) if self.risk_data else AssessedRisk(None, self.grade or None)

    @property
    def exposure(self) -> Exposure | None:
        return load(Exposure, self.exposure_data) if self.exposure_data else None

    @property
    def memo(self) -> Memo | None:
        return load(Memo, self.memo_data) if self.memo_data else None

    @property
    def conditions(self) -> list[Text]:
        return [load(Text, condition) for condition in self.conditions_data]

    @property
    def notices(self) -> list[Text] | None:
        return None if self.notices_data is None else [load(Text, notice) for notice in self.notices_data]

    @property
    def covenants(self) -> list[Covenant]:
        return [load(Covenant, covenant) for covenant in self.covenants_data]


def verdict_path(_verdict: "FrozenVerdict", _name: str) -> str:
    return f"verdicts/{uuid4().hex}.pdf"


class FrozenVerdict(models.Model):
    """A decision's PDF in one language. Its checksum is as unchangeable as the decision, and verifies the file."""

    language = models.CharField(max_length=2)
    file = models.FileField(upload_to=verdict_path)
    sha256 = models.CharField(max_length=64)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.sha256

    @staticmethod
    def freeze(decision: Any, files: Mapping[str, bytes]) -> dict[str, str]:
        """Store the PDF of each language, and give their checksums."""
        checksums = {language: hashlib.sha256(content).hexdigest() for language, content in files.items()}
        for language, content in files.items():
            file = ContentFile(content, "verdict.pdf")
            decision.files.create(language=language, file=file, sha256=checksums[language])
        return checksums


class VerdictFile(FrozenVerdict):
    decision = models.ForeignKey(Decision, models.PROTECT, related_name="files")

    class Meta:
        constraints = (models.UniqueConstraint(fields=["decision", "language"], name="one_verdict_per_language"),)
