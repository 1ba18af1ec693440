import pytest

from analysis.notes import ReportPart
from tests.analysis.notes.documents import END, found_in, values
from tests.generator.auditors import auditors_blocks, older_auditors_blocks
from tests.generator.notes import PAGE_BREAK, notes_blocks, notes_docx, notes_pdf
from tests.generator.scanner import Scanner

KINDS = ("unqualified", "qualified", "adverse", "disclaimer")


@pytest.mark.parametrize("language", ["cs", "en"])
@pytest.mark.parametrize("opinion", KINDS)
def test_each_opinion_is_found_and_the_stock_paragraphs_say_nothing(opinion, language):
    blocks = auditors_blocks(opinion, language)

    for data in (notes_pdf(blocks, language=language, justified=True), notes_docx(blocks)):
        notes = found_in(data)

        assert [(fact.key, fact.value, fact.end) for fact in notes.facts] == [("audit_opinion", opinion, END)]
        assert notes.parts == (ReportPart.AUDITORS_REPORT,)


@pytest.mark.parametrize("opinion", KINDS)
def test_opinions_in_the_wording_before_2016(opinion):
    assert values(found_in(notes_pdf(older_auditors_blocks(opinion)))) == {"audit_opinion": opinion}


@pytest.mark.parametrize("language", ["cs", "en"])
def test_the_auditors_doubt_outweighs_managements_assumption(language):
    assumed = {
        "cs": "Účetní závěrka je sestavena za předpokladu nepřetržitého trvání.",
        "en": "The statements have been prepared on a going concern basis.",
    }
    auditors = auditors_blocks(language=language, going_concern_doubt=True)

    notes = found_in(notes_pdf([*notes_blocks(assumed[language], language), PAGE_BREAK, *auditors]))

    assert values(notes) == {"audit_opinion": "unqualified", "going_concern_doubt": "yes"}
    assert {fact.page for fact in notes.facts} == {2}


def test_an_older_emphasis_of_matter_is_a_doubt_and_no_qualification():
    emphasis = (
        "Aniž bychom vyjadřovali výrok s výhradou, upozorňujeme na záporný vlastní kapitál, který naznačuje "
        "významnou nejistotu ohledně nepřetržitého trvání společnosti."
    )

    notes = found_in(notes_pdf(older_auditors_blocks("unqualified", emphasis)))

    assert values(notes) == {"audit_opinion": "unqualified", "going_concern_doubt": "yes"}


def test_last_years_qualified_opinion_is_not_this_years():
    other = "# Jiné skutečnosti\nZávěrku za rok 2023 ověřil jiný auditor, který vydal výrok s výhradou."

    assert values(found_in(notes_pdf(auditors_blocks(more=other)))) == {"audit_opinion": "unqualified"}


def test_an_opinion_that_contradicts_its_heading_gets_no_value():
    blocks = [block.replace("nepodává", "podává") for block in auditors_blocks("adverse")]

    (fact,) = found_in(notes_pdf(blocks)).facts

    assert (fact.key, fact.value) == ("audit_opinion", None)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("opinion", "scanner"),
    [
        ("qualified", Scanner(dpi=150, skew=1.5, worn=True)),
        ("adverse", Scanner(turn=180, black_and_white=True, stamp=True)),
    ],
)
def test_a_scanned_report(opinion, scanner):
    pdf = notes_pdf(auditors_blocks(opinion, going_concern_doubt=True), justified=True)

    notes = found_in(scanner.scan(pdf))

    assert values(notes) == {"audit_opinion": opinion, "going_concern_doubt": "yes"}
