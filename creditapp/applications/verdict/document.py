"""What typst/verdict.typ lays out."""

from collections.abc import Sequence
from dataclasses import dataclass

from creditapp.applications.verdict.blocks import Block, FactsBlock, KeyFigure, ProseBlock, TableBlock


@dataclass(frozen=True)
class FrontPage:
    borrower: str
    identification: str
    dated: str
    outcome: KeyFigure
    beside_outcome: Sequence[str]
    figures: Sequence[KeyFigure]
    request: FactsBlock | TableBlock
    purpose: tuple[str, str]
    parts: Sequence[ProseBlock]
    outline: TableBlock
    notices: Sequence[str]
    signatures: Sequence[KeyFigure]
    recommendations: Sequence[KeyFigure] = ()
    # Stands beside the outline.
    client: ProseBlock | None = None
    request_facts: Sequence[tuple[str, str]] = ()
    exposure: Sequence[Block] = ()
    # What takes the place of `parts` where they do not fit the page, the longest first.
    shorter_parts: Sequence[Sequence[ProseBlock]] = ()
    is_purpose_shortened: bool = False


@dataclass(frozen=True)
class VerdictSection:
    title: str
    blocks: Sequence[Block]
    is_annex: bool = False
    # Printed only if page one had to cut something.
    only_if_shortened: bool = False


@dataclass(frozen=True)
class VerdictDocument:
    language: str
    title: str
    reference: str
    watermark: str
    footer: str
    front: FrontPage
    sections: Sequence[VerdictSection]
    annex_word: str = ""
