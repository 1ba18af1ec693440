"""What changes without a new statement: statements fall overdue, and insolvency proceedings begin."""

from collections.abc import Iterator

from django.db import transaction
from django.utils import timezone

from analysis.lending import InsolvencyStatus, Stage
from analysis.text import Text, day
from creditapp.companies.models import Company
from creditapp.monitoring.alerts import Cause, align_alerts, lapse_with_loans, locked_loans
from creditapp.monitoring.models import Alert, WatchedLoan
from creditapp.registers.status import entries_of


@transaction.atomic
def review_company(company: Company) -> None:
    lapse_with_loans(company)
    loans = locked_loans(company)
    if loans:
        causes = [*_overdue(loans), *_insolvency(company, loans[0])]
        align_alerts(company, (Alert.Kind.OVERDUE, Alert.Kind.INSOLVENCY), causes)


def _overdue(loans: list[WatchedLoan]) -> Iterator[Cause]:
    for loan in loans:
        end, due = loan.latest_period_end, loan.statements_due
        if end is None or due is None:
            yield Cause(Alert.Kind.OVERDUE, "none", _NO_STATEMENTS)
        elif due < timezone.localdate():
            yield Cause(Alert.Kind.OVERDUE, str(end), _OVERDUE.format(end=day(end), due=day(due)))


def _insolvency(company: Company, oldest: WatchedLoan) -> Iterator[Cause]:
    """Each change of stage since the approval, and each further case. Confirming what was known is not news."""
    entries = list(entries_of(company))[::-1]
    earlier = [entry for entry in entries if entry.created_at <= oldest.started_at]
    stage, cases = oldest.baseline.request.insolvency.stage, {entry.case_number for entry in earlier}
    # The last entry before the start counts too, in case the approval did not know of it.
    for entry in entries[max(len(earlier) - 1, 0) :]:
        is_new_case = entry.case_number and entry.case_number not in cases and cases - {""}
        if entry.stage is not Stage.NONE and (entry.stage is not stage or is_new_case):
            wording = InsolvencyStatus(entry.stage, entry.since).wording
            message = (_IN_CASE if entry.case_number else Text.same("{stage}.")).format(
                stage=wording, case=entry.case_number
            )
            yield Cause(Alert.Kind.INSOLVENCY, str(entry.pk), message)
        stage = entry.stage
        cases.add(entry.case_number)


_NO_STATEMENTS = Text("The bank holds no statements of this borrower.", "Banka nemá žádné výkazy tohoto klienta.")
_OVERDUE = Text(
    "The latest statements are those at {end}; newer ones were due by {due}.",
    "Poslední výkazy jsou k {end}; novější měly být předloženy do {due}.",
)
_IN_CASE = Text("{stage}, case {case}.", "{stage}, sp. zn. {case}.")
