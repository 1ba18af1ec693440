import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from creditapp.audit.models import Event
from creditapp.jobs.models import Job
from tests.support import made_up
from tests.support.api import Caller
from tests.support.made_up import COMPANY
from tests.support.made_up_files import relabelled, sheet
from tests.support.stored_statements import file_statements


@pytest.fixture
def upload(api, run_jobs):
    def send(*contents, **fields):
        files = [SimpleUploadedFile(f"{number}.csv", content) for number, content in enumerate(contents)]
        accepted = api.send_files("uploads/", files=files, **fields)
        run_jobs()
        return api.get(f"uploads/{accepted['id']}/")

    return send


def statements_of(api, company):
    return api.get(f"companies/{company}/statements/")


def test_an_upload_ends_as_a_company_with_its_file(api, upload):
    done = upload(sheet(), b"")
    used, empty = done["documents"]
    assert (done["state"], used["state"], empty["state"], bool(empty["refusal"])) == ("done", "in_use", "refused", True)
    assert statements_of(api, done["company"])["periods"][-1]["figures"]["total_assets"] == 1000
    assert api.get(f"documents/{used['id']}/file/").getvalue() == sheet()
    assert Event.objects.filter(action="document.downloaded").exists()
    assert upload(sheet())["state"] == "refused"

    assert api.post(f"documents/{used['id']}/remove/")["state"] == "removed"
    assert statements_of(api, done["company"])["periods"] == []
    assert api.get("documents/", company=done["company"], state="removed")["count"] == 1
    assert api.post(f"documents/{used['id']}/restore/") == used


def test_an_upload_asks_what_the_file_leaves_open(api, upload):
    waiting = upload(sheet(name="", ico="", unit=""))
    keys = {question["kind"]: question["key"] for question in waiting["questions"]}
    assert (waiting["state"], keys.keys()) == ("questions", {"name", "ico", "unit"})
    assert waiting["questions"][-1]["choices"].keys() == {"1", "1000", "1000000"}
    assert [api.get("uploads/", unfinished=asked)["count"] for asked in ("true", "false")] == [1, 0]
    path = f"uploads/{waiting['id']}/answers/"
    assert api.post(path, 400, answers={"name": "Nová"})["error"]["fields"].keys() == {f"answers.{keys['unit']}"}

    done = api.post(path, answers={"name": "Nová", keys["unit"]: "1000000"})

    assert (done["state"], done["set_apart"]) == ("done", None)
    assert statements_of(api, done["company"])["periods"][-1]["figures"]["total_assets"] == 1_000_000
    api.post(path, 422, answers={})


def test_another_companys_file_is_set_apart(api, upload, company):
    waiting = upload(sheet(name="Jiná a.s.", ico="12345679"), company=company.pk)
    [question] = waiting["questions"]
    apart = api.post(f"uploads/{waiting['id']}/answers/", answers={question["key"]: "no"})["set_apart"]
    assert api.get(f"companies/{api.get(f'uploads/{apart}/')['company']}/")["name"] == "Jiná a.s."


def test_a_failed_job_is_seen_and_retried(api, run_jobs):
    accepted = api.send_files("uploads/", files=SimpleUploadedFile("a.csv", sheet()))
    path, job = f"uploads/{accepted['id']}/", accepted["documents"][0]["job"]
    assert (accepted["state"], job["state"]) == ("reading", "waiting")
    Job.objects.update(state=Job.State.FAILED)
    assert api.get(path)["state"] == "failed"
    assert api.post(f"jobs/{job['id']}/retry/")["state"] == "waiting"
    run_jobs()
    assert (api.get(path)["state"], api.get(f"jobs/{job['id']}/")["state"]) == ("done", "done")


