"""An application's checklist of documents, which ticks itself for what the company's files hold."""

from creditapp.applications.models import Application
from creditapp.applications.topics import OPTIONAL_ITEMS, ChecklistItem, ChecklistStatus
from creditapp.notes.current import files_on_hand


def uploaded_evidence(application: Application) -> dict[ChecklistItem, list[str]]:
    """The names of the files. A decision stores the ticks, so later uploads leave its checklist alone."""
    if application.decision_made:
        return {}
    files = files_on_hand(application.company, application.request.on)
    by_item = {
        ChecklistItem.STATEMENTS: files.notes,
        ChecklistItem.AUDITORS_REPORT: files.auditors_reports,
        ChecklistItem.INTERIM: files.interims,
    }
    return {item: names for item, names in by_item.items() if names}


def statuses_of(application: Application) -> dict[ChecklistItem, ChecklistStatus]:
    """What an analyst has set wins."""
    ticked = dict.fromkeys(uploaded_evidence(application), ChecklistStatus.RECEIVED)
    return {
        evidence: ChecklistStatus(application.checklist.get(evidence, ticked.get(evidence, ChecklistStatus.MISSING)))
        for evidence in ChecklistItem
        if evidence not in OPTIONAL_ITEMS or evidence in ticked or evidence in application.checklist
    }
