from decimal import Decimal

import pytest
from django.utils import timezone

from creditapp.accounts.logins import locked_until
from creditapp.accounts.models import User
from creditapp.audit.models import Event
from tests.support.api import Caller
from tests.support.forms import form_with

PASSWORD = "a long enough phrase"
NEW_USER = {"username": "new", "role": "approver", "approval_limit": "5 000 000", "is_active": "on"}


def test_an_administrator_adds_a_user_who_can_log_in(client, client_of, administrator):
    client_of(administrator).post("/users/new/", {**NEW_USER, "new_password": PASSWORD})
    assert User.objects.get(username="new").approval_limit == Decimal(5_000_000)
    assert client.post("/login/", {"username": "new", "password": PASSWORD}).status_code == 302


def test_a_weak_password_is_refused(client_of, administrator):
    form = client_of(administrator).post("/users/new/", {**NEW_USER, "new_password": "short"}).context["form"]
    assert list(form.errors) == ["new_password"]


@pytest.mark.postgresql
def test_the_last_administrator_stays_one(client_of, administrator):
    page = client_of(administrator).post(f"/users/{administrator.pk}/", {**NEW_USER, "username": "administrator"})
    assert "last active administrator" in page.text
    assert User.objects.get().role == "administrator"


@pytest.mark.postgresql
def test_five_wrong_passwords_lock_the_account_until_a_new_one_is_set(client, client_of, administrator):
    user = User.objects.create_user("new", password=PASSWORD)
    for _ in range(5):
        client.post("/login/", {"username": "new", "password": "wrong"})
    assert client.post("/login/", {"username": "new", "password": PASSWORD}).status_code == 429
    client_of(administrator).post(f"/users/{user.pk}/", {**NEW_USER, "new_password": PASSWORD + "!"})
    assert client.post("/login/", {"username": "new", "password": PASSWORD + "!"}).status_code == 302


def test_a_user_changes_their_own_password(client_of, analyst):
    analyst.set_password("old")
    analyst.save()
    typed = {"old_password": "old", "new_password1": PASSWORD, "new_password2": PASSWORD}
    client_of(analyst).post("/account/password/", typed)
    assert User.objects.get().check_password(PASSWORD)


def test_a_fragment_asked_for_without_a_session_reloads_its_page(client, db):
    assert client.get("/jobs/1/progress/", headers={"HX-Request": "true"})["HX-Refresh"] == "true"


def edit(browser, user, **changes):
    path = f"/users/{user.pk}/"
    return browser.post(path, form_with(browser.get(path), "username") | changes)


@pytest.mark.postgresql
@pytest.mark.parametrize(("field", "value"), [("username", "ŠÁRKA"), ("email", "Sarka@Bank.example")])
def test_a_name_or_an_address_is_taken_whatever_its_case(client_of, administrator, field, value):
    User.objects.create_user("šárka", "sarka@bank.example")
    page = client_of(administrator).post("/users/new/", {**NEW_USER, "new_password": PASSWORD, field: value})
    assert "šárka" in page.context["form"].errors[field][0]


def test_users_who_are_already_alike_are_pointed_out_and_can_be_edited(client_of, administrator):
    twins = [User.objects.create_user(name, "petr@bank.example") for name in ("petr", "Petr")]
    browser = client_of(administrator)
    assert browser.get("/users/").text.count("Shares an e-mail address") == 2
    assert edit(browser, twins[1], role="approver", approval_limit="1 000").status_code == 302
    assert [change.en for change in Event.objects.get().changes] == [
        "Role: Analyst → Approver",
        "Approval limit: blank → 1,000",
    ]


@pytest.mark.postgresql
def test_switching_a_user_on_again_revives_no_session_and_no_token(client_of, administrator, analyst):
    session, program, browser = client_of(analyst), Caller(analyst), client_of(administrator)
    edit(browser, analyst, is_active=[])
    edit(browser, analyst, is_active="on")
    assert User.objects.get(pk=analyst.pk).is_active
    assert session.get("/").url.startswith("/login/")
    program.get("companies/", 401)


def test_an_old_tab_does_not_switch_a_user_on(client_of, administrator, analyst):
    browser, path = client_of(administrator), f"/users/{analyst.pk}/"
    stale = form_with(browser.get(path), "username") | {"first_name": "Jana"}
    edit(browser, analyst, is_active=[])
    refused = browser.post(path, stale)
    assert "Now stored: Active: No." in refused.text
    browser.post(path, form_with(refused, "username"))
    assert User.objects.values_list("first_name", "is_active").get(pk=analyst.pk) == ("Jana", False)


@pytest.mark.postgresql
def test_a_lock_is_recorded_listed_not_extended_and_can_be_lifted(client, client_of, administrator):
    user, wrong = User.objects.create_user("new", password=PASSWORD), {"username": "new", "password": "wrong"}
    for _ in range(5):
        client.post("/login/", wrong)
    until = locked_until("new")
    assert client.post("/login/", wrong).status_code == 429
    assert locked_until("new") == until
    browser = client_of(administrator)
    assert f"Locked until {timezone.localtime(until):%H:%M}" in browser.get("/users/").text
    edit(browser, user, unlock="on")
    client.post("/login/", {"username": PASSWORD, "password": "the name and the password were swapped"})
    client.post("/login/", {"username": "new", "password": PASSWORD})
    client.post("/logout/")
    actions = list(Event.objects.order_by("pk").values_list("action", flat=True))
    assert actions == [*["login.failed"] * 5, "login.locked", "user.saved", "login.succeeded", "login.ended"]


@pytest.mark.parametrize(("ticked", "status"), [("on", 401), ([], 200)])
def test_a_new_password_offers_to_revoke_the_tokens(client_of, administrator, analyst, ticked, status):
    program = Caller(analyst)
    edit(client_of(administrator), analyst, new_password=PASSWORD, revoke_tokens=ticked)
    program.get("companies/", status)


def test_a_form_sent_without_a_session_leads_back_to_its_page(client, db):
    answer = client.post("/applications/1/documents/states/", headers={"Referer": "http://testserver/applications/1/"})
    assert answer.url == "/login/?next=%2Fapplications%2F1%2F&unsent=1"


def test_a_fragments_form_sent_without_a_session_stays_on_its_page(client, db):
    assert client.post("/jobs/1/retry/", headers={"HX-Request": "true"}).status_code == 401