def test_an_unverified_figure_is_corrected_and_a_late_correction_refused(api, approver, company):
    file_statements(company, COMPANY | {"inventories": (290, 170)}, exact=False)
    [listed] = statements_of(api, company.pk)["filings"]
    path = f"filings/{listed['id']}/"
    unverified = [(row, cell) for row in api.get(path)["rows"] for cell in row["cells"] if cell["doubt"]]
    assert len(unverified) == listed["figures_to_confirm"]
    row, cell = next(pair for pair in unverified if pair[0]["line"] == "inventories")
    edit = {"row": row["row"], "period": cell["period"], "seen": 290}

    api.post(path + "corrections/", figures=[edit | {"value": 200}])
    late = Caller(approver).post(path + "corrections/", 409, figures=[edit | {"value": 210}])

    assert (late["error"]["code"], "200" in late["error"]["message"]) == ("changed_meanwhile", True)
    now = statements_of(api, company.pk)
    assert (now["open_points"], now["periods"][-1]["figures"]["inventories"]) == ([], 200)
    [made] = api.get(path + "corrections/")["results"]
    assert (made["before"], made["after"], made["created_by"]) == ("290", "200", "analyst")


def test_confirming_every_unverified_figure_closes_the_point(api, company):
    path = f"filings/{file_statements(company, COMPANY | {'inventories': (290, 170)}).filings.get().pk}/"
    assert statements_of(api, company.pk)["open_points"]
    figures = [
        {"row": row["row"], "period": cell["period"], "seen": cell["value"], "value": cell["value"]}
        for row in api.get(path)["rows"]
        for cell in row["cells"]
        if cell["doubt"]
    ]
    api.post(path + "corrections/", figures=figures)
    assert statements_of(api, company.pk)["open_points"] == []


def test_an_unmatched_row_is_put_on_its_line(api, upload):
    done = upload(sheet(relabelled(COMPANY, "inventories", "Kůlna plná věcí")))
    path = f"filings/{done['documents'][0]['filings'][0]}/"
    [row] = [row for row in api.get(path)["rows"] if row["is_to_place"]]
    api.post(path + "corrections/", rows=[{"row": row["row"], "seen": None, "line": "inventories"}])
    assert statements_of(api, done["company"])["periods"][-1]["figures"]["inventories"] == 200


def test_statements_are_typed_and_their_details_corrected(api, company):
    blank = api.post("filings/", 201, company=company.pk, end="2024-06-30", layout="2018")
    path, figure = f"filings/{blank['id']}/", {"line": "total_assets", "period": 0, "seen": None, "value": 1500.5}
    api.post(path + "corrections/", 400, figures=[figure | {"row": 0}])
    api.post(path + "corrections/", 422, figures=[figure | {"line": "no_such_line"}])
    typed = api.post(path + "corrections/", figures=[figure])

    api.patch(path, 409, version=blank["version"], unit=1)
    api.patch(path, version=typed["version"], unit=1_000_000, periods=[{"period": 0, "end": "2024-12-31"}])

    latest = statements_of(api, company.pk)["periods"][-1]
    assert (latest["end"], latest["months"], latest["figures"]["total_assets"]) == ("2024-12-31", 12, 1_500_500)


def test_a_restatement_is_chosen(api, company):
    earlier = {line: (values[1],) for line, values in COMPANY.items()}
    restated = earlier | {"equity": (300,), "prior_years_result": (140,), "liabilities": (600,), "payables": (600,)}
    original = file_statements(company, restated | {"long_term_liabilities": (320,)}, year=2023).filings.get().pk
    file_statements(company, COMPANY)
    [restatement] = statements_of(api, company.pk)["restatements"]
    assert restatement["is_open"]
    assert {version["figures"]["equity"] for version in restatement["versions"]} == {300, 370}

    chosen = api.post(f"companies/{company.pk}/statements/choose/", key=restatement["key"], filing=original)

    assert (chosen["restatements"][0]["is_open"], chosen["restatements"][0]["used"]) == (False, original)
    assert next(each for each in chosen["periods"] if each["end"] == "2023-12-31")["figures"]["equity"] == 300


def test_a_query_is_accepted(api, company):
    file_statements(company, COMPANY, year=2020)
    file_statements(company, made_up.scaled(COMPANY, 1000), year=2022)
    query = statements_of(api, company.pk)["queries"][0]
    path = f"companies/{company.pk}/statements/accept/"
    assert query not in api.post(path, key=query["key"])["queries"]
    api.post(path, 422, key=query["key"])
