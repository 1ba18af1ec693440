from datetime import date

import pytest

from analysis.peers import nace
from analysis.peers.spelling import czech_order, folded
from analysis.text import RefusedInput


@pytest.mark.parametrize("written", ["41.20", "4120", "412000", "41.2", " F 41.20 ", "41200", "41,2"])
def test_every_usual_spelling_of_a_code_is_the_same_activity(written):
    assert str(nace.parse(written)) == "41.2 Výstavba bytových a nebytových budov"


def test_a_zero_inside_a_code_is_kept():
    assert nace.parse("10").digits == "10"
    assert nace.parse("11.01").code == "11.01"
    assert nace.parse("41.20.1").name == "Výstavba bytových budov"


def test_a_code_of_the_new_edition_alone_is_found_there():
    assert nace.parse("56.11").edition == 2025


@pytest.mark.parametrize(("written", "edition"), [("45", 2025), ("04", None), ("stavby", None), ("", None)])
def test_an_unknown_code_is_refused(written, edition):
    with pytest.raises(RefusedInput, match="is not a code of CZ-NACE"):
        nace.parse(written, edition)


def test_section_letters_follow_the_edition():
    assert [nace.parse("68", edition).section.letter for edition in nace.EDITIONS] == ["L", "M"]
    assert [nace.parse("62", edition).section.letter for edition in nace.EDITIONS] == ["J", "K"]


@pytest.mark.parametrize(("edition", "sections", "divisions"), [(2008, 21, 88), (2025, 22, 87)])
def test_sections_hold_every_division_once(edition, sections, divisions):
    listed = [division for section in nace.sections(edition) for division in section.divisions]
    assert (len(nace.sections(edition)), len(listed), len(set(listed))) == (sections, divisions, divisions)


def test_search_ignores_accents_and_word_order():
    assert [found.code for found in nace.search("ryze pestovani", 2008)] == ["01.11", "01.12"]
    assert [found.code for found in nace.search("41.20", 2008)] == ["41.2", "41.20.1", "41.20.2"]


def test_english_words_find_divisions():
    assert [found.code for found in nace.search("land transport", 2008)] == ["49"]


def test_names_sort_in_czech_order():
    names = ["Alfa", "Ábel 2", "Cukr", "Čáp", "Hora", "Chata", "Ideal", "Rybník", "Řeka", "Zub", "Žito"]
    assert sorted(set(names), key=czech_order) == ["Ábel 2", "Alfa", *names[2:]]


def test_folding_drops_case_accents_and_spare_spaces():
    assert folded("  Žluťoučký\u00a0KŮŇ ") == "zlutoucky kun"


@pytest.mark.parametrize(
    ("written", "year", "code", "edition"),
    [
        ("14100", 2024, "01.41", 2008),
        ("141000", 2024, "14.1", 2008),
        ("25620", 2024, "25.62", 2008),
        ("478100", 2024, "47.81", 2008),
        ("478100", 2025, "47.81", 2025),
        ("451100", 2025, "45.11", 2008),
    ],
)
def test_a_tax_returns_code_has_six_digits_and_the_edition_of_its_day(written, year, code, edition):
    activity = nace.from_tax_return(written, date(year, 12, 31))
    assert (activity.code, activity.edition) == (code, edition)


def test_every_activity_has_an_english_label():
    assert all(each.label.en.isascii() for edition in nace.EDITIONS for each in nace.activities(edition).values())
    assert nace.parse("41").label.en == "41 Construction of buildings"
    assert nace.label_of([nace.parse("01.1"), nace.parse("01.2")]).en == "01.1, 01.2 (Crop and animal production)"
    assert nace.parse("41.2").label.cs == "41.2 Výstavba bytových a nebytových budov"
