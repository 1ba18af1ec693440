"""Reading the rest of a report in the background, and notes that come as a file of their own."""

from dataclasses import replace
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from analysis.notes import Fact, FactKey, Notes, latest_facts
from analysis.text import RefusedInput, Text
from creditapp.assessments.current import company_analysis
from creditapp.filings.documents import remove_document, restore_document
from creditapp.filings.models import Document
from creditapp.filings.uploads import receive_files
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.running import run
from creditapp.notes import reading
from creditapp.notes.current import counted_facts, notes_caveats
from creditapp.notes.models import Page, Reading
from creditapp.notes.reports import report_of
from tests.support.made_up_files import sheet
from tests.support.made_up_reports import NOTES_TITLE, prose_pdf, report_pdf
from tests.support.office_files import as_docx

END = date(2024, 12, 31)
PLEDGE = Fact(FactKey.PLEDGES, "yes", page=1)
FIVE_PAGES = ([NOTES_TITLE], ["Čtvrtá"], ["Pátá"])


def waiting(queue):
    return Job.objects.filter(state=Job.State.WAITING, queue=queue).order_by("pk")


@pytest.fixture
def half_read(analyst, company, monkeypatch):
    """Its statements are in, and two of its five pages."""
    monkeypatch.setattr(reading, "MOST_PAGES_IN_A_JOB", 2)
    receive_files(analyst, [SimpleUploadedFile("report.pdf", report_pdf(*FIVE_PAGES))], company)
    while job := waiting(Queue.DEFAULT).first():
        run(job.pk)
    assert company_analysis(company).statements.periods[-1].end == END
    assert not Page.objects.exists()
    run(waiting(Queue.BULK).get().pk)
    return company.documents.get()


def test_the_pages_are_read_after_the_statements_a_few_in_each_job(half_read, client, company, run_jobs):
    tab = client.get(reverse("notes:overview", args=[company.pk]))
    poll = [reverse("notes:progress", args=[company.pk]), {"stage": tab.context["stage"]}]
    assert "Pages read: 2 of 5" in tab.text
    assert "Pages read: 2 of 5" in client.get(*poll).text
    assert list(notes_caveats(company)) == ["The notes in these files have not been read yet: report.pdf."]

    run_jobs()
    assert Job.objects.filter(kind="read_notes", queue=Queue.BULK).count() == 3
    assert [page.number for page in half_read.pages.all()] == [1, 2, 3, 4, 5]
    assert client.get(*poll)["HX-Refresh"] == "true"
    assert list(notes_caveats(company)) == []


@pytest.mark.postgresql
def test_a_job_that_runs_twice_stores_no_page_twice_and_starts_no_second_chain(half_read, run_jobs):
    first = Job.objects.get(kind="read_notes", state=Job.State.DONE)
    reading.run_notes_job(first)
    reading.store_page(half_read, 1, None)
    assert waiting(Queue.BULK).count() == 1
    run_jobs()
    reading.run_notes_job(first)
    assert [(page.number, bool(page.content)) for page in half_read.pages.all()] == [(n, True) for n in range(1, 6)]
    assert not waiting(Queue.BULK).exists()


def test_removing_a_file_stops_its_reading_and_restoring_takes_it_up_again(half_read, analyst, run_jobs):
    remove_document(analyst, half_read)
    run_jobs()
    assert half_read.pages.count() == 2
    restore_document(analyst, Document.objects.get())
    run_jobs()
    assert half_read.pages.count() == 5


def test_a_damaged_page_is_named_and_the_rest_are_read(half_read, monkeypatch, run_jobs, client, company):
    read = reading.read_page_texts

    def damaged_at_four(data, skip):
        for text in read(data, skip):
            if text.number == 4:
                raise RefusedInput(Text.same("damaged"))
            yield text

    monkeypatch.setattr(reading, "read_page_texts", damaged_at_four)
    run_jobs()
    assert half_read.pages.get(number=5).search_text.strip() == "pata"
    assert "Pages that could not be read: 4" in client.get(reverse("notes:overview", args=[company.pk])).text


def test_a_failed_reading_is_shown_and_can_be_tried_again(half_read, monkeypatch, run_jobs, client, company):
    with monkeypatch.context() as patch:
        patch.setattr(reading, "read_page_texts", None)
        run_jobs()
    assert "Reading failed" in client.get(reverse("notes:overview", args=[company.pk])).text
    client.post(reverse("notes:read", args=[company.pk]))
    run_jobs()
    assert report_of(half_read).state == "read"


def test_a_document_stored_before_notes_were_read_is_read_on_request(report_with, client, company, run_jobs):
    document = report_with(PLEDGE)
    Reading.objects.all().delete()
    Page.objects.all().delete()
    assert "Read them now" in client.get(reverse("notes:overview", args=[company.pk])).text
    for _twice in range(2):
        client.post(reverse("notes:read", args=[company.pk]))
    assert waiting(Queue.BULK).count() == 1
    run_jobs()
    assert [(fact.key, fact.document) for fact in company_analysis(company).basis.facts] == [("pledges", document.name)]


