"""The accounts on the pages of a PDF or in pictures."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import median

from analysis.reading import limits
from analysis.reading.numbers import is_number
from analysis.reading.pages.geometry.shapes import PrintedPage, Rect, Word, around
from analysis.reading.pages.whole_pages import printed_pages
from analysis.reading.table import Progress, RawCell, RawDocument
from analysis.reading.trial_balances.ledger import (
    Ledger,
    LedgerLine,
    account_number,
    are_accounts,
    credit_marks,
    is_side,
    is_titled,
    is_total,
)
from analysis.statements.accounts import CHART
from analysis.text import Text

# Distances are in heights of the type.
_SPACE, _BLOCK_GAP, _MARGIN, _LAST_DIGITS = 0.8, 1.5, 3.0, 3.0
_MOST_SCANS_BEFORE, _MOST_SCANS = 3, 80
_MOST_STRETCH = 0.08
_HEADER_LINES = 3
_LEADING_NUMBER = re.compile(r"^\W{0,2}(\d{3})[\d./ -]{0,10}\s*[^\W\d]{2}", re.MULTILINE)
_DECIMALS = re.compile(r"[.,]\d\d[-)]?$")
_DIGITS = re.compile(r"[-−–(]?[\d.,\s]*\d[.,]?[-)]?")
_MINUSES = ("-", "−", "–")
_LOOK_ALIKES = str.maketrans("OoQDlISB", "00001158")


@dataclass(frozen=True, slots=True)
class _Printed:
    """An account's line on a page."""

    page: PrintedPage
    number: Word
    name: list[Word]
    amounts: list[Word]
    margin: float  # where the page's account numbers begin
    scale: float = 1  # that makes the page as wide as the others

    def span(self, word: Word) -> tuple[float, float]:
        """Where its last digits stand: those of one column overlap, however long the amounts."""
        left = max(word.rect.left, word.rect.right - _LAST_DIGITS * word.rect.height)
        return (left - self.margin) * self.scale, (word.rect.right - self.margin) * self.scale


@dataclass(frozen=True, slots=True)
class _Page:
    accounts: list[_Printed]
    lines: list[list[Word]]
    turn: int


def ledgers_on_pages(data: bytes, document: RawDocument, progress: Progress | None) -> list[Ledger]:
    """`document` is what the search for statements saw, and says whether the pages are worth reading for this."""
    tables = document.tables
    seen = "\n".join([document.text, *(text for t in tables for text in (t.heading, *(row.label for row in t.rows)))])
    numbers = _LEADING_NUMBER.findall(seen)
    if not are_accounts(numbers) and not (is_titled(seen) and sum(number in CHART for number in numbers) > 1):
        return []
    runs: list[list[_Page]] = []
    scans = 0
    for page, turn in printed_pages(data, lambda text: len(_LEADING_NUMBER.findall(text)) > 2, progress):
        lines = _lines(page.words)
        found = _Page(_account_lines(page, lines), lines, turn)
        is_scan = any(word.confidence is not None for word in page.words)
        scans += is_scan
        if scans > _MOST_SCANS:
            raise limits.OverLimit(_MOST_SCANS, Text("scanned pages of accounts", "naskenovaných stran s účty"))
        if not _lists_accounts(found.accounts, is_first=not runs):
            if is_scan and (runs or scans >= _MOST_SCANS_BEFORE):
                break
        elif runs and not _starts_afresh(runs[-1], found):
            runs[-1].append(found)
        else:
            runs.append([found])
    return [_ledger(run) for run in runs if are_accounts(each.number.text for page in run for each in page.accounts)]


def _starts_afresh(run: Sequence[_Page], page: _Page) -> bool:
    """A file may hold this year's trial balance and last year's."""
    numbers = {each.number.text for earlier in run for each in earlier.accounts}
    repeated = sum(each.number.text in numbers for each in page.accounts)
    return 2 * repeated > max(len(page.accounts), 2)


def _ledger(run: Sequence[_Page]) -> Ledger:
    first, last = run[0], run[-1]
    above = [line for line in first.lines if line[0].rect.y < first.accounts[0].number.rect.top]
    below = [line for line in last.lines if line[0].rect.y > last.accounts[-1].number.rect.bottom]
    printed = _on_one_scale([_with_sides(page.accounts) for page in run])
    columns = _columns(printed)
    headers = _headers(above[-_HEADER_LINES:], columns, printed[0].margin)
    turns = {page.accounts[0].page.number: page.turn for page in run}
    return Ledger(_text(above), _text(below), headers, [_line(each, columns) for each in printed], turns)


