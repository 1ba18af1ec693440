"""What the analyst reviewed and collected, and where the figures came from."""

from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.text import day, joined
from creditapp.accounts.models import User
from creditapp.applications.models import Application
from creditapp.applications.topics import Evidence, EvidenceStatus, Rating, Topic
from creditapp.applications.verdict.blocks import Block, Column, Phrase, Prose, Table, numeric, row
from creditapp.applications.verdict.parts.figures import UNKNOWN
from creditapp.companies.models import Company
from creditapp.filings.models import Correction

RATING_TONES = {Rating.STRENGTH: "good", Rating.NEUTRAL: "neutral", Rating.WEAKNESS: "bad"}
STATUS_TONES = {EvidenceStatus.RECEIVED: "good", EvidenceStatus.MISSING: "watch", EvidenceStatus.NOT_NEEDED: "neutral"}


def review(application: Application) -> Block:
    heading = _("Qualitative review")
    if not application.review:
        return Prose(heading, [_("No qualitative review was entered.")])
    answers = {topic: application.review.get(topic, {}) for topic in Topic}
    rows = [row(topic.label, _rated(answer.get("rating")), answer.get("note", "")) for topic, answer in answers.items()]
    return Table(
        heading, [Column(_("Topic"), share=2), Column(_("Rating")), Column(_("What was found"), share=5)], rows
    )


def _rated(rating: str | None) -> Phrase:
    return Phrase(str(Rating(rating).label), RATING_TONES[Rating(rating)]) if rating else Phrase(_("Not assessed"))


def checklist(application: Application) -> Table:
    attachments, rows = list(application.attachments.all()), []
    for evidence in Evidence:
        status = application.status_of(evidence)
        names = ", ".join(attachment.name for attachment in attachments if attachment.evidence == evidence)
        rows.append(row(evidence.label, Phrase(str(status.label), STATUS_TONES[status]), names))
    columns = [Column(_("Document"), share=1), Column(_("State")), Column(_("Attachments"), share=1)]
    return Table(_("Checklist of documents"), columns, rows)


def source_files(company: Company) -> Table:
    columns = [Column(_("File"), share=3), Column(_("Periods ending"), share=2), Column(_("Uploaded"), share=2)]
    rows = [
        row(
            f"{document.name}\nSHA-256 {document.sha256}" if document.sha256 else document.name,
            joined(map(day, document.period_ends)),
            _when_and_who(document.uploaded_at, document.uploaded_by),
        )
        for document in company.documents.select_related("uploaded_by")
    ]
    return Table(_("Source files"), columns, rows)


def corrections(company: Company) -> Block:
    heading = _("Corrections")
    rows = [
        row(
            f"{one.line}\n{one.document_name}",
            day(one.period_end) if one.period_end else UNKNOWN,
            one.before,
            one.after,
            _when_and_who(one.at, one.by),
        )
        for one in Correction.objects.filter(company=company).select_related("by")
    ]
    if not rows:
        return Prose(heading, [_("No figure was corrected by hand.")])
    changed = [Column(title, numeric=True, share=2) for title in (_("Before"), _("After"))]
    return Table(
        heading, [Column(_("Line"), share=5), *numeric(_("Period")), *changed, Column(_("Corrected"), share=2)], rows
    )


def _when_and_who(moment: datetime, person: User | None) -> str:
    return f"{day(timezone.localdate(moment))}\n{person or ''}".strip()
