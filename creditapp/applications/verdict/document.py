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
    request: FactsBlock
    purpose: tuple[str, str]
    parts: Sequence[ProseBlock]
    # Printed only where there is room for it.
    outline: TableBlock
    notices: Sequence[str]
    signatures: Sequence[KeyFigure]


@dataclass(frozen=True)
class VerdictSection:
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class VerdictDocument:
    language: str
    title: str
    reference: str
    watermark: str
    footer: str
    front: FrontPage
    sections: Sequence[VerdictSection]
