import io

import pytest
from django.urls import reverse
from PIL import Image

from analysis.reading.formats.paged import pictures_in
from analysis.text import Text
from creditapp.companies.models import Company
from creditapp.filings.models import Document, StoredFiling, Upload
from creditapp.filings.statements import company_statements
from creditapp.filings.uploads import discard, run_reading_job
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.running import run
from tests.support.made_up import BALANCE_SHEET, COMPANY, INCOME
from tests.support.made_up_files import sheet
from tests.support.office_files import as_zip
from tests.support.wrapped_files import eml, pdf_with, zfo


def states(upload):
    return dict(upload.documents.values_list("name", "state"))


def picture():
    png = io.BytesIO()
    Image.new("L", (60, 80), "white").save(png, "PNG")
    return png.getvalue()


def test_a_clear_file_leads_to_the_overview_of_its_new_company(drop, client):
    upload = drop({"vzor.csv": sheet()})
    company = Company.objects.get()
    assert (company.name, company.ico) == ("Vzor s.r.o.", "01234567")
    assert client.get(upload.get_absolute_url()).url == company.get_absolute_url()
    assert [period.figures["equity"] for period in company_statements(company).periods] == [370, 450]


def test_a_file_with_something_unverified_leads_to_the_statements(drop, client, company):
    upload = drop({"vzor.csv": sheet(COMPANY | {"inventories": (290, 170)})})
    page = client.get(upload.get_absolute_url(), follow=True)
    assert page.redirect_chain == [(reverse("company_pages:statements", args=[company.pk]), 302)]
    assert "Check these before a loan is decided" in page.text


def test_one_year_in_two_files_merges_into_the_company_with_that_ico(drop, company):
    drop({"rozvaha.csv": sheet(BALANCE_SHEET, name="VZOR, spol. s r.o."), "vzz.csv": sheet(INCOME)})
    latest = company_statements(Company.objects.get()).periods[-1]
    assert (latest.figures["total_assets"], latest.figures["sales"]) == (1000, 2000)


def test_files_join_their_company_only_when_the_last_is_read(drop, client, company):
    upload = drop({"rozvaha.csv": sheet(BALANCE_SHEET), "vzz.csv": sheet(INCOME)}, read=False)
    run(upload.documents.first().job_id)
    assert not company.documents.exists()
    assert "Reading the files" in client.get(upload.get_absolute_url()).text
    assert "Still being read:" in client.get(reverse("filings:upload")).text


def test_progress_is_shown_until_a_file_finishes_and_then_the_page_reloads(drop, client, run_jobs):
    upload = drop({"vzor.csv": sheet()}, read=False)
    Job.objects.update(state=Job.State.RUNNING, steps=1000, steps_done=250, message=Text.same("Reading page 3"))
    address = f"{reverse('filings:upload_progress', args=[upload.pk])}?stage={upload.documents.get().pk}"
    bar = client.get(address).text
    assert 'value="250" max="1000"' in bar
    assert "Reading page 3" in bar
    Job.objects.update(state=Job.State.WAITING)
    run_jobs()
    assert client.get(address).headers["HX-Refresh"] == "true"


@pytest.mark.postgresql
def test_the_same_file_again_is_noticed_and_leads_to_its_company(drop, client, company):
    drop({"vzor.csv": sheet()})
    page = client.get(drop({"kopie.csv": sheet()}).get_absolute_url()).text
    assert "This file is already among those of Vzor s.r.o., as vzor.csv." in page
    assert f'href="{company.get_absolute_url()}"' in page
    assert company.documents.count() == 1


@pytest.mark.postgresql
def test_the_same_file_twice_in_one_drop_is_added_once(drop):
    assert states(drop({"a.csv": sheet(), "b.csv": sheet()})) == {"a.csv": "in_use", "b.csv": "refused"}


@pytest.mark.postgresql
def test_the_same_file_dropped_again_before_it_is_read_is_added_once(drop, company):
    drop({"a.csv": sheet()}, read=False)
    second = drop({"b.csv": sheet()}).documents.get()
    assert (second.state, second.repeats.name) == ("refused", "a.csv")


@pytest.mark.parametrize(
    "data", [b"", b"%PDF-1.7 cut short", b"shopping;list\nmilk;2\n"], ids=["empty", "cut", "other"]
)
def test_a_bad_file_is_refused_with_its_reason_and_leaves_nothing(
    drop, client, data, settings, django_capture_on_commit_callbacks, monkeypatch
):
    monkeypatch.setattr("creditapp.jobs.queueing.wake_worker", lambda job: None)
    with django_capture_on_commit_callbacks(execute=True):
        upload = drop({"bad.pdf": data})
    page = client.get(upload.get_absolute_url()).text
    assert "Nothing was added" in page
    assert upload.documents.get().refusal.en.split(";")[0].split("'")[0] in page
    assert not Company.objects.exists()
    assert not StoredFiling.objects.exists()
    assert not [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]


def test_a_bad_file_does_not_keep_the_good_ones_out_and_is_not_passed_over(drop, client, company):
    upload = drop({"vzor.csv": sheet(), "bad.pdf": b"%PDF-1.7 cut short"})
    assert states(upload) == {"vzor.csv": "in_use", "bad.pdf": "refused"}
    assert "Not every file was added" in client.get(upload.get_absolute_url()).text


def test_no_file_at_all_is_asked_for_again(client):
    assert "Choose at least one file." in client.post(reverse("filings:upload")).text
    assert not Upload.objects.exists()