def _lists_accounts(found: Sequence[_Printed], *, is_first: bool) -> bool:
    """A page of fixed assets alone has numbers like the rows of a statement, but these run in steps of one."""
    numbers = {each.number.text[:3] for each in found}
    known = len(numbers & CHART.keys())
    steps = sum(f"{int(number) + 1:03}" in numbers for number in numbers)
    is_numbered_form = len(numbers) > 5 and max(numbers) < "200" and steps > 0.7 * len(numbers)
    return known >= max(2 if is_first else 1, 0.6 * len(numbers)) and not is_numbered_form


def _lines(words: Sequence[Word]) -> list[list[Word]]:
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.rect.y):
        if lines and word.rect.y - median(other.rect.y for other in lines[-1]) < 0.45 * word.rect.height:
            lines[-1].append(word)
        else:
            lines.append([word])
    return [sorted(line, key=lambda word: word.rect.left) for line in lines]


def _account_lines(page: PrintedPage, lines: Sequence[list[Word]]) -> list[_Printed]:
    found = []
    for index, line in enumerate(lines):
        number, rest = _number(line)
        if number is None:
            continue
        name, amounts = _name_and_amounts(rest)
        for following in lines[index + 1 : index + 3]:  # A long name wraps, and the amounts may stand by its end.
            more, figures = _name_and_amounts(following)
            is_close = following[0].rect.y - number.rect.y < 2.8 * number.rect.height
            is_indented = following[0].rect.left > number.rect.right
            if not (is_close and is_indented) or (amounts and figures) or is_total(_text([more])):
                break
            name, amounts = name + more, amounts or figures
        if amounts and not is_total(_text([name])):
            found.append(_Printed(page, number, name, amounts, 0))
    margin = median([each.number.rect.left for each in found] or [0])
    return [
        replace(each, margin=margin)
        for each in found
        if abs(each.number.rect.left - margin) < _MARGIN * each.number.rect.height
    ]


def _number(line: Sequence[Word]) -> tuple[Word | None, Sequence[Word]]:
    """The account that a line begins with. Its analytic part may stand apart, and in a scan touch the name."""
    first, *rest = line
    text = first.text
    if first.confidence is not None:
        if joined := re.fullmatch(r"(\d{3}[\d./-]*)([^\W\d]{3}.*)", text):
            text, rest = joined[1], [replace(first, text=joined[2]), *rest]
        text = text.translate(_LOOK_ALIKES) if sum(map(str.isdigit, text)) >= 2 else text
    is_apart = len(rest) > 1 and re.fullmatch(r"[./-]?\d{1,6}", rest[0].text) and not is_number(rest[1].text)
    if is_apart and re.fullmatch(r"\d{3}\.?", text):
        text, first, rest = text + rest[0].text, _joined(first, rest[0]), rest[1:]
    number = account_number(text)
    return (replace(first, text=number), rest) if number else (None, line)


def _joined(left: Word, right: Word) -> Word:
    sure = [word.confidence for word in (left, right) if word.confidence is not None]
    return Word(f"{left.text} {right.text}", around([left.rect, right.rect]), min(sure, default=None))


def _is_next_to(left: Word, right: Word, gap: float = _SPACE) -> bool:
    return right.rect.left - left.rect.right < gap * max(left.rect.height, right.rect.height)


def _is_figure(word: Word) -> bool:
    is_misread = word.confidence is not None and 2 * sum(map(str.isdigit, word.text)) >= len(word.text)
    if is_misread and _DECIMALS.search(word.text):
        return True
    return _DIGITS.fullmatch(word.text.translate(_LOOK_ALIKES) if is_misread else word.text) is not None


def _is_one_amount(left: Word, right: Word) -> bool:
    """Groups of digits and a minus stand a space apart."""
    if right.text in _MINUSES:
        return _is_figure(left) and _is_next_to(left, right, _SPACE / 2)
    is_open = left.text in _MINUSES or (_is_figure(left) and not _DECIMALS.search(left.text))
    return is_open and _is_next_to(left, right) and _is_figure(right) and right.text[0] not in (*_MINUSES, "(")


