import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from analysis.notes import PageText, PageWord
from creditapp.applications.attachments import attach, detach
from creditapp.applications.topics import ChecklistItem
from creditapp.companies.models import Company
from creditapp.notes.current import counted_facts
from creditapp.notes.matching import SearchablePage, terms_of
from creditapp.notes.reading import store_page
from creditapp.notes.reports import reports_of
from creditapp.notes.search import search
from tests.support import loans
from tests.support.made_up_files import sheet
from tests.support.made_up_reports import NOTES_TITLE, prose_pdf
from tests.support.office_files import as_docx


def page_of(text):
    """Lines end with a slash, and cells with a bar."""
    lines = (line.split("|") for line in text.split("/"))
    return PageText(
        1, tuple(tuple(tuple(PageWord(w, (0, 0, 1, 1)) for w in c.split()) for c in each) for each in lines)
    )


@pytest.mark.parametrize(
    ("text", "query", "marked"),
    [
        ("Zřízeno ZÁSTAVNÍ právo", "zastav", ["ZÁSTAVNÍ"]),
        ("Zrizeno zastavni pravo", "PRÁVO zřízeno", ["Zrizeno", "pravo"]),
        ("celkem 59 004 tis.", "59004", ["59", "004"]),
        ("celkem 59.004 tis.", "59\u00a0004", ["59.004"]),
        ("celkem 59004", "59 004", ["59004"]),
        ("úvěr | 59 | 004", "59004", []),
        ("všechny pohle- / dávky", "pohledávky", ["pohle-", "dávky"]),
        ("po lhůtě / splatnosti a po roce", "„po lhute splatnosti“", ["po", "lhůtě", "splatnosti"]),
        ("a.b aXb", "a.b", ["a.b"]),
    ],
)
def test_the_words_that_a_query_marks(text, query, marked):
    page = SearchablePage(page_of(text))
    assert [page.words[index].text for index in sorted(page.marked(terms_of(query)))] == marked


def test_the_excerpt_is_where_the_words_stand_together():
    page = SearchablePage(page_of(f"zásoby banka {'nic ' * 40} zásoby {'nic ' * 40} zastaveny zásoby"))
    excerpt = page.excerpt(terms_of("zásoby zastaveny"))
    assert [(run.text, run.is_marked) for run in excerpt] == [
        (" ".join(["nic"] * 12), False),
        ("zastaveny zásoby", True),
    ]


@pytest.fixture
def documents(upload):
    notes = prose_pdf([NOTES_TITLE, "Zásoby se oceňují cenou pořízení."], ["Na ZÁSOBY vázne zástava ze 100 %."])
    word = as_docx([["Příloha účetní závěrky"], ["Ručíme za <i>dceru</i>, zástava žádná."]])
    return upload({"sheet.csv": sheet(), "notes.pdf": notes, "notes.docx": word})


@pytest.mark.postgresql
def test_all_of_a_companys_documents_are_searched_and_no_others(documents, company, upload):
    upload({"other.pdf": prose_pdf([NOTES_TITLE, "Cizí zástava"])}, to=Company.objects.create(name="Jiná"))

    def found(query):
        return {(hit.report.document.name, hit.page) for hit in search(reports_of(company), query)}

    assert found("ZASTAVA") == {("notes.pdf", 2), ("notes.docx", 1)}
    assert found("zásoby") == {("sheet.csv", 1), ("notes.pdf", 1), ("notes.pdf", 2)}
    assert found("zasoby zástava") == found("%") == {("notes.pdf", 2)}
    assert found("z_stava") == found("") == found('""') == found("\x00") == set()


def test_a_hit_opens_its_page_with_the_words_marked(documents, company, client_of, analyst):
    _sheet, pdf, word = documents
    client = client_of(analyst, "cs")
    hits = client.get(reverse("notes:search", args=[company.pk]), {"q": "zastava"}).text
    assert f"{reverse('notes:page', args=[pdf.pk, 2])}?q=zastava" in hits
    assert "&lt;i&gt;dceru&lt;/i&gt;, <mark>zástava</mark>" in hits

    page = client.get(reverse("notes:page", args=[pdf.pk, 2]), {"q": "zastava"})
    [(x, y, _width, _height)] = page.context["marks"]
    # The fourth word of the first line, within margins of 25 mm.
    assert 20 < float(x[:-1]) < 35
    assert 7 < float(y[:-1]) < 10
    assert client.get(reverse("notes:picture", args=[pdf.pk, 2]))["Content-Type"] == "image/jpeg"
    assert "<mark>zástava</mark>" in client.get(reverse("notes:page", args=[word.pk, 1]), {"q": "zastava"}).text
    for route in ("notes:page", "notes:picture"):
        assert {client.get(reverse(route, args=[pdf.pk, page])).status_code for page in (0, 3, 10**30)} == {404}


@pytest.mark.postgresql
def test_characters_that_a_database_refuses_are_left_out(documents):
    store_page(documents[1], 9, page_of("zá\x00sta\ud800va"))
    assert documents[1].pages.get(number=9).load().text == "zástava"


def test_the_attachments_of_applications_are_searched_until_they_are_removed(firm, analyst, client, run_jobs):
    application = loans.drafted(analyst, firm)
    files = {
        "smlouva.pdf": prose_pdf(["Smlouva o úvěru"], ["Dlužník zastaví halu bance. Společnost ručí za úvěr dcery."]),
        "saldo.csv": "Odběratel;Částka\nHaluz s.r.o.;59 004\n".encode(),
        "plán.rtf": b"{\\rtf1 halu}",
    }
    contract, *_rest = (
        attach(analyst, application, ChecklistItem.PLAN, SimpleUploadedFile(*file)) for file in files.items()
    )
    run_jobs()

    def answer():
        return client.get(reverse("notes:search", args=[firm.pk]), {"q": "halu"})

    hits = {(hit.report.document.name, hit.page) for hit in answer().context["page"]}
    assert hits == {("smlouva.pdf", 2), ("saldo.csv", 1)}
    assert "cannot be searched: plán.rtf" in answer().text
    page = reverse("notes:page", args=[contract.document_id, 2])
    assert len(client.get(page, {"q": "halu"}).context["marks"]) == 1
    assert client.get(reverse("notes:picture", args=[contract.document_id, 2]))["Content-Type"] == "image/jpeg"
    assert client.post(reverse("filings:remove", args=[contract.document_id])).status_code == 404
    assert counted_facts(firm) == ()

    detach(analyst, contract)
    assert [hit.report.document.name for hit in answer().context["page"]] == ["saldo.csv"]
    assert client.get(page).status_code == 404
