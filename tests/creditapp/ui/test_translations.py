from creditapp.ui.catalogue import stored_catalogue, untranslated, updated_catalogue


def test_every_string_has_its_czech():
    assert untranslated(updated_catalogue()) == []


def test_czech_keeps_the_placeholders():
    assert [(message.id, errors) for message, errors in stored_catalogue().check()] == []


def test_the_login_page_follows_the_browsers_language(client, db):
    assert "Přihlásit se" in client.get("/login/", headers={"Accept-Language": "cs"}).text
    assert "Log in" in client.get("/login/", headers={"Accept-Language": "en"}).text