def _name_and_amounts(words: Sequence[Word]) -> tuple[list[Word], list[Word]]:
    """Digits that follow a word of the name as its next word would, such as a rate of VAT, are part of it."""
    pieces: list[Word] = []
    for word in words:
        if pieces and _is_one_amount(pieces[-1], word):
            pieces[-1] = _joined(pieces[-1], word)
        else:
            pieces.append(word)
    start = len(pieces)
    for index, piece in reversed(list(enumerate(pieces))):
        is_in_name = index > 0 and _is_next_to(pieces[index - 1], piece) and not _is_figure(pieces[index - 1])
        if _is_figure(piece) and (not is_in_name or _DECIMALS.search(piece.text)):
            start = index
        elif sum(map(str.isalpha, piece.text)) > 1 and not is_side(piece.text) and start < len(pieces):
            break
    return pieces[:start], [piece for piece in pieces[start:] if _is_figure(piece) or is_side(piece.text)]


def _with_sides(printed: Sequence[_Printed]) -> list[_Printed]:
    """An amount followed by "D" is a credit."""
    credits = credit_marks(word.text for each in printed for word in each.amounts if is_side(word.text))

    def signed(words: list[Word]) -> Iterator[Word]:
        for word, following in zip(words, [*words[1:], None], strict=True):
            if not is_side(word.text):
                yield replace(word, text=f"-{word.text}") if following and following.text in credits else word

    return [replace(each, amounts=list(signed(each.amounts))) for each in printed]


def _on_one_scale(pages: Sequence[Sequence[_Printed]]) -> list[_Printed]:
    """Each page of a scan was straightened on its own, and may have come out a little wider or narrower."""
    model = [right for _, right in max(map(_columns, pages), key=len)]
    scaled = []
    for page in pages:
        edges, near = [right for _, right in _columns(page)], page[0].number.rect.height / 2
        scales = [wanted / edge for edge in edges for wanted in model if abs(wanted - edge) < _MOST_STRETCH * edge]
        fits = {
            scale: sum(any(abs(scale * edge - wanted) < near for wanted in model) for edge in edges)
            for scale in sorted([1.0, *scales], key=lambda scale: abs(scale - 1))
        }
        scale = 1.0 if page[0].number.confidence is None else max(fits, key=fits.__getitem__)
        scaled += [replace(each, scale=scale) for each in page]
    return scaled


def _columns(printed: Sequence[_Printed]) -> list[tuple[float, float]]:
    columns: list[tuple[float, float]] = []
    for left, right in sorted(each.span(word) for each in printed for word in each.amounts):
        if columns and left < columns[-1][1]:
            columns[-1] = columns[-1][0], max(right, columns[-1][1])
        else:
            columns.append((left, right))
    return columns


def _headers(lines: Sequence[list[Word]], columns: Sequence[tuple[float, float]], margin: float) -> dict[int, str]:
    """A column reaches from the end of the one before it."""
    blocks = [block for line in lines for block in _blocks(line, _SPACE)]
    starts = [columns[0][0] - (columns[0][1] - columns[0][0]), *(right for _, right in columns)] if columns else []
    return {
        index: " ".join(b.text for b in blocks if b.rect.shared_width(Rect(start + margin, 0, right + margin, 0)) > 0)
        for index, (start, (_, right)) in enumerate(zip(starts, columns, strict=False))
    }


def _line(printed: _Printed, columns: Sequence[tuple[float, float]]) -> LedgerLine:
    page, cells = printed.page, dict[int, Word]()
    for word in printed.amounts:
        at = next(at for at, (_, right) in enumerate(columns) if printed.span(word)[1] <= right)
        cells[at] = _joined(cells[at], word) if at in cells else word
    return LedgerLine(
        printed.number.text,
        " ".join(word.text for word in printed.name),
        {at: RawCell(word.text, page.number, page.locate(word.rect), word.confidence) for at, word in cells.items()},
        page.number,
        page.locate(around(word.rect for word in (printed.number, *printed.amounts))),
        printed.number.confidence,
    )


def _blocks(line: Sequence[Word], gap: float = _BLOCK_GAP) -> list[Word]:
    blocks: list[Word] = []
    for word in line:
        if blocks and _is_next_to(blocks[-1], word, gap):
            blocks[-1] = _joined(blocks[-1], word)
        else:
            blocks.append(word)
    return blocks


def _text(lines: Sequence[Sequence[Word]]) -> str:
    return "\n".join("\t".join(block.text for block in _blocks(line)) for line in lines)
