import json
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management.sql import emit_post_migrate_signal
from django.urls import reverse
from django.utils import timezone

from analysis.indicators import Adjustment
from analysis.lending import InsolvencyStatus, Stage
from analysis.text import RefusedInput, Text
from creditapp.applications.attachments import attach
from creditapp.applications.models import Application, Decision
from creditapp.applications.topics import ChecklistItem
from creditapp.audit.models import Event
from creditapp.audit.trail import record
from creditapp.companies.belongings import links_to
from creditapp.companies.models import Company
from creditapp.debts.models import Debt, DebtList
from creditapp.filings.abandoned import forget_abandoned_companies
from creditapp.filings.importing import import_file, start_typing
from creditapp.filings.models import Document
from creditapp.filings.statements import company_statements, placement_key
from creditapp.filings.uploads import receive_files
from creditapp.inputs.changes import add_adjustment, enter_figures
from creditapp.merging.actions import delete_company, merge_companies
from creditapp.merging.rules import RULES
from creditapp.monitoring.models import Alert
from creditapp.registers.actions import enter_status
from creditapp.registers.status import insolvency_status
from tests.support import loans
from tests.support.api import Caller
from tests.support.forms import form_with
from tests.support.made_up_files import sheet
from tests.support.words import words_of

pytestmark = pytest.mark.postgresql

END = date(2024, 12, 31)


@pytest.fixture
def duplicate(db):
    return Company.objects.create(name="Vzor Brno", seat="Brno")


def give(company, by=None, **options):
    return import_file(by, company, "vzor.csv", sheet(**options), unit=1000)


def test_every_kind_of_record_that_points_at_a_company_has_a_rule():
    assert links_to(Company).keys() == RULES.keys()


def test_a_merge_is_shown_first_and_then_moves_everything(client_of, administrator, analyst, company, duplicate):
    give(company, heads=("2022", "2021"))
    give(duplicate, analyst)
    client = client_of(administrator)
    assert "Vzor s.r.o." in client.get(reverse("merging:merge", args=[duplicate.pk])).text
    address = f"{reverse('merging:merge', args=[duplicate.pk])}?into={company.pk}"
    form = form_with(client.get(address), "seen")
    assert (Company.objects.count(), duplicate.documents.count()) == (2, 1)

    assert client.post(address, form).url == company.get_absolute_url()
    assert Company.objects.values_list("name", "ico", "seat").get() == ("Vzor s.r.o.", "01234567", "Brno")
    assert [period.end.year for period in company_statements(company).periods] == [2021, 2022, 2023, 2024]
    history = words_of(client.get(reverse("audit:company", args=[company.pk])))
    assert "Merged Vzor Brno into this company" in history
    assert history.count("Added vzor.csv") == 2


def test_a_page_opened_before_a_change_merges_nothing(client_of, administrator, company, duplicate):
    client, address = client_of(administrator), f"/companies/{duplicate.pk}/merge/?into={company.pk}"
    form = form_with(client.get(address), "seen")
    give(duplicate)
    assert "something changed" in client.post(address, form).text
    assert Company.objects.count() == 2


def test_the_old_addresses_and_the_old_name_lead_to_the_survivor(
    client_of, administrator, company, duplicate, run_jobs
):
    merge_companies(administrator, duplicate, company)
    last = Company.objects.create(name="Poslední")
    merge_companies(administrator, company, last)
    client, api, old = client_of(administrator), Caller(administrator).client, f"/companies/{duplicate.pk}/"
    assert client.get(f"{old}files/?a=1").url == f"/companies/{last.pk}/files/?a=1"
    assert api.get(f"/api/v1{old}", follow=True).json()["ico"] == "01234567"
    assert "Nothing was done" in client.post(f"{old}details/", {"name": "X", "nace_edition": 2008}, follow=True).text
    assert api.delete(f"/api/v1{old}").status_code == 404
    receive_files(administrator, [SimpleUploadedFile("a.csv", sheet(name="VZOR BRNO", ico=None))])
    run_jobs()
    assert Company.objects.values_list("name", "documents__name").get() == ("Poslední", "a.csv")


