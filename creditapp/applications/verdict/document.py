"""What typst/verdict.typ lays out."""

from collections.abc import Sequence
from dataclasses import dataclass

from creditapp.applications.verdict.blocks import Block, KeyFigure, ProseBlock, TableBlock


@dataclass(frozen=True)
class FrontPage:
    borrower: str
    identification: str
    dated: str
    outcome: KeyFigure
    beside_outcome: Sequence[str]
    figures: Sequence[KeyFigure]
    request: TableBlock
    # The reasons and terms at each length, the longest first.
    parts: Sequence[Sequence[ProseBlock]]
    outline: TableBlock
    notices: Sequence[str]
    signatures: Sequence[KeyFigure]
    recommendations: Sequence[KeyFigure] = ()
    # Stands beside the outline.
    client: ProseBlock | None = None
    request_facts: Sequence[tuple[str, str]] = ()
    exposure: TableBlock | None = None
    # The names of those facts that were cut.
    shortened_facts: Sequence[str] = ()


@dataclass(frozen=True)
class VerdictSection:
    title: str
    blocks: Sequence[Block]
    is_annex: bool = False
    # Only those of its blocks are printed that page one had to cut.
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
