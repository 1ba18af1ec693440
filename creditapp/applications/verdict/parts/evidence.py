"""What the analyst reviewed and collected, and where the figures came from."""

from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.text import day, joined
from creditapp.accounts.models import User
from creditapp.applications.checklist import statuses_of, uploaded_evidence
from creditapp.applications.models import Application
from creditapp.applications.topics import ChecklistStatus, Rating, Topic
from creditapp.applications.verdict.blocks import Block, ProseBlock, TableBlock, TableColumn, TonedText, numeric, row
from creditapp.applications.verdict.parts.figures import UNKNOWN
from creditapp.companies.models import Company
from creditapp.filings.models import Correction

RATING_TONES = {Rating.STRENGTH: "good", Rating.NEUTRAL: "neutral", Rating.WEAKNESS: "bad"}
STATUS_TONES = {
    ChecklistStatus.RECEIVED: "good",
    ChecklistStatus.MISSING: "watch",
    ChecklistStatus.NOT_NEEDED: "neutral",
}


def review(application: Application) -> Block:
    heading = _("Qualitative review")
    if not application.review:
        return ProseBlock(heading, [_("No qualitative review was entered.")])
    answers = {topic: application.review.get(topic, {}) for topic in Topic}
    rows = [row(topic.label, _rated(answer.get("rating")), answer.get("note", "")) for topic, answer in answers.items()]
    return TableBlock(
        heading,
        [TableColumn(_("Topic"), share=2), TableColumn(_("Rating")), TableColumn(_("What was found"), share=5)],
        rows,
    )


def _rated(rating: str | None) -> TonedText:
    return (
        TonedText(str(Rating(rating).label), RATING_TONES[Rating(rating)]) if rating else TonedText(_("Not assessed"))
    )


def checklist(application: Application) -> TableBlock:
    attachments, rows = list(application.attachments.all()), []
    uploaded = uploaded_evidence(application)
    for evidence, status in statuses_of(application).items():
        attached = [attachment.name for attachment in attachments if attachment.evidence == evidence]
        names = ", ".join([*uploaded.get(evidence, ()), *attached])
        rows.append(row(evidence.label, TonedText(str(status.label), STATUS_TONES[status]), names))
    columns = [TableColumn(_("Document"), share=1), TableColumn(_("State")), TableColumn(_("Attachments"), share=1)]
    return TableBlock(_("Checklist of documents"), columns, rows)


def source_files(company: Company) -> TableBlock:
    columns = [
        TableColumn(_("File"), share=3),
        TableColumn(_("Periods ending"), share=2),
        TableColumn(_("Uploaded"), share=2),
    ]
    rows = [
        row(
            f"{document.name}\nSHA-256 {document.sha256}" if document.sha256 else document.name,
            joined(map(day, document.period_ends)),
            _when_and_who(document.uploaded_at, document.uploaded_by),
        )
        for document in company.documents.select_related("uploaded_by")
    ]
    return TableBlock(_("Source files"), columns, rows)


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
        return ProseBlock(heading, [_("No figure was corrected by hand.")])
    changed = [TableColumn(title, numeric=True, share=2) for title in (_("Before"), _("After"))]
    return TableBlock(
        heading,
        [TableColumn(_("Line"), share=5), *numeric(_("Period")), *changed, TableColumn(_("Corrected"), share=2)],
        rows,
    )


def _when_and_who(moment: datetime, person: User | None) -> str:
    return f"{day(timezone.localdate(moment))}\n{person or ''}".strip()