def test_each_file_of_a_zip_and_of_a_zip_within_it_becomes_a_document(drop):
    inner = as_zip({"vzz.csv": sheet(INCOME)})
    upload = drop({"vse.zip": as_zip({"2024/rozvaha.csv": sheet(BALANCE_SHEET), "dalsi.zip": inner})})
    assert states(upload) == {"rozvaha.csv": "in_use", "vzz.csv": "in_use"}


def test_each_attachment_of_a_mail_becomes_a_document_and_its_trimmings_none(drop):
    cover, message = pdf_with({"vzz.csv": sheet(INCOME)}), zfo({"rozvaha.csv": sheet(BALANCE_SHEET)})
    upload = drop({"zprava.eml": eml({"logo.png": picture(), "dopis.pdf": cover, "a.zfo": message})})
    assert states(upload) == {"rozvaha.csv": "in_use", "vzz.csv": "in_use"}
    [finding] = upload.documents.get(name="rozvaha.csv").filings.get().load().findings
    assert finding.code == "signature_not_verified"


def test_a_broken_wrapping_in_a_mail_is_refused_by_its_name(drop):
    upload = drop({"zprava.eml": eml({"vzor.csv": sheet(), "a.zfo": zfo({"b.csv": sheet()})[:400]})})
    assert states(upload) == {"vzor.csv": "in_use", "a.zfo": "refused"}
    assert "cut short" in upload.documents.get(name="a.zfo").refusal.en


def test_a_cover_sheet_with_nothing_behind_it_leaves_a_reason(drop):
    upload = drop({"dopis.pdf": pdf_with({"pozdrav.txt": b"Dobry den"})})
    assert list(states(upload).values()) == ["refused"]


def test_pictures_dropped_together_are_one_document(drop):
    upload = drop({"s2.png": picture() + b"2", "vzor.csv": sheet(), "s1.png": picture()}, read=False)
    assert states(upload) == {"s1 – s2.zip": "reading", "vzor.csv": "reading"}
    bound = upload.documents.get(name="s1 – s2.zip")
    assert pictures_in(bound.read()) == [picture(), picture() + b"2"]
    run(bound.job_id)
    assert upload.documents.get(pk=bound.pk).job.queue == Queue.OCR


def test_a_scan_is_passed_to_the_ocr_queue_unread(drop, client):
    upload = drop({"sken.png": picture()}, read=False)
    run(upload.documents.get().job_id)
    document = upload.documents.get()
    assert (document.state, document.job.queue, document.job.state) == ("reading", Queue.OCR, Job.State.WAITING)
    assert "Waiting its turn among the scans" in client.get(upload.get_absolute_url()).text


def test_a_failed_job_is_shown_and_can_be_tried_again(drop, client, run_jobs, company):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("creditapp.filings.uploads.read_document", lambda *_, **__: 1 / 0)
        upload = drop({"vzor.csv": sheet()})
    retry = reverse("jobs:retry", args=[upload.documents.get().job_id])
    page = client.get(upload.get_absolute_url()).text
    assert "A file could not be read" in page
    assert retry in page
    assert "Waiting for you:" in client.get(reverse("filings:upload")).text
    client.post(retry)
    run_jobs()
    assert client.get(upload.get_absolute_url()).url == company.get_absolute_url()


def test_leaving_a_file_out_lets_the_others_go_on(drop, client):
    upload = drop({"vzor.csv": sheet(), "sken.png": picture()}, read=False)
    good, scan = upload.documents.all()
    run(good.job_id)
    client.post(reverse("filings:discard", args=[scan.pk]))
    assert states(upload) == {"vzor.csv": "in_use", "sken.png": "refused"}


def test_reading_stops_at_the_next_page_once_the_file_is_left_out(drop, analyst, monkeypatch):
    pages_read = []

    def read_slowly(data, name, progress, **_):
        for page in range(3):
            progress(page, 3, Text.same("Reading"))
            pages_read.append(page)
            discard(analyst, Document.objects.get())

    monkeypatch.setattr("creditapp.filings.uploads.read_document", read_slowly)
    drop({"vzor.csv": sheet()})
    assert (pages_read, Job.objects.get().state) == ([0], Job.State.DONE)


@pytest.mark.postgresql
def test_a_job_run_twice_stores_its_file_once(drop):
    run_reading_job(drop({"vzor.csv": sheet()}).documents.get().job)
    assert StoredFiling.objects.count() == 1


@pytest.mark.postgresql
def test_a_files_name_stays_text_and_never_becomes_a_path(drop, client, company):
    document = drop({"<img src=x>.csv": sheet()}).documents.get()
    assert "img" not in document.file.name
    for route in ("company_pages:files", "company_pages:statements"):
        assert "<img src=x>" not in client.get(reverse(route, args=[company.pk])).text
    assert "<img src=x>" not in client.get(document.filings.get().get_absolute_url()).text


def test_the_blank_template_downloads_as_a_workbook(client):
    response = client.get(reverse("filings:template"))
    assert response.headers["Content-Disposition"] == 'attachment; filename="statements-template.xlsx"'
    assert response.getvalue().startswith(b"PK")


def test_an_auditor_cannot_upload_or_leave_out(drop, client_of, auditor):
    document = drop({"vzor.csv": sheet()}, read=False).documents.get()
    assert client_of(auditor).get(reverse("filings:upload")).status_code == 403
    assert client_of(auditor).post(reverse("filings:discard", args=[document.pk])).status_code == 403
