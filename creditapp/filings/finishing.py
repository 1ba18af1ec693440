"""Giving an upload's files to their company, by itself where nothing has to be asked."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.statements import Filing
from analysis.text import RefusedInput
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.companies.access import companies_for, may_reach
from creditapp.companies.changes import OUT_OF_REACH, figures_changed
from creditapp.companies.models import Company
from creditapp.filings.details import change_details
from creditapp.filings.documents import check_is_nobodys, lock, put_in_use, refuse
from creditapp.filings.models import Document, StoredFiling, Upload
from creditapp.filings.notes_files import WHOSE_NOTES
from creditapp.filings.owners import company_of, take_activity
from creditapp.filings.questions import UploadAnswers, UploadQuestions, questions_about
from creditapp.ui.refusals import Conflict, Refused

INCOMPLETE = _("Some questions about these files are still open; answer them all.")
FINISHED = _("Somebody has already answered the questions about these files, so your answers were not used.")


@contextmanager
def locked(upload: Upload) -> Iterator[Upload]:
    """Its files finish in different workers, and exactly one of them must see that it was the last."""
    with transaction.atomic():
        yield Upload.objects.select_for_update().get(pk=upload.pk)


def finish_if_complete(upload: Upload) -> None:
    questions = questions_about(upload)
    if questions is not None:
        if questions.company and not may_reach(upload.created_by, questions.company):
            _refuse_out_of_reach(upload)
        elif not questions:
            _attach_to_company(upload.created_by, upload, questions, UploadAnswers())
    _attach_notes(upload.created_by, upload)


def answer(by: User, upload: Upload, answers: UploadAnswers) -> Upload | None:
    """Finish the upload. Files of other companies go on in an upload of their own, which is returned."""
    require(by, Ability.PREPARE)
    with locked(upload) as upload:
        questions = questions_about(upload)
        if questions is None:
            raise Conflict(FINISHED)
        if not _is_complete(questions, answers):
            raise Refused(INCOMPLETE)
        apart = [document.pk for document in questions.of_other_companies if not answers.belongs[document.pk]]
        own = {stored: filing for stored, filing in questions.filings.items() if stored.document_id not in apart}
        if own:
            _attach_to_company(by, upload, replace(questions, filings=own), answers)
        other = _set_apart(by, apart, questions, answers) if apart else None
        _attach_notes(by, upload)
        return other


def _is_complete(questions: UploadQuestions, answers: UploadAnswers) -> bool:
    return (
        bool(answers.party or not questions.needs_name)
        and all(document.pk in answers.belongs for document in questions.of_other_companies)
        and all(stored.pk in answers.units for stored in questions.without_unit)
        and all((stored.pk, index) in answers.periods for stored, index in questions.without_date)
    )


def _set_apart(by: User, documents: list[int], questions: UploadQuestions, answers: UploadAnswers) -> Upload:
    upload = Upload.objects.create(created_by=by)
    Document.objects.filter(pk__in=documents).update(upload=upload)
    for stored, filing in questions.filings.items():
        if stored.document_id in documents:
            stored.store(_completed(stored, filing, answers))
    finish_if_complete(upload)
    return upload


def _completed(stored: StoredFiling, filing: Filing, answers: UploadAnswers) -> Filing:
    periods = list(filing.periods)
    for (filing_id, index), (end, months) in answers.periods.items():
        if filing_id == stored.pk:
            periods[index] = replace(periods[index], end=end, months=months)
    return replace(filing, unit=answers.units.get(stored.pk, filing.unit), periods=tuple(periods))


def _attach_to_company(by: User, upload: Upload, questions: UploadQuestions, answers: UploadAnswers) -> None:
    company = questions.company or company_of(by, answers.party or questions.party, is_typed=bool(answers.party))
    if not may_reach(by, company):
        _refuse_out_of_reach(upload)
        return
    lock(company)
    for stored, filing in questions.filings.items():
        change_details(by, company, stored, _completed(stored, filing, answers))
    _put_in_use(by, upload, dict.fromkeys(stored.document for stored in questions.filings), company)


def _attach_notes(by: User, upload: Upload) -> None:
    """Files without statements come last, and join the company that the others did."""
    waiting = list(upload.documents.filter(state__in=Document.UNFINISHED))
    if not waiting or any(each.state == Document.State.READING or each.filings.exists() for each in waiting):
        return
    if company := upload.company or companies_for(by).filter(documents__in=upload.documents.values("repeats")).first():
        lock(company)
        _put_in_use(by, upload, waiting, company)
    else:
        for document in waiting:
            refuse(document, WHOSE_NOTES)


def _put_in_use(by: User, upload: Upload, documents: Iterable[Document], company: Company) -> None:
    for document in documents:
        try:
            check_is_nobodys(by, document)
            put_in_use(by, document, company)
        except RefusedInput as refusal:
            refuse(document, refusal.message)
    take_activity(by, company)
    upload.company = company
    upload.save()
    figures_changed(company)


def _refuse_out_of_reach(upload: Upload) -> None:
    for document in upload.documents.filter(state=Document.State.READ):
        refuse(document, OUT_OF_REACH)
