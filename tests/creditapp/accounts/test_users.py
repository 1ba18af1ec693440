from decimal import Decimal

import pytest

from creditapp.accounts.models import User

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
