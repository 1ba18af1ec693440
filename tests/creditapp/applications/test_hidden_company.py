from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.models import Q
from django.urls import reverse

from analysis.text import Text
from creditapp.applications.attachments import attach
from creditapp.applications.topics import ChecklistItem
from creditapp.monitoring.models import Alert
from tests.support import loans


def test_nothing_of_a_hidden_company_is_listed_or_opened(analyst, approver, draft, untypeset, client_of, monkeypatch):
    company, client = draft.company, client_of(approver)
    loans.rule(approver, loans.submitted(analyst, company))
    attachment = attach(analyst, draft, ChecklistItem.PLAN, SimpleUploadedFile("plan.txt", b"A plan"))
    alert = Alert.objects.create(company=company, kind=Alert.Kind.SIGN, key="loss", message=Text.same("A loss"))
    lists = ["/", reverse("applications:list"), "/watch-list/", "/watch-list/loans/"]
    download = reverse("applications:attachment", args=[draft.pk, attachment.pk])
    pages = [draft.get_absolute_url(), download, alert.get_absolute_url()]
    assert all(company.name in client.get(path).text for path in lists)
    assert [client.get(path).status_code for path in pages] == [200] * 3

    monkeypatch.setattr("creditapp.companies.access.hidden_from", lambda _user: Q(pk=company.pk))
    assert not any(company.name in client.get(path).text for path in lists)
    assert [client.get(path).status_code for path in pages] == [404] * 3
    assert client.post(reverse("monitoring:repaid", args=[company.watched_loans.get().pk])).status_code == 404
