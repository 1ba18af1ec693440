"""Confirming, correcting, entering and dismissing facts, and saying which period a file is for."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.indicators.entries import check_entry
from analysis.notes import Fact, FactKey, ValueKind
from analysis.stored import dump
from analysis.text import RefusedField, RefusedInput, Text, day
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import Change
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed
from creditapp.filings.documents import lock
from creditapp.filings.models import Document
from creditapp.notes.current import FILLED_INPUTS
from creditapp.notes.entries import FactEntry, FactState, have_same_value, weighs_against
from creditapp.notes.models import FactReview, Reading
from creditapp.notes.reports import Report, report_of
from creditapp.ui.refusals import Conflict, FieldRefused, Refused

LONGEST_NAME, LONGEST_REASON, LAST_PAGE = 255, 2000, 9999
LARGEST_NUMBER, DECIMALS = Decimal("999999999999"), 5

NOT_IN_USE = _("This file has been removed; restore it first.")
NO_PERIOD = _("Say first which period this file is for.")
CHANGED = _("Nothing was saved, because this fact changed after you opened the page. Look at it again.")
NO_VALUE = _("The program has no value to confirm; read the passage and enter one.")
NOTHING_THERE = _("There is nothing to dismiss.")
NEEDS_REASON = _("This fact counts against the borrower; dismiss or correct it with a reason.")
_SUMMARIES = {
    FactState.CONFIRMED: Text("Confirmed a fact in {name}", "Potvrzena skutečnost v dokumentu {name}"),
    FactState.CORRECTED: Text("Corrected a fact in {name}", "Opravena skutečnost v dokumentu {name}"),
    FactState.ENTERED: Text("Entered a fact from {name}", "Zadána skutečnost z dokumentu {name}"),
    FactState.DISMISSED: Text("Dismissed a fact in {name}", "Vyřazena skutečnost v dokumentu {name}"),
    None: Text("Took back the review of a fact in {name}", "Vráceno posouzení skutečnosti v dokumentu {name}"),
}
_PERIOD_CHOSEN = Text("Set the period of {name} to {end}", "Dokument {name} přiřazen k období do {end}")


@transaction.atomic
def confirm_fact(by: User, document: Document, key: FactKey, *, seen: str) -> None:
    """`seen` is the fingerprint of the entry as the user read it, here and below."""
    report, entry = _as_seen(by, document, key, seen)
    if entry.found is None or entry.found.value is None:
        raise Refused(NO_VALUE)
    if entry.state != FactState.CONFIRMED:
        _store(by, report, entry, FactState.CONFIRMED, entry.found)


@transaction.atomic
def state_fact(
    by: User, document: Document, key: FactKey, value: str | Decimal, page: int | None, reason: str = "", *, seen: str
) -> None:
    """Correct what was found, or enter what was not. Amounts are in thousands."""
    report, entry = _as_seen(by, document, key, seen)
    _check_page(report, page)
    fact, found = Fact(key, _checked_value(key, value), page=page), entry.found
    if found and found.page == page:
        if have_same_value(found, fact):
            return _store(by, report, entry, FactState.CONFIRMED, found, reason)
        fact = replace(fact, box=found.box, quote=found.quote)
    return _store(by, report, entry, FactState.CORRECTED if found and found.value else FactState.ENTERED, fact, reason)


@transaction.atomic
def dismiss_fact(by: User, document: Document, key: FactKey, reason: str = "", *, seen: str) -> None:
    report, entry = _as_seen(by, document, key, seen)
    if entry.fact is None:
        raise Refused(NOTHING_THERE)
    _store(by, report, entry, FactState.DISMISSED, entry.fact, reason)


@transaction.atomic
def reopen_fact(by: User, document: Document, key: FactKey, *, seen: str) -> None:
    """Back to what the program found."""
    report, entry = _as_seen(by, document, key, seen)
    if entry.review:
        _replace_review(by, report, entry, None)


@transaction.atomic
def choose_period(by: User, document: Document, end: date) -> None:
    """For a file without statements. This also says that it is the company's, whatever IČO it bears."""
    report = locked_report(by, document)
    if report.has_statements:
        raise Refused(_("The period of this file is that of its statements."))
    if report.reading is None or not report.reading.is_finished:
        raise Refused(_("The file is still being read; try again when it is finished."))
    if end != report.end:
        Reading.objects.filter(pk=document.pk).update(chosen_end=end, found_with="")
        summary, change = _PERIOD_CHOSEN.format(name=document.name, end=day(end)), Change(_("Period"), report.end, end)
        details = {"document": document.pk, "end": end.isoformat()}
        record(by, "notes.period_chosen", summary, company_id=report.company.pk, details=details, changes=[change])
        figures_changed(report.company)


