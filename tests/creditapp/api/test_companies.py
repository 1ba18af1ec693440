import io
import json
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from creditapp.audit.models import Event
from creditapp.cli import main
from creditapp.companies.models import Company
from tests.support.api import Caller
from tests.support.made_up_files import sheet
from tests.support.sample_bank import QUARTILES


@pytest.mark.postgresql
def test_companies_are_added_changed_searched_and_paged(api):
    added = api.post("companies/", 201, name="Cihelna a.s.", ico="123 4567", nace="23.31", employees=40)
    for name in ("Chata s.r.o.", "Hora s.r.o."):
        api.post("companies/", 201, name=name)
    changed = api.patch(f"companies/{added['id']}/", seat="Plzeň", employees=None)
    assert changed == added | {"seat": "Plzeň", "employees": None}
    assert (added["ico"], added["nace"], added["standing"]) == ("01234567", "2331", None)
    assert "already has" in api.post("companies/", 400, name="Dvojník", ico="01234567")["error"]["message"]

    first = api.get("companies/", page_size=2)
    assert (first["count"], [each["name"] for each in first["results"]]) == (3, ["Cihelna a.s.", "Hora s.r.o."])
    assert [each["name"] for each in api.client.get(first["next"]).json()["results"]] == ["Chata s.r.o."]
    assert api.get("companies/", q="cihelná")["results"] == [changed]


def test_the_analysis_is_that_of_the_command(api, analyst, run_jobs, tmp_path, capsys):
    (tmp_path / "vzor.csv").write_bytes(sheet())
    main(["analyse", str(tmp_path / "vzor.csv"), "--format", "json"])
    printed = json.loads(capsys.readouterr().out)
    api.send_files("uploads/", files=SimpleUploadedFile("vzor.csv", sheet()))
    run_jobs()
    company = f"companies/{Company.objects.get().pk}/"

    assert api.get(company + "analysis/") == printed
    assert printed["periods"][-1]["indicators"]["roa"]["value"] == 0.115
    assert "rentabilita aktiv" in str(Caller(analyst, "cs").get(company + "analysis/")["assessment"])
    api.patch(company, name="Nový Vzor s.r.o.")
    assert api.get(company + "analysis/")["company"]["name"] == "Nový Vzor s.r.o."


def test_without_statements_there_is_no_analysis(api, company):
    for part in ("analysis", "workbook"):
        assert "no statements" in api.get(f"companies/{company.pk}/{part}/", 422)["error"]["message"]
    assert api.get(f"companies/{company.pk}/statements/")["periods"] == []


def test_inputs_and_adjustments_reach_the_analysis_and_the_workbook(api, borrower):
    company, end = f"companies/{borrower.pk}/", "2018-12-31"
    entered = [{"end": end, "key": "risk_free_rate", "value": 0.0425}]
    assert api.patch(company + "inputs/", inputs=entered) == api.get(company + "inputs/") == {"inputs": entered}
    api.patch(company + "inputs/", 422, inputs=[entered[0] | {"value": 4.25}])
    adjustment = api.post(company + "adjustments/", 201, end=end, kind="dead_stock", amount=1.125, reason="Tiles")

    latest = api.get(company + "analysis/")["periods"][-1]
    assert latest["figures"]["inventories"] == 20_000 - 1.125
    assert latest["value"]["risk_free_rate"]["value"] == 0.0425
    assert api.get(company + "adjustments/")["results"] == [adjustment]
    workbook = zipfile.ZipFile(io.BytesIO(api.get(company + "workbook/").getvalue()))
    assert "Tiles" in workbook.read("xl/sharedStrings.xml").decode()
    assert Event.objects.filter(action="analysis.exported").exists()

    api.delete(f"adjustments/{adjustment['id']}/")
    assert api.get(company + "analysis/")["periods"][-1]["figures"]["inventories"] == 20_000
    assert api.patch(company + "inputs/", inputs=[entered[0] | {"value": None}]) == {"inputs": []}


def test_the_questionnaire_and_the_register_check(api, borrower):
    company = f"companies/{borrower.pk}/"
    api.put(company + "questionnaire/", autocrat=True)
    assert api.get(company + "questionnaire/") == {"autocrat": True}
    assert api.get(company + "analysis/")["argenti"]

    assert api.post(company + "insolvency/", 400, stage="none")["error"]["fields"].keys() == {"checked_on"}
    api.post(company + "insolvency/", stage="petition", since="2024-05-02")
    assert api.get(company + "insolvency/") == {"stage": "petition", "since": "2024-05-02", "checked_on": None}


def test_a_benchmark_is_imported_chosen_and_withdrawn(api, administrator, borrower, run_jobs):
    admin, details = Caller(administrator), {"origin": "ready_made", "name": "Metal", "source": "Own survey"}
    assert admin.send_files("benchmarks/", 400, **details)["error"]["fields"].keys() == {"table"}
    key = admin.send_files("benchmarks/", table=SimpleUploadedFile("q.csv", QUARTILES), **details)["key"]
    run_jobs()

    benchmark = api.get(f"benchmarks/{key}/")
    assert (benchmark["in_use"], benchmark["job"]["state"], benchmark["indicators"]) == (True, "done", ["roa"])
    industry = benchmark["industries"][0]["key"]
    [group] = api.get(f"benchmarks/{key}/groups/", industry=industry)["results"]
    assert (group["year"], group["count"], group["statistics"]["roa"]["median"]) == (2024, 80, 0.05)

    choice = {"peers": f"{key}/{industry}", "indicators": []}
    assert api.put(f"companies/{borrower.pk}/peers/", **choice) == choice
    assert "Own survey" in str(api.get(f"companies/{borrower.pk}/analysis/")["periods"][-1]["peers"])
    assert admin.patch(f"benchmarks/{key}/", in_use=False)["in_use"] is False
    admin.patch(f"benchmarks/{api.get('benchmarks/')['results'][-1]['key']}/", 422, in_use=False)


def test_a_portfolio_is_imported_with_its_bad_rows_named(api, run_jobs):
    table = b"company,year,total_assets,equity\nAlfa,2024,1000,400\nBeta,2024,many,10\n"
    started = api.send_files("portfolio-imports/", table=SimpleUploadedFile("clients.csv", table))
    run_jobs()

    done = api.get(f"portfolio-imports/{started['id']}/")
    assert (done["job"]["state"], done["companies_created"], done["table"]["rejected_rows"]) == ("done", 1, 1)
    [rejected] = api.get(f"tables/{done['table']['id']}/rejected-rows/")["results"]
    assert (rejected["row"], "many" in rejected["cause"]) == (3, True)
    [alfa] = api.get("companies/")["results"]
    assert api.get(f"companies/{alfa['id']}/statements/")["periods"][0]["figures"]["equity"] == 400
