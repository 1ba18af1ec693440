from pathlib import Path

import pytest

from tests.analysis.notes.documents import found_in, printed_both_ways, values


def cases():
    for case in Path(__file__).with_name("wordings.txt").read_text(encoding="utf-8").split("\n==")[1:]:
        head, text = case.split("\n", 1)
        stated = dict(pair.split("=") for pair in head.split() if pair != "en")
        language = "en" if head.split()[:1] == ["en"] else "cs"
        yield pytest.param(text, language, stated, id=f"{head.strip()} {text[:30]}")


@pytest.mark.parametrize(("text", "language", "stated"), list(cases()))
def test_a_passage_gives_what_it_states_and_nothing_else(text, language, stated):
    for data in printed_both_ways(text, language):
        notes = found_in(data)

        assert values(notes) == {key: value.replace("_", " ") for key, value in stated.items() if value != "?"}
        for fact in notes.facts:
            if fact.key in stated:
                assert fact.quote.split()[-1] in text
        assert stated.keys() <= {fact.key for fact in notes.facts}


@pytest.mark.parametrize("language", ["cs", "en"])
def test_accounting_policies_state_no_fact(language):
    for data in printed_both_ways("", language):
        assert found_in(data).facts == ()
