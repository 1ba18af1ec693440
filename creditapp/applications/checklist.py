"""An application's checklist of documents, which ticks itself for what the company's files hold."""

from creditapp.applications.models import Application
from creditapp.applications.topics import ChecklistItem, ChecklistStatus
from creditapp.notes.current import files_with_notes


def uploaded_evidence(application: Application) -> dict[ChecklistItem, list[str]]:
    """The names of the files. A decision stores the ticks, so later uploads leave its checklist alone."""
    files = [] if application.decision_made else files_with_notes(application.company, application.request.on)
    return {ChecklistItem.STATEMENTS: files} if files else {}


def statuses_of(application: Application) -> dict[ChecklistItem, ChecklistStatus]:
    """What an analyst has set wins."""
    ticked = dict.fromkeys(uploaded_evidence(application), ChecklistStatus.RECEIVED)
    return {
        evidence: ChecklistStatus(application.checklist.get(evidence, ticked.get(evidence, ChecklistStatus.MISSING)))
        for evidence in ChecklistItem
    }
