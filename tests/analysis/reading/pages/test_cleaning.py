"""Pictures of strokes and bands, in which each pixel's right fate is known."""

import numpy as np
import pytest
from PIL import Image

from analysis.reading.pages.ocr.cleaning import INK, cleaned, without_rules

SIZE = 18
STROKES = np.s_[608:621, 300:480:9]


def page(ground=255, ink=0):
    """An A4 page at 140 dpi, with one row of strokes for letters."""
    grey = np.full((1640, 1160), 255, np.uint8)
    grey[600:630, 100:1060] = ground
    for left in range(300, 480, 9):
        grey[608:621, left - 1 : left + 2] = ink
    return grey


def assert_only_the_strokes_are_ink(clean):
    assert (clean[STROKES] < INK).mean() > 0.9
    assert (clean[604:626, 520:1040] < INK).mean() < 0.002
    assert (clean[610:619, 304:480:9] > INK).mean() > 0.9


@pytest.mark.parametrize(("ground", "ink"), [(255, 190), (170, 0), (120, 0), (50, 255)])
def test_faint_shaded_and_white_print_all_come_out_black_on_white(ground, ink):
    assert_only_the_strokes_are_ink(cleaned(page(ground, ink)))


@pytest.mark.parametrize("ground", [225, 170])
def test_shading_scanned_as_dots_is_cleared(ground):
    dotted = Image.fromarray(page(ground)).convert("1").convert("L")
    assert_only_the_strokes_are_ink(cleaned(np.asarray(dotted)))


def test_a_streak_from_the_feeder_is_no_rule():
    grey = page()
    grey[:, 700:702] = 90
    assert cleaned(grey)[:, 690:710].min() == 255


def test_a_faint_streak_on_grainy_paper_is_rubbed_out_too():
    grey = page(ink=150).astype(float)
    grey[:, 700:702] = 222
    grainy = (grey + np.random.default_rng(0).normal(0, 7, grey.shape)).clip(0, 255).astype(np.uint8)
    clean = cleaned(grainy)
    assert clean[:, 700:702].mean() > 240
    assert (clean[STROKES] < INK).mean() > 0.9


def test_a_dotted_rule_is_a_rule_and_letters_above_one_another_are_not():
    grey = page()
    grey[400:900:5, 482:484] = grey[401:900:5, 482:484] = 0
    for top in range(400, 900, 24):
        grey[top : top + 13, 150:152] = 0
    bare, rules = without_rules(grey, SIZE)
    assert [rule.x for rule in rules.vertical] == [483]
    assert bare[:, 477:].min() == 255
    assert (bare[:, :470] == grey[:, :470]).all()


def test_the_rules_of_a_table_with_low_rows_are_all_rubbed_out():
    grey = page()
    for top in range(603 - 5 * 23, 603 + 5 * 23 + 1, 23):
        grey[top : top + 2, 200:603] = 0
    for left in (200, 482, 600):
        grey[603 - 5 * 23 : 603 + 5 * 23 + 2, left : left + 3] = 0
    bare, rules = without_rules(grey, SIZE)
    assert [rule.x for rule in rules.vertical] == pytest.approx([201.5, 483.5, 601.5], abs=1)
    assert bare[STROKES].max() == 0
    assert bare[:, 477:].min() == 255