def test_what_both_have_counts_once_and_is_kept(administrator, company, duplicate):
    for each, employees in ((company, 10), (duplicate, 12)):
        give(each)
        enter_figures(administrator, each, {END: {"employees": Decimal(employees)}})
        add_adjustment(administrator, each, Adjustment(END, "dead_stock", Decimal(5), "Old stock"))
        Alert.objects.create(company=each, kind=Alert.Kind.SIGN, key="a", message=Text.same("A sign"))
        DebtList.objects.create(company=each, is_listed=True)
        Debt.objects.create(company=each, terms={"lender": "A bank", "balance": "100"})
    enter_figures(administrator, duplicate, {END: {"hectares": Decimal(3)}})
    company.resolutions.create(key=placement_key("461", "long_term_bank_loans"))
    duplicate.resolutions.create(key=placement_key("461", "short_term_bank_loans"))
    Debt.objects.create(company=duplicate, reference="2025/0001")
    merge_companies(administrator, duplicate, company)
    assert dict(company.entered_figures.values_list("key", "value")) == {"employees": 10, "hectares": 3}
    assert (company.documents.count(), company.removed_documents.count(), company.adjustments.count()) == (1, 1, 1)
    assert (company.alerts.count(), company.alerts.open().count()) == (2, 1)
    assert sorted(company.debts.values_list("reference", flat=True)) == ["", "2025/0001"]
    assert company.resolutions.get().key == placement_key("461", "long_term_bank_loans")
    entry = Event.objects.get(action="company.merged")
    assert "Employees, 31 Dec 2024: 12" in " ".join(" ".join(change.en for change in entry.changes).split())
    assert {"ratios.enteredfigure", "debts.debt"} < {row["model"] for row in json.loads(entry.details["superseded"])}


def test_a_merge_does_not_clear_a_bankruptcy(administrator, company, duplicate):
    today = timezone.localdate()
    enter_status(administrator, duplicate, InsolvencyStatus(Stage.BANKRUPTCY, today, today))
    enter_status(administrator, company, InsolvencyStatus(Stage.NONE, None, today))
    merge_companies(administrator, duplicate, company)
    assert insolvency_status(company).stage is Stage.BANKRUPTCY


def test_two_icos_are_two_companies(administrator, company):
    with pytest.raises(RefusedInput, match="different IČOs"):
        merge_companies(administrator, Company.objects.create(name="Vzor s.r.o.", ico="76543210"), company)


@pytest.mark.slow
def test_a_decision_bars_deleting_and_survives_a_merge(administrator, analyst, approver, borrower, duplicate, run_jobs):
    application = loans.submitted(analyst, borrower)
    loans.rule(approver, application)
    frozen = Decision.objects.values().get()
    with pytest.raises(RefusedInput, match="cannot be deleted"):
        delete_company(administrator, borrower)
    assert Caller(administrator).post(f"companies/{borrower.pk}/merge/", into=duplicate.pk)["ico"] == "01234567"
    run_jobs()
    assert Decision.objects.values().get() == frozen
    assert duplicate.applications.get() == application
    assert duplicate.watched_loans.count() == 1


def test_deleting_takes_files_and_drafts_and_leaves_the_trail(
    client_of, administrator, analyst, borrower, duplicate, django_capture_on_commit_callbacks
):
    draft = loans.drafted(analyst, borrower)
    attachment = attach(analyst, draft, next(iter(ChecklistItem)), SimpleUploadedFile("a.txt", b"a"))
    files, kept = [attachment.file.name, give(borrower).file.name], give(duplicate).file.name
    client, address = client_of(administrator), reverse("merging:delete", args=[borrower.pk])
    with django_capture_on_commit_callbacks(execute=True):
        client.post(address, form_with(client.get(address), "seen"))
    assert (list(Company.objects.all()), Application.objects.count(), Document.objects.count()) == ([duplicate], 0, 1)
    assert [default_storage.exists(name) for name in (*files, kept)] == [False, False, True]
    assert Event.objects.first().summary.en == "Deleted the company Vzor s.r.o., IČO 01234567"


def test_a_company_named_for_typing_lapses_after_a_week_without_figures(analyst, company):
    def typed(name, days_ago):
        named = Company.objects.create(name=name, is_provisional=True)
        start_typing(analyst, named, layout="2018", end=END, months=12, unit=1000, currency="CZK")
        named.documents.update(uploaded_at=timezone.now() - timedelta(days=days_ago))
        return named

    typed("Abandoned", 8)
    typed("Recent", 6)
    give(typed("Used", 8))
    forget_abandoned_companies()
    assert [each.name for each in Company.objects.all()] == ["Recent", "Used", "Vzor s.r.o."]


def test_an_id_that_the_trail_names_is_not_given_out_again_after_a_restore(db):
    gone = Company.objects.create(name="Last").pk + 5
    record(None, "company.deleted", Text.same("Deleted"), company_id=gone)
    emit_post_migrate_signal(0, False, "default")
    assert Company.objects.create(name="Next").pk == gone + 1
