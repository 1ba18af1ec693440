"""The small tables of the notes: rows of amounts, and the words above each column."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from analysis.notes.page_text import PageOrigin
from analysis.notes.prose.amounts import Number, cell_number
from analysis.notes.prose.flow import Excerpt, FlowLine, joined
from analysis.notes.prose.wording import pattern, plain
from analysis.reading.pages.geometry.shapes import Rect, around

NUMBERING = re.compile(r"(?:\d{1,2}(?: ?\. ?\d{1,2})*\.?\)?|\(?[a-z]\)|[A-Z]\.|[IVX]{1,4}\.(?:\d\.?)*)(?= |$)")
TOTAL = pattern(r"celkem|celkov|(?:mezi)?soucet|(?:sub)?total|uhrn")
_YEAR = re.compile(r"(?:19|20)\d\d|31\. ?12\.?")
_IDENTIFIER = re.compile(r"(?:ico?|dic|psc|tel\w*|identifikacni cislo)\b")
_MOST_HEADER_LINES = 6
_MOST_LINES_BETWEEN_ROWS = 3


@dataclass(frozen=True)
class NoteRow:
    source: Excerpt
    texts: tuple[Excerpt, ...]
    """Its cells that are no amounts, with the lines that they wrap on to."""
    amounts: dict[int, Number]
    """By column."""
    group: str = ""
    """The last line above it that has words only, such as "Long-term"."""

    @cached_property
    def label(self) -> str:
        return " ".join(cell.plain for cell in self.texts)

    @cached_property
    def is_total(self) -> bool:
        return bool(TOTAL.search(self.label))


@dataclass(frozen=True)
class Table:
    headers: tuple[str, ...]
    """Above each column of amounts."""
    header: str
    """All the words above the rows."""
    rows: tuple[NoteRow, ...]
    source: Excerpt
    lead: str = ""
    """The sentence before it."""


@dataclass
class _Draft:
    """A line with amounts, and the lines without that belong to it."""

    line: FlowLine
    amounts: list[tuple[Excerpt, Number]]
    before: list[FlowLine] = field(default_factory=list)
    after: list[FlowLine] = field(default_factory=list)
    group: str = ""

    @cached_property
    def own_texts(self) -> list[Excerpt]:
        figures = {id(cell) for cell, _ in self.amounts}
        return [cell for cell in self.line.cells if id(cell) not in figures and re.search(r"\w", cell.text)]


def with_tables(lines: Sequence[FlowLine], *, english: bool) -> Iterator[FlowLine | Table]:
    """The lines, with a table in place of those that make one."""
    drafts = {index: _Draft(line, found) for index, line in enumerate(lines) if (found := _amounts(line, english))}
    done, previous = 0, None
    for run in _runs(lines, drafts):
        first, last = run[0], run[-1]
        for above, below in pairwise(run):
            _share_out(lines[above + 1 : below], drafts[above], drafts[below])
        if first > done and _begins_label(lines[first - 1], drafts[first]):
            first -= 1
            drafts[run[0]].before.append(lines[first])
        if last + 1 < len(lines) and last + 1 not in drafts and _ends_label(lines[last + 1], drafts[last]):
            drafts[last].after.append(lines[last + 1])
            last += 1
        top = _header_start(lines, first, done, drafts[run[0]])
        yield from lines[done:top]
        table = _table(lines[top:first], [drafts[index] for index in run])
        is_continued = previous and top == done and lines[done - 1].page < lines[top].page and not table.header
        if previous and is_continued and len(previous.headers) == len(table.headers):
            table = replace(table, headers=previous.headers, header=previous.header)
        yield table
        done, previous = last + 1, table
    yield from lines[done:]


def _amounts(line: FlowLine, english: bool) -> list[tuple[Excerpt, Number]]:
    cells = line.cells
    if len(cells) < 2 or _IDENTIFIER.match(cells[0].plain):
        return []
    found = [(cell, number) for cell in cells if (number := cell_number(_as_figure(cell), english=english))]
    if all(_YEAR.fullmatch(cell.text) for cell, _ in found):
        return []
    # Beside amounts whose thousands are set off, four digits in a row are a year.
    if any(re.search(r"\d[ .,]\d{3}", cell.text) for cell, _ in found):
        found = [(cell, number) for cell, number in found if not _YEAR.fullmatch(cell.text)]
    is_marker = NUMBERING.fullmatch(cells[0].text) and not cell_number(cells[1].plain) and len(cells[1].text) > 3
    if (is_marker or _YEAR.fullmatch(cells[0].text)) and found[0][0] is cells[0]:
        found = found[1:]
    # Justified text can leave a number standing alone.
    is_prose = len(found) == 1 and found[0][0] not in (cells[0], cells[-1]) and _widest_gap(line) < 2 * line.height
    return [] if is_prose else found


def _as_figure(cell: Excerpt) -> str:
    return "0" if cell.origin is PageOrigin.SCAN and cell.plain == "o" else cell.plain


def _widest_gap(line: FlowLine) -> float:
    return max((after.rect.left - before.rect.right for before, after in pairwise(line.cells)), default=0)


def _runs(lines: Sequence[FlowLine], drafts: dict[int, _Draft]) -> list[list[int]]:
    runs: list[list[int]] = []
    for index in drafts:
        if runs and _carries_on(lines[runs[-1][-1] : index + 1], [drafts[runs[-1][-1]], drafts[index]]):
            runs[-1].append(index)
        else:
            runs.append([index])
    return runs


def _carries_on(lines: Sequence[FlowLine], ends: list[_Draft]) -> bool:
    between = lines[1:-1]
    if lines[0].page != lines[-1].page or len(between) > _MOST_LINES_BETWEEN_ROWS:
        return False
    if any(
        NUMBERING.match(line.whole.text) and line.whole.text[0].isdigit() and "." in line.whole.text[:3]
        for line in between
    ):
        return False
    if between and any(b.whole.rect.top - a.whole.rect.bottom > 2.2 * a.height for a, b in pairwise(lines)):
        return False
    return not any(_reaches_amounts(line, draft) for line in between for draft in ends)


def _reaches_amounts(line: FlowLine, draft: _Draft) -> bool:
    worded = [cell for cell in line.cells if re.search(r"\w\w", cell.text)]
    return any(cell.rect.shared_width(amount.rect) > 0 for cell in worded for amount, _ in draft.amounts)


def _begins_label(line: FlowLine, draft: _Draft) -> bool:
    texts = draft.own_texts
    is_near = line.page == draft.line.page and draft.line.whole.rect.top - line.whole.rect.bottom < line.height
    lacks_start = not texts or (
        texts[0].text[0].islower() and len(line.cells) == 1 and not line.whole.text.endswith(":")
    )
    return is_near and lacks_start and line.origin is not PageOrigin.DOCX and not _reaches_amounts(line, draft)


def _ends_label(line: FlowLine, draft: _Draft) -> bool:
    is_near = line.page == draft.line.page and 0 < line.whole.rect.y - draft.line.whole.rect.y < 1.6 * line.height
    is_short = line.whole.rect.right < min(cell.rect.left for cell, _ in draft.amounts)
    return is_near and is_short and line.whole.text[0].islower() and line.origin is not PageOrigin.DOCX


def _share_out(between: Sequence[FlowLine], above: _Draft, below: _Draft) -> None:
    below.group = above.group
    for line in between:
        if line is between[-1] and _begins_label(line, below):
            below.before.append(line)
        elif len(line.cells) == 1 and re.fullmatch(r"[^\W\d][^\d]+", line.whole.text) and line.whole.text[0].isupper():
            below.group = line.whole.plain
        else:
            above.after.append(line)


def _header_start(lines: Sequence[FlowLine], first: int, earliest: int, draft: _Draft) -> int:
    top = first
    for index in range(first - 1, max(earliest, first - _MOST_HEADER_LINES) - 1, -1):
        line, below = lines[index], lines[index + 1]
        if line.page != below.page or below.whole.rect.top - line.whole.rect.bottom > 3 * line.height:
            break
        if line.cells[0].text.endswith(":"):
            break
        cells = line.cells[1:] if NUMBERING.fullmatch(line.cells[0].text) else line.cells
        is_over_amounts = line.whole.rect.left > draft.line.whole.rect.left + 0.15 and line.whole.rect.width < 0.5
        if len(cells) > 1 or is_over_amounts:
            top = index
        elif top > index + 1 or line.whole.rect.width > 0.4 or line.origin is PageOrigin.DOCX:
            break
        elif index == 0 or line.whole.rect.top - lines[index - 1].whole.rect.bottom > 0.3 * line.height:
            break  # Only a cell that is centred between two lines of the header may stand alone.
    return top


def _table(header: Sequence[FlowLine], drafts: list[_Draft]) -> Table:
    columns = _columns([cell.rect for draft in drafts for cell, _ in draft.amounts])
    worded = [cell.rect for draft in drafts for cell in draft.own_texts]
    others = _columns([rect for rect in worded if all(rect.shared_width(column) <= 0 for column in columns)])
    rows = []
    for draft in drafts:
        lines = [*draft.before, draft.line, *draft.after]
        texts = [cell for line in lines for cell in (draft.own_texts if line is draft.line else line.cells)]
        amounts = {_nearest(cell.rect, columns): number for cell, number in draft.amounts}
        rows.append(NoteRow(joined([line.whole for line in lines]), tuple(texts), amounts, draft.group))
    source = joined([*(line.whole for line in header), *(row.source for row in rows)], "\n")
    return Table(_headers(header, columns, others), " ".join(line.whole.plain for line in header), tuple(rows), source)


def _columns(rects: list[Rect]) -> list[Rect]:
    columns: list[Rect] = []
    for rect in sorted(rects, key=lambda rect: rect.left):
        if columns and rect.left < columns[-1].right:
            columns[-1] = around([columns[-1], rect])
        else:
            columns.append(rect)
    return columns


def _nearest(rect: Rect, columns: Sequence[Rect]) -> int:
    return max(range(len(columns)), key=lambda index: rect.shared_width(columns[index]))


def _headers(lines: Sequence[FlowLine], columns: list[Rect], others: list[Rect]) -> tuple[str, ...]:
    """From the lowest line up. Words over columns that are already named head them all."""
    every = [*columns, *others]
    words: list[list[str]] = [[] for _ in every]
    labels_end = others[0].right if others and others[0].right < columns[0].left else 0
    for line in reversed(lines):
        own: list[list[str]] = [[] for _ in every]
        below = [" ".join(each) for each in words[: len(columns)]]
        beside_labels = [cell for cell in line.cells if cell.rect.left > labels_end]
        if len(beside_labels) == len(columns) > 1 and all(other.right <= labels_end for other in others):
            words[: len(columns)] = [[cell.text, *lower] for cell, lower in zip(beside_labels, words, strict=False)]
            continue
        for phrase, cell in zip(line.phrases, line.cells, strict=True):
            under = [index for index, column in enumerate(every) if cell.rect.shared_width(column) > 0]
            if len(under) > 1 and not all(words[index] for index in under):
                for word in phrase:
                    own[_nearest(Rect(*word.box), every)].append(word.text)
            else:
                for index in under or [_nearest_or_right(cell.rect, every)]:
                    own[index].append(cell.text)
        # Columns named alike, such as the same two years again, are told apart by the nearest words above them.
        for index, name in enumerate(below):
            if name and below.count(name) > 1 and not own[index]:
                own[index].append(line.cells[_nearest(columns[index], [cell.rect for cell in line.cells])].text)
        words = [upper + lower for upper, lower in zip(own, words, strict=True)]
    scanned = any(line.origin is PageOrigin.SCAN for line in lines)
    return tuple(plain(" ".join(each), scanned=scanned) for each in words[: len(columns)])


def _nearest_or_right(rect: Rect, columns: Sequence[Rect]) -> int:
    """Amounts keep to the right of their cells and headers often to the left, so a header leans to the right."""
    gaps = [-rect.shared_width(column) * (1 if column.x > rect.x else 2.5) for column in columns]
    return gaps.index(min(gaps))
