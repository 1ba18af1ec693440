"""What typst/verdict.typ lays out."""

from collections.abc import Sequence
from dataclasses import dataclass

from creditapp.applications.verdict.blocks import Block, Facts, KeyFigure, Prose, Table


@dataclass(frozen=True)
class FrontPage:
    borrower: str
    identification: str
    dated: str
    outcome: KeyFigure
    beside_outcome: Sequence[str]
    figures: Sequence[KeyFigure]
    request: Facts
    purpose: tuple[str, str]
    parts: Sequence[Prose]
    # Printed only where there is room for it.
    outline: Table
    notices: Sequence[str]
    signatures: Sequence[KeyFigure]


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Document:
    language: str
    title: str
    reference: str
    watermark: str
    footer: str
    front: FrontPage
    sections: Sequence[Section]
