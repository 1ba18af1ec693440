"""The recogniser's scores to words, with how sure each is and what else it might say."""

import re
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from analysis.reading.pages.ocr.models import LineScores, Scores

_IN_FIGURES = "\0 0123456789-+.,()"
_LOOK_ALIKES = {"O": "0", "o": "0", "l": "1", "i": "1", "I": "1", "|": "1", "–": "-", "~": "-"}
_WORTH_OFFERING = 0.02


@dataclass(frozen=True, slots=True)
class ReadWord:
    text: str
    start: float
    end: float
    """The middles of its first and last letters, in pixels along the line."""
    confidence: float
    alternatives: tuple[str, ...] = ()


def read_words(scores: LineScores) -> list[ReadWord]:
    words = _decode(scores.steps, scores.alphabet, scores.step_width)
    text = "".join(word.text for word in words)
    # Markers such as `II.1.` have dots after their letters.
    if (
        re.fullmatch(r"\W*(?:[\dOoliI|]+[ .,]?)*[\dOo]\W?", text)
        and re.search(r"\d", text)
        and not re.search(r"[Ili]\.", text)
    ):
        return read_figure(scores)
    return words


def read_figure(scores: LineScores) -> list[ReadWord]:
    """Read a line that is known to hold a number."""
    steps = scores.steps[:, [scores.alphabet.index(mark) for mark in _IN_FIGURES]].copy()
    for letter, digit in _LOOK_ALIKES.items():
        if letter in scores.alphabet:
            steps[:, _IN_FIGURES.index(digit)] += scores.steps[:, scores.alphabet.index(letter)]
    return _decode(steps, _IN_FIGURES, scores.step_width)


def _decode(steps: Scores, alphabet: str, step_width: float) -> list[ReadWord]:
    """A run of steps with the same best letter is one letter; "none" parts a letter from its double."""
    best = steps.argmax(axis=1)
    runs = [(alphabet[index], list(run)) for index, run in groupby(range(len(best)), key=lambda step: best[step])]
    words = []
    for is_space, group in groupby(runs, key=lambda run: run[0] == " "):
        stretch = list(group)
        placed = [(letter, run) for letter, run in stretch if letter != "\0"]
        if is_space or not placed:
            continue
        confidence, alternatives = _confidence_and_alternatives(stretch, steps, alphabet)
        start, end = ((float(np.mean(run)) + 0.5) * step_width for _, run in (placed[0], placed[-1]))
        words.append(ReadWord("".join(letter for letter, _ in placed), start, end, confidence, alternatives))
    return words


def _confidence_and_alternatives(
    runs: list[tuple[str, list[int]]], steps: Scores, alphabet: str
) -> tuple[float, tuple[str, ...]]:
    """The chance of the least sure letter or gap, and the word with the runner-up in each unsure place."""
    letters = [letter for letter, _ in runs]
    confidence, offers = 1.0, []
    for index, (letter, run) in enumerate(runs):
        if letter == "\0":
            # A neighbour spilling into the gap changes nothing; any other letter here would have been dropped.
            chances = steps[run].max(axis=0)
            chances[[alphabet.index(mark) for mark in (" ", *letters[max(0, index - 1) : index + 2])]] = 0
            sureness = 1 - float(chances.max())
        else:
            own = alphabet.index(letter)
            chances = steps[max(run, key=lambda step: steps[step, own])].copy()
            sureness, chances[own] = float(chances[own]), 0
        confidence = min(confidence, sureness)
        if chances.max() > _WORTH_OFFERING:
            changed = "".join([*letters[:index], alphabet[chances.argmax()], *letters[index + 1 :]])
            offers.append((float(chances.max()), changed.replace("\0", "")))
    return confidence, tuple(text for _, text in sorted(offers, reverse=True)[:3])
