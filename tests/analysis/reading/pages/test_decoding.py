import numpy as np
import pytest

from analysis.reading.pages.ocr.decoding import read_words
from analysis.reading.pages.ocr.models import LineScores

ALPHABET = "\0 0123456789-+.,()OIlB"


def words(*steps):
    """Each step is a letter, `_` for none, or the chances of several letters."""
    scores = np.zeros((len(steps), len(ALPHABET)), np.float32)
    for row, step in zip(scores, steps, strict=True):
        for letter, chance in (step if isinstance(step, dict) else {step: 1}).items():
            row[ALPHABET.index(letter.replace("_", "\0"))] = chance
    return read_words(LineScores(scores, ALPHABET, 8))


def test_a_gap_tells_a_double_digit_from_a_wide_one():
    assert [word.text for word in words(*"11_1 220_0")] == ["11", "200"]


def test_letters_among_digits_are_digits_and_markers_stay_markers():
    assert words(*"l_5O")[0].text == "150"
    assert words(*"I_I.1.")[0].text == "II.1."


def test_an_unsure_digit_offers_its_runner_up():
    (word,) = words("1", {"6": 0.6, "8": 0.4}, "0")
    assert (word.text, word.confidence, word.alternatives) == ("160", pytest.approx(0.6), ("180",))


def test_a_digit_that_was_nearly_seen_is_offered():
    (word,) = words("4", {"_": 0.7, "1": 0.3}, "0")
    assert (word.text, word.confidence, word.alternatives) == ("40", pytest.approx(0.7), ("410",))
