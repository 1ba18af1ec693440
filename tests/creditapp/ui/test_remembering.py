from creditapp.companies.models import Company


def test_a_remembered_row_follows_every_change_and_the_language(client_of, analyst):
    company, client = Company.objects.create(name="Vzor <a.s.>"), client_of(analyst)
    first = client.get("/companies/").text
    assert "Vzor &lt;a.s.&gt;" in first
    assert "No closed statements yet" in first
    # Nothing but the value itself tells of this change.
    Company.objects.filter(pk=company.pk).update(name="Jiný vzor")
    assert ">Jiný vzor</a>" in client.get("/companies/").text
    assert "No closed statements yet" not in client.get("/companies/", headers={"Accept-Language": "cs"}).text
