from collections import defaultdict

import pytest
from django.conf import settings

from creditapp.ui.catalogues import stored_catalogue, untranslated

APPS = [name.removeprefix("creditapp.") for name in settings.INSTALLED_APPS if name.startswith("creditapp.")]


@pytest.mark.parametrize("app", APPS)
def test_every_string_has_its_czech(app):
    assert untranslated(app) == []


@pytest.mark.parametrize("app", APPS)
def test_czech_keeps_the_placeholders(app):
    assert [(message.id, errors) for message, errors in stored_catalogue(app).check()] == []


def test_apps_agree_on_a_string_that_they_share():
    translations = defaultdict(set)
    for app in APPS:
        for message in stored_catalogue(app):
            if message.id:
                translations[message.id, message.context].add(message.string)
    assert {key: czech for key, czech in translations.items() if len(czech) > 1} == {}


def test_the_login_page_follows_the_browsers_language(client, db):
    assert "Přihlásit se" in client.get("/login/", headers={"Accept-Language": "cs"}).text
    assert "Log in" in client.get("/login/", headers={"Accept-Language": "en"}).text