def test_documents_stored_unread_are_read_a_few_at_a_time_unless_they_failed(upload, monkeypatch, run_jobs):
    first, second = upload({f"{name}.pdf": prose_pdf([NOTES_TITLE, name]) for name in ("první", "druhá")})
    Reading.objects.all().delete()
    Page.objects.all().delete()
    monkeypatch.setattr(reading, "BACKLOG_AT_ONCE", 1)
    with monkeypatch.context() as patch:
        patch.setattr(reading, "read_page_texts", None)
        for _twice in range(2):
            reading.read_backlog()
        assert [job.arguments for job in waiting(Queue.BULK)] == [{"document_id": second.pk}]
        run_jobs()
    reading.read_backlog()
    run_jobs()
    assert (report_of(first).state, report_of(second).state) == ("read", "failed")


def test_a_finder_that_fails_later_leaves_its_earlier_findings(report_with, company, monkeypatch, run_jobs):
    report_with(PLEDGE)
    monkeypatch.setattr("analysis.notes.find_notes", None)
    Reading.objects.update(found_with="")
    counted_facts(company)
    run_jobs()
    assert [fact.key for fact in counted_facts(company)] == ["pledges"]
    assert not waiting(Queue.DEFAULT).exists()


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("notes.pdf", lambda: prose_pdf([NOTES_TITLE, "Společnost vyrábí žaluzie."])),
        ("notes.docx", lambda: as_docx([[NOTES_TITLE], ["Společnost vyrábí žaluzie."]])),
        ("audit.pdf", lambda: prose_pdf(["Zpráva nezávislého auditora", "Společnost vyrábí žaluzie."])),
    ],
)
def test_notes_alone_are_accepted_for_a_company(upload, company, client, name, make):
    [document] = upload({name: make()})
    assert (document.state, document.company) == ("in_use", company)
    assert "zaluzie" in document.pages.get().search_text
    assert client.get(document.upload.get_absolute_url()).url == reverse("notes:overview", args=[company.pk])
    assert name in client.get(reverse("company_pages:files", args=[company.pk])).text


def test_notes_join_the_company_that_the_statements_beside_them_name(upload):
    files = {"notes.pdf": prose_pdf([NOTES_TITLE]), "sheet.csv": sheet(name="Nová s.r.o.", ico="12345679")}
    assert [document.company.name for document in upload(files, to=None)] == ["Nová s.r.o.", "Nová s.r.o."]


def test_notes_wait_while_the_statements_beside_them_leave_a_question(upload, client):
    notes, statements = upload({"notes.pdf": prose_pdf([NOTES_TITLE]), "sheet.csv": sheet(unit="")})
    assert notes.state == "read"
    client.post(notes.upload.get_absolute_url(), {f"unit_{statements.filings.get().pk}": 1000})
    assert Document.objects.get(pk=notes.pk).state == "in_use"


def test_notes_of_no_known_company_and_files_that_are_no_notes_are_refused(upload):
    [homeless] = upload({"notes.pdf": prose_pdf([NOTES_TITLE])}, to=None)
    [menu] = upload({"menu.pdf": prose_pdf(["Jídelní lístek", "Polévka dne"])})
    assert "upload it with the statements, or on the company's page" in homeless.refusal.en
    assert "holds no balance sheet" in menu.refusal.en


def test_undated_notes_ask_for_their_period_and_their_adverse_facts_count_meanwhile(upload, finder_gives, firm, client):
    finder_gives(PLEDGE)
    [document] = upload({"notes.pdf": prose_pdf(["Příloha účetní závěrky"])})
    assert [fact.end for fact in company_analysis(firm).basis.facts] == [None]
    assert list(notes_caveats(firm)) == ["Nobody has said which period these files are for: notes.pdf."]
    client.post(reverse("notes:period", args=[document.pk]), {"end": "2024-12-31"})
    assert [fact.end for fact in company_analysis(firm).basis.facts] == [END]


def test_another_companys_notes_count_only_once_somebody_says_that_they_belong(upload, finder_gives, firm, client):
    finder_gives(PLEDGE, end=END, ico="12345679")
    [document] = upload({"notes.pdf": prose_pdf([NOTES_TITLE])})
    assert company_analysis(firm).basis.facts == ()
    assert "IČO 12345679, which is not this company" in client.get(reverse("notes:overview", args=[firm.pk])).text
    client.post(reverse("notes:period", args=[document.pk]), {"end": "2024-12-31"})
    assert len(company_analysis(firm).basis.facts) == 1


def test_a_report_is_gone_through_again_when_its_own_statements_change(
    report_with, upload, company, monkeypatch, run_jobs
):
    document, calls = report_with(PLEDGE), []
    monkeypatch.setattr("analysis.notes.find_notes", lambda pages, periods, end: calls.append(end) or Notes(end))
    upload({"earlier.csv": sheet(heads=("2021", "2020"))})
    assert (len(counted_facts(company)), calls) == (1, [])
    stored = document.filings.get()
    stored.store(replace(stored.load(), unit=1))
    assert (len(company_analysis(company).basis.facts), len(counted_facts(company)), calls) == (1, 1, [])
    run_jobs()
    company.refresh_from_db()
    assert (company_analysis(company).basis.facts, calls) == ((), [END])


def test_an_undated_adverse_fact_is_not_outweighed_by_an_earlier_years():
    earlier = Fact(FactKey.PLEDGES, "no", END, confirmed=True)
    assert latest_facts([PLEDGE, earlier]) == {"pledges": PLEDGE}
