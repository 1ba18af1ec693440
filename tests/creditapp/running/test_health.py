from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from analysis.text import Text
from creditapp.filings.models import Document, Upload
from creditapp.jobs.heartbeats import record_heartbeat
from creditapp.jobs.models import Heartbeat, Job
from creditapp.storage.s3 import BucketStorage
from tests.support.words import words_of


@pytest.fixture
def all_alive(db):
    for name in ("default", "ocr", "bulk", "scheduler"):
        record_heartbeat(name)


@pytest.mark.postgresql
@pytest.mark.parametrize(
    ("silent", "status", "said"),
    [([], 200, "ok"), (["ocr"], 503, "ocr: down"), (["bulk", "scheduler"], 503, "bulk: unknown\nscheduler: down")],
)
def test_the_probe_names_what_is_silent(client, all_alive, silent, status, said):
    Heartbeat.objects.filter(name__in=silent).update(at=timezone.now() - timedelta(minutes=2))
    answer = client.get("/health/")
    assert (answer.status_code, answer.text) == (status, said)
    assert client.get("/health/web/").text == "ok"


def test_the_administrator_sees_failed_jobs_and_the_last_backup(client_of, administrator, all_alive):
    arguments = {"document_id": Document.objects.create(name="sken.pdf").pk}
    Job.objects.create(
        kind="read_document", arguments=arguments, state="failed", message=Text.same("It was too large.")
    )
    page = words_of(client_of(administrator).get("/system/"))
    assert "sken.pdf" in page
    assert "It was too large." in page
    assert "No backup is recorded" in page
    Heartbeat.objects.create(name="backup", at=timezone.now() - timedelta(days=3, minutes=1))
    assert "age 3 days" in words_of(client_of(administrator).get("/system/"))


def test_too_many_files_are_refused_in_words(client_of, analyst):
    files = [SimpleUploadedFile(f"{number}.csv", b"x") for number in range(101)]
    answer = client_of(analyst).post("/upload/", {"files": files})
    assert (answer.status_code, "At most 100 files" in answer.text) == (413, True)
    assert not Upload.objects.exists()


def test_s3_gets_no_checksum_that_it_does_not_require():
    storage = BucketStorage(bucket_name="b", endpoint_url="http://127.0.0.1:1", access_key="a", secret_key="s")
    sent = {}

    def stop(request, **_):
        sent.update(request.headers)
        raise InterruptedError

    s3 = storage.connection.meta.client
    s3.meta.events.register("before-send", stop)
    with pytest.raises(InterruptedError):
        s3.put_object(Bucket="b", Key="k", Body=b"content")
    assert "Authorization" in sent
    assert [name for name in sent if "checksum" in name.lower()] == []
