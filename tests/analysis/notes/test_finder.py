import pytest

from analysis.notes import Notes, PageText, ReportPart, find_notes, page_count, read_page_texts
from analysis.notes.prose.wording import plain
from analysis.stored import dump, load
from analysis.text import RefusedInput
from tests.analysis.notes.documents import END, found_in, printed_both_ways, values
from tests.generator.notes import PAGE_BREAK, blocks_of, notes_blocks, notes_docx, notes_pdf
from tests.generator.scanner import Scanner

TROUBLE = """
    # Závazky
    Závazky z obchodních vztahů činí 14 200 tis. Kč, z toho po lhůtě splatnosti 6 350 tis. Kč (2023: 1 100 tis. Kč).
    Závazky ze sociálního zabezpečení po splatnosti činí 840 tis. Kč.
    # Závazky nevykázané v rozvaze
    Společnost ručí za úvěr sesterské společnosti. Na výrobní hale vázne zástavní právo ve prospěch banky.
    Proti společnosti je veden soudní spor o náhradu škody.
"""
TROUBLES = {
    "overdue_payables": "6350",
    "overdue_to_state": "840",
    "guarantees_given": "yes",
    "pledges": "yes",
    "litigation": "yes",
}


def only_fact(text, **figures):
    (fact,) = found_in(notes_docx(notes_blocks(text)), **figures).facts
    return fact


def test_notes_alone_tell_whose_they_are():
    notes = found_in(notes_pdf(notes_blocks(TROUBLE)))

    assert (notes.name, notes.ico, notes.end, notes.parts) == ("Vzor s.r.o.", "12345679", END, (ReportPart.NOTES,))
    assert load(Notes, dump(notes)) == notes


def test_a_fact_has_the_box_of_its_sentence():
    pages = list(read_page_texts(notes_pdf([*notes_blocks(""), PAGE_BREAK, *blocks_of(TROUBLE)])))

    fact = next(fact for fact in find_notes(pages).facts if fact.key == "litigation")

    left, top, right, bottom = fact.box
    inside = [w.text for w in pages[1].words if left <= w.box[0] < right and top <= (w.box[1] + w.box[3]) / 2 <= bottom]
    assert fact.page == 2
    assert " ".join(inside) == fact.quote == "Proti společnosti je veden soudní spor o náhradu škody."


def test_two_columns_are_read_one_after_the_other():
    filler = ["Společnost vyrábí kovové díly pro stavebnictví a prodává je doma i v zahraničí. " * 9] * 4

    notes = found_in(notes_pdf([*notes_blocks(""), *filler, *blocks_of(TROUBLE), *filler], columns=2, justified=True))

    assert values(notes) == TROUBLES


@pytest.mark.slow
@pytest.mark.parametrize(
    "scanner", [Scanner(dpi=150, darkness=0.6, noise=5), Scanner(keystone=0.04, shadow=0.3, skew=2)]
)
def test_scanned_notes(scanner):
    assert values(found_in(scanner.scan(notes_pdf(notes_blocks(TROUBLE))))) == TROUBLES


def test_reading_goes_on_where_it_stopped():
    data = notes_pdf(["První strana", PAGE_BREAK, "Druhá strana", PAGE_BREAK, "Třetí strana"])

    pages = list(read_page_texts(data, skip={1, 3}))

    assert (page_count(data), [page.text.splitlines()[0] for page in pages]) == (3, ["Druhá strana"])
    assert load(PageText, dump(pages[0])) == pages[0]


def test_a_sheet_has_no_pages_and_a_damaged_pdf_is_refused():
    assert (page_count(b"a;b\n1;2\n"), find_notes([])) == (0, Notes())
    with pytest.raises(RefusedInput):
        page_count(b"%PDF-1.7 and no more")


@pytest.mark.parametrize(("payables", "value", "passed"), [(6350, "6350", True), (6000, None, False)])
def test_overdue_payables_cannot_exceed_all_payables(payables, value, passed):
    fact = only_fact("Závazky po splatnosti činí 6 350 tis. Kč.", payables=payables)

    assert (fact.value, fact.check.passed) == (value, passed)


def test_overdue_receivables_may_exceed_the_net_ones_but_not_by_a_wrong_unit():
    written_down = only_fact("Pohledávky po splatnosti činí 900 tis. Kč.", receivables=700, total_assets=5000)
    in_crowns = only_fact("Pohledávky po splatnosti činí 900 000.", receivables=700, total_assets=5000)

    assert (written_down.value, written_down.check.passed) == ("900", False)
    assert in_crowns.value is None


@pytest.mark.parametrize(("paid", "passed"), [(-4000, True), (-3400, False)])
def test_dividends_are_compared_with_the_cash_flow(paid, passed):
    fact = only_fact("Byly vyplaceny dividendy ve výši 4 000 tis. Kč.", cf_dividends_paid=paid, total_assets=50_000)

    assert (fact.value, fact.check.passed) == ("4000", passed)


@pytest.mark.parametrize(("costs", "passed"), [(30_000, True), (300, False)])
def test_employees_are_compared_with_personnel_costs(costs, passed):
    assert only_fact("Průměrný počet zaměstnanců byl 48.", personnel_costs=costs).check.passed is passed


def test_a_financial_year_that_ends_in_june():
    text = """
        # Příloha v účetní závěrce
        Rozvahový den: 30. 6. 2024
        Závazky po splatnosti činily k 30. 6. 2023 celkem 80 tis. Kč a k 30. 6. 2024 celkem 310 tis. Kč.
        # Události po rozvahovém dni
        Dne 15. 8. 2024 společnost prodala výrobní halu v Kolíně.
    """

    assert values(found_in(notes_docx(blocks_of(text)))) == {"overdue_payables": "310", "subsequent_events": "yes"}


def test_passages_for_the_memo():
    text = """
        Předmětem podnikání společnosti je výroba kovových dílů.
        Jediným společníkem je Matka a.s.
        # Transakce se spřízněnými stranami
        Společnost si od mateřské společnosti najímá halu za obvyklé nájemné.
    """

    passages = found_in(notes_pdf(notes_blocks(text))).passages

    assert [(passage.topic, passage.text.splitlines()[-1]) for passage in passages] == [
        ("business", "Předmětem podnikání společnosti je výroba kovových dílů."),
        ("owners", "Jediným společníkem je Matka a.s."),
        ("related_parties", "Společnost si od mateřské společnosti najímá halu za obvyklé nájemné."),
    ]


def test_a_run_of_digits_is_no_amount():
    assert only_fact(f"Závazky po splatnosti činí {'9' * 35} tis. Kč.").value is None


def test_a_table_of_owners_is_offered_as_names_with_shares():
    text = "# Společníci\nJméno | Sídlo | Podíl\nMatka a.s. | Polní 1 | 70 %\nTeta s.r.o. | Lesní 2 | 30 %"

    for data in printed_both_ways(text):
        assert [each.text for each in found_in(data).passages] == ["Matka a.s. (70 %), Teta s.r.o. (30 %)"]


@pytest.mark.parametrize(
    ("scanned", "words"),
    [("Company isnot involved", "company is not involved"), ("Společnostnemá zástavy", "spolecnost nema zastavy")],
)
def test_a_denial_that_a_scan_has_joined_to_its_neighbour_is_parted(scanned, words):
    assert plain(scanned, scanned=True) == words