def locked_report(by: User, document: Document) -> Report:
    require(by, Ability.PREPARE)
    if document.company:
        lock(document.company)
    if report := report_of(document):
        return report
    raise Refused(NOT_IN_USE)


def _as_seen(by: User, document: Document, key: FactKey, seen: str) -> tuple[Report, FactEntry]:
    report = locked_report(by, document)
    if report.end is None:
        raise Refused(NO_PERIOD)
    if report.entries[key].fingerprint != seen:
        raise Conflict(CHANGED)
    return report, report.entries[key]


def _check_page(report: Report, page: int | None) -> None:
    last = report.page_count or LAST_PAGE
    if (page is None and report.has_text) or (page is not None and not 1 <= page <= last):
        raise FieldRefused("page", _("Give the page that states it, from 1 to %(last)s.") % {"last": last})


def _checked_value(key: FactKey, value: str | Decimal) -> str:
    if key.answers:
        if value not in key.answers:
            raise FieldRefused("value", _("Choose one of: %(answers)s.") % {"answers": ", ".join(key.answers)})
        return str(value)
    if key.kind is ValueKind.NAME:
        if not isinstance(value, str) or not 0 < len(name := " ".join(value.split())) <= LONGEST_NAME:
            raise FieldRefused("value", _("Give the company's name."))
        return name
    if not isinstance(value, Decimal) or not 0 <= value <= LARGEST_NUMBER or value != round(value, DECIMALS):
        raise FieldRefused("value", _("Enter a number of 0 or more, with at most 12 digits and 5 decimal places."))
    if key in FILLED_INPUTS:
        try:
            check_entry(FILLED_INPUTS[key].key, value)
        except RefusedInput as refusal:
            raise RefusedField("value", refusal.message) from None
    return f"{abs(value).normalize():f}"


def _store(by: User, report: Report, entry: FactEntry, outcome: FactState, fact: Fact, reason: str = "") -> None:
    found = dump(entry.found) if entry.found else None
    review = FactReview(
        document=report.document, key=entry.key, outcome=outcome, fact=dump(fact), found=found, reason=reason.strip()
    )
    review.by = by
    _replace_review(by, report, entry, review)


def _replace_review(by: User, report: Report, before: FactEntry, review: FactReview | None) -> None:
    after, reason = replace(before, review=review), review.reason if review else ""
    gone = [old for old in before.counted if not any(have_same_value(old, new) for new in after.counted)]
    if any(map(weighs_against, gone)) and not reason:
        raise FieldRefused("reason", NEEDS_REASON)
    report.document.fact_reviews.filter(key=before.key).delete()
    if review:
        review.save()
    outcome = FactState(review.outcome) if review else None
    details = {"document": report.document.pk, "end": str(report.end), "key": before.key.value, "reason": reason}
    changes = [Change(before.key.label, _in_words(before), _in_words(after))]
    record(
        by,
        f"fact.{outcome or 'reopened'}",
        _SUMMARIES[outcome].format(name=report.document.name),
        company_id=report.company.pk,
        details=details | {"before": _in_json(before), "after": _in_json(after)},
        changes=changes + [Change(_("Reason"), None, Text.same(reason))] * bool(reason),
    )
    figures_changed(report.company)


def _in_words(entry: FactEntry) -> Text | None:
    if entry.fact is None:
        return None
    state = entry.state.label
    value = entry.fact.shown or Text.same("?")
    if entry.fact.page is None:
        return Text.same("{value} ({state})").format(value=value, state=state)
    words = Text("{value}, page {page} ({state})", "{value}, strana {page} ({state})")
    return words.format(value=value, page=entry.fact.page, state=state)


def _in_json(entry: FactEntry) -> dict[str, object] | None:
    return {"state": entry.state.value, "value": entry.fact.value, "page": entry.fact.page} if entry.fact else None
