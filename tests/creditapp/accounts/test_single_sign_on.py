import json
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import rsa

from creditapp.accounts.models import User
from creditapp.audit.models import Event

KEY = rsa.generate_private_key(65537, 2048)
EMAIL = "analyst@bank.example"


@pytest.fixture
def provider(settings):
    """A provider on loopback; the test fills in its answer for each path."""
    public_key = jwt.algorithms.RSAAlgorithm.to_jwk(KEY.public_key(), as_dict=True)
    answers = {"/keys": {"keys": [{**public_key, "kid": "1", "alg": "RS256"}]}}

    class Provider(BaseHTTPRequestHandler):
        def do_GET(self):
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            self.send_response(400 if "error" in answers[self.path] else 200)
            self.send_header("Content-Type", "application/json")
            self.end_headers()
            self.wfile.write(json.dumps(answers[self.path]).encode())

        do_POST = do_GET

    server = HTTPServer(("127.0.0.1", 0), Provider)
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    address = f"http://127.0.0.1:{server.server_port}"
    settings.AUTHENTICATION_BACKENDS = [*settings.AUTHENTICATION_BACKENDS, "creditapp.accounts.single_sign_on.Backend"]
    settings.OIDC_RP_CLIENT_ID, settings.OIDC_RP_CLIENT_SECRET = "creditapp", "secret"
    for name, path in {"AUTHORIZATION": "/authorize", "TOKEN": "/token", "USER": "/user", "JWKS": "/keys"}.items():
        setattr(settings, f"OIDC_OP_{name}_ENDPOINT", address + path)
    yield answers
    server.shutdown()
    server.server_close()


@pytest.fixture
def sign_in(client, provider, analyst):
    User.objects.update(email=EMAIL)

    def with_claims(in_token=(), token_answer=None, **claims):
        asked = dict(parse_qsl(urlsplit(client.get("/login/bank/").url).query))
        payload = {"sub": "1", "aud": "creditapp", "nonce": asked["nonce"], **dict(in_token)}
        token = jwt.encode(payload, KEY, "RS256", {"kid": "1"})
        provider.update({"/token": token_answer or {"id_token": token, "access_token": "access"}, "/user": claims})
        answer = client.get("/login/bank/callback/", {"code": "code", "state": asked["state"]})
        assert answer.url == ("/" if is_logged_in(client) else "/login/?refused")
        return is_logged_in(client)

    return with_claims


def is_logged_in(client):
    return client.get("/account/password/").status_code == 200


@pytest.mark.postgresql
def test_a_known_user_signs_in_until_switched_off(client, sign_in):
    assert sign_in(email=EMAIL.upper(), email_verified=True)
    assert Event.objects.get().action == "login.succeeded"
    User.objects.update(is_active=False)
    assert not is_logged_in(client)


@pytest.mark.parametrize("claims", [{"email": "other@bank.example"}, {"email": EMAIL, "email_verified": False}, {}])
def test_nobody_else_signs_in_or_is_created(sign_in, claims):
    assert not sign_in(**claims)
    assert User.objects.count() == 1


def test_it_is_absent_until_configured(client, db):
    assert client.get("/login/bank/").status_code == 404
    assert "/login/bank/" not in client.get("/login/").text


def test_the_address_may_stand_in_the_id_token_alone(sign_in):
    assert sign_in(in_token={"email": EMAIL}, sub="1")


def test_the_providers_clock_may_be_a_little_ahead(sign_in):
    soon = int(time.time()) + 3
    assert sign_in(in_token={"iat": soon, "nbf": soon}, email=EMAIL)


@pytest.mark.parametrize(
    "fault",
    [
        {"token_answer": {"error": "invalid_grant"}},
        {"token_answer": {"access_token": "and no ID token"}},
        {"in_token": {"exp": 1_000_000_000}},
        {"in_token": {"aud": "another application"}},
        {"in_token": {"nonce": "of another sign-in"}},
        {"sub": "somebody else"},
    ],
    ids=str,
)
def test_a_providers_failure_is_a_refused_sign_in(sign_in, fault):
    assert not sign_in(email=EMAIL, **fault)
