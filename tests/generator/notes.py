"""Made-up notes and auditors' reports, printed as PDF or DOCX.

A document is a list of blocks: a paragraph, a heading after "# ", a table as a list of rows, or PAGE_BREAK.
"""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from xml.sax.saxutils import escape

import typst

from tests.generator.style import BUNDLED_FONTS
from tests.support.office_files import docx_of

PAGE_BREAK = "\f"


@dataclass(frozen=True)
class NotesStyle:
    font: str = BUNDLED_FONTS[0]
    size: float = 10.5
    justified: bool = False
    ruled: bool = True
    columns: int = 1
    language: str = "cs"
    header: str = ""


def blocks_of(text):
    """From lines of text, in which the cells of a table are set off by "|"."""
    blocks = []
    for line in filter(None, (line.strip(" ") for line in text.split("\n"))):
        if "|" not in line:
            blocks.append(line)
        elif blocks and isinstance(blocks[-1], list):
            blocks[-1].append([cell.strip() for cell in line.split("|")])
        else:
            blocks.append([[cell.strip() for cell in line.split("|")]])
    return blocks


def notes_pdf(blocks, **style):
    def described(block):
        if isinstance(block, list):
            return {"kind": "table", "rows": block}
        kind = "break" if block == PAGE_BREAK else "heading" if block.startswith("# ") else "paragraph"
        return {"kind": kind, "text": block.removeprefix("# ")}

    data = asdict(NotesStyle(**style)) | {"blocks": [described(block) for block in blocks]}
    source = str(Path(__file__).with_name("notes.typ"))
    return typst.compile(source, sys_inputs={"notes": json.dumps(data)}, ignore_system_fonts=True)


def notes_docx(blocks):
    def paragraph(text):
        return f"<w:p><w:r><w:t>{escape(text.removeprefix('# ').strip())}</w:t></w:r></w:p>"

    def table(rows):
        cells = ("".join(f"<w:tc>{paragraph(cell)}</w:tc>" for cell in row) for row in rows)
        return "<w:tbl>" + "".join(f"<w:tr>{row}</w:tr>" for row in cells) + "</w:tbl>"

    body = "".join(table(block) if isinstance(block, list) else paragraph(block) for block in blocks)
    return docx_of(body)


OPENINGS = {
    "cs": """
        # Příloha v účetní závěrce
        Název: Vzor s.r.o.
        IČO: 12345679
        Rozvahový den: 31. 12. 2024
        Částky jsou uvedeny v tisících Kč, není-li řečeno jinak.
    """,
    "en": """
        # Notes to the financial statements
        Vzor s.r.o. has prepared these notes for the year ended 31 December 2024.
        All of the amounts are stated in thousands of CZK, and the records are kept in the Czech language.
    """,
}

# They name every subject that is looked for, and state none of them.
POLICIES = {
    "cs": """
        # 2. Účetní metody
        Opravné položky k pohledávkám po lhůtě splatnosti se tvoří ve výši 50 % po 180 dnech a 100 % po roce.
        Společnost tvoří rezervy na záruční opravy, soudní spory a další známá rizika.
        Splátky finančního leasingu se účtují do nákladů rovnoměrně po dobu nájmu.
        Část dlouhodobých úvěrů splatná do jednoho roku se vykazuje jako krátkodobá.
        Přijaté dividendy se účtují do výnosů dnem, kdy na ně vznikne nárok.
        # Následné události
        Dopad událostí, které nastaly mezi rozvahovým dnem a dnem sestavení účetní závěrky, je zachycen ve výkazech \
v případě, že poskytly další informace o stavu k rozvahovému dni.
    """,
    "en": """
        # 2. Accounting policies
        An allowance is created for receivables that are overdue by more than 180 days.
        Provisions are recognised for warranty repairs, litigation and the other known risks.
        Lease payments are recognised as an expense over the term of the lease.
        # Subsequent events
        The effects of events after the balance sheet date are reflected if they give evidence of earlier conditions.
    """,
}


def notes_blocks(text, language="cs"):
    """The company's notes for 2024: its details, its accounting policies, and then the text."""
    heading = "# 3. Doplňující údaje" if language == "cs" else "# 3. Further information"
    return blocks_of("\n".join((OPENINGS[language], POLICIES[language], heading, text)))
