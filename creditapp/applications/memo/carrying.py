"""A new memo starts from the company's last one."""

from analysis.stored import dump
from creditapp.applications.memo.entries import MemoPoint, Part
from creditapp.applications.memo.trail import in_short
from creditapp.applications.models import Application, State

# These answer one request, and would mislead beside another.
NOT_CARRIED = (Part.RECOMMENDATION, Part.RULES, Part.QUESTIONS)


def carry_over(application: Application) -> None:
    """From the latest that was decided, or else the latest written. A strike is not carried, and hides nothing new."""
    written = application.company.applications.exclude(pk=application.pk).filter(memo_edits__isnull=False)
    earlier = written.filter(decision__isnull=False).first() or written.exclude(state=State.WITHDRAWN).first()
    if earlier is None:
        return
    for edit in earlier.memo_edits.filter(struck=False):
        if MemoPoint(edit.key).part not in NOT_CARRIED:
            edit.pk, edit.application, edit.revision = None, application, 0
            edit.carried_from, edit.audited_data = earlier.reference, dump(in_short(edit))
            edit.save(force_insert=True)
