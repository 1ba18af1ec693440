"""An application as steps, each done or still to do."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from creditapp.applications.checklist import statuses_of
from creditapp.applications.memo.entries import Memo, Part
from creditapp.applications.models import Application
from creditapp.applications.topics import ChecklistStatus


@dataclass(frozen=True)
class Step:
    label: str
    # By the name of their route. The first opens the step.
    pages: dict[str, str]
    # Empty once the step is done.
    missing: str = ""
    done: str = ""

    @property
    def route(self) -> str:
        return f"applications:{next(iter(self.pages))}"


def steps_of(application: Application, memo: Memo | None, *, has_debts: bool) -> list[Step]:
    """They advise; only unverified figures stop a submission."""
    request = application.request
    missing = sum(status == ChecklistStatus.MISSING for status in statuses_of(application).values())
    documents = ngettext("%(count)s document missing", "%(count)s documents missing", missing) % {"count": missing}
    secured = _("Collateral entered") if request.collateral else _("Unsecured")
    return [
        Step(_("Request"), {"terms": _("Terms of the loan"), "assumptions": _("Assumptions")}, done=_("Entered")),
        Step(
            _("Debts and collateral"),
            {"debts": _("Existing loans"), "collateral": _("Collateral")},
            "" if has_debts else _("Existing loans not listed"),
            secured,
        ),
        Step(_("Documents"), {"documents": _("Documents")}, documents if missing else "", _("Complete")),
        Step(
            _("Memo"),
            {"memo": _("Memo"), "review": _("Qualitative review"), "grade": _("Risk grade")},
            _missing_in(memo) if memo else _("No statements yet"),
            _("Written"),
        ),
        Step(_("Appraisal"), {"detail": _("Appraisal"), "what_if": _("What if")}, _("Not submitted yet")),
    ]


def _missing_in(memo: Memo) -> str:
    if count := len(memo.to_check):
        return ngettext("%(count)s point to check", "%(count)s points to check", count) % {"count": count}
    if memo.recommendation.outcome is None:
        return _("No recommendation yet")
    if not all(memo.printed(part) for part in (Part.BUSINESS, Part.OWNERS)):
        return _("The client is not described")
    if count := len(memo.open_questions):
        return ngettext("%(count)s question open", "%(count)s questions open", count) % {"count": count}
    return ""
