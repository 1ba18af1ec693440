import hmac
import struct
import time
from argparse import Namespace
from base64 import b32decode
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone
from django_otp.plugins.otp_totp.models import TOTPDevice

from creditapp.accounts.users import reset_password
from creditapp.cli import reset_password as reset_command
from tests.support.api import Caller

LOGIN = {"username": "analyst", "password": "a long enough phrase"}


def code_of(key, steps_ahead=0):
    """RFC 6238, as a phone computes it."""
    digest = hmac.digest(b32decode(key), struct.pack(">Q", int(time.time()) // 30 + steps_ahead), "sha1")
    (number,) = struct.unpack_from(">I", digest, digest[-1] & 15)
    return f"{(number & 0x7FFFFFFF) % 10**6:06d}"


@pytest.fixture
def key(client_of, analyst):
    analyst.set_password(LOGIN["password"])
    analyst.save()
    client = client_of(analyst)
    key = client.get("/account/second-factor/").context["enrolment"].key
    assert client.post("/account/second-factor/", {"code": code_of(key)}).status_code == 302
    return key


def test_with_two_step_login_a_password_alone_is_not_enough(client, key):
    assert list(client.post("/login/", LOGIN).context["form"].errors) == ["code"]
    assert client.post("/login/", {**LOGIN, "code": code_of(key, 1)}).status_code == 302


@pytest.mark.postgresql
def test_a_code_works_once(client, key):
    code = code_of(key, 1)
    client.post("/login/", {**LOGIN, "code": code})
    client.post("/logout/")
    assert client.post("/login/", {**LOGIN, "code": code}).status_code == 200


def test_an_administrator_removes_a_lost_phone(client_of, administrator, analyst, key):
    details = {"username": "analyst", "role": "analyst", "is_active": "on", "remove_second_factor": "on"}
    client_of(administrator).post(f"/users/{analyst.pk}/", details)
    assert not TOTPDevice.objects.exists()


def test_a_reset_from_the_command_line_lets_a_person_in(client, key):
    assert client.post("/login/", {**LOGIN, "password": reset_password("analyst")}).status_code == 302


def test_activity_renews_a_session_and_idleness_ends_it(client_of, analyst):
    client = client_of(analyst)
    Session.objects.update(expire_date=timezone.now() + timedelta(minutes=1))
    assert "no-store" in client.get("/account/password/")["Cache-Control"]
    assert timedelta(minutes=29) < Session.objects.get().expire_date - timezone.now() <= timedelta(minutes=30)
    Session.objects.update(expire_date=timezone.now())
    assert client.get("/account/password/").url.startswith("/login/")


def test_the_command_that_resets_a_password_offers_to_revoke_the_tokens(analyst, capsys, monkeypatch):
    monkeypatch.setattr(reset_command, "set_up_django", lambda: None)
    program = Caller(analyst)
    reset_command.run(Namespace(username="analyst", revoke_tokens=False))
    assert "--revoke-tokens" in capsys.readouterr().err
    program.get("companies/")
    reset_command.run(Namespace(username="analyst", revoke_tokens=True))
    program.get("companies/", 401)
