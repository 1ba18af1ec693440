"""Small PDFs written by hand, for the oddities that no typesetter produces."""

import io
import zlib

from PIL import Image

from analysis.statements import combine

BALANCE_SHEET = """\
ROZVAHA ke dni 31.12.2024
(v celych tisicich Kc)

Oznac. AKTIVA                      Bezne obdobi  Minule obdobi
       AKTIVA CELKEM                     12 480         11 050
B.     Stala aktiva                       7 300          6 900
C.     Obezna aktiva                      5 100          4 150
D.     Casove rozliseni aktiv                80

Oznac. PASIVA                      Bezne obdobi  Minule obdobi
       PASIVA CELKEM                     12 480         11 050
A.     Vlastni kapital                   -1 520            650
B.+C.  Cizi zdroje                       14 000         10 400
C.     Zavazky                           14 000         10 400
"""
FIGURES = {
    "total_assets": [11050, 12480],
    "fixed_assets": [6900, 7300],
    "current_assets": [4150, 5100],
    "equity": [650, -1520],
    "liabilities": [10400, 14000],
}


def typed(text, state=""):
    """Drawing commands for lines of 10-point Courier, the first at the top left of an A4 page."""
    lines = (line.replace("(", r"\(").replace(")", r"\)") for line in text.splitlines())
    return f"q BT /F 10 Tf {state} 16 TL 60 790 Td {' '.join(f'({line}) Tj T*' for line in lines)} ET Q\n"


def pasted(left=0, bottom=0, width=595, height=842):
    return f"q {width} 0 0 {height} {left} {bottom} cm /Picture Do Q\n"


def pdf_of(*contents, picture=None, claimed_size=None, page="", fields=(), pinned=None):
    """A page for each content. `fields` are (text, left, bottom), filled into a form on every page."""
    picture = (picture or Image.new("L", (8, 8), 255)).convert("L")
    width, height = claimed_size or picture.size
    objects = [
        b"<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>",
        _stream(
            picture.tobytes(),
            f"/Subtype /Image /Width {width} /Height {height} /ColorSpace /DeviceGray /BitsPerComponent 8",
        ),
    ]

    def add(body):
        objects.append(body if isinstance(body, bytes) else body.encode())
        return f"{len(objects) + 2} 0 R"

    font = "/Font << /F 3 0 R >>"
    widgets = []
    for text, left, bottom in fields:
        look = _stream(
            f"BT /F 10 Tf 0 3 Td ({text}) Tj ET".encode(), f"/Subtype /Form /BBox [0 0 60 12] /Resources << {font} >>"
        )
        place = f"/Rect [{left} {bottom - 3} {left + 60} {bottom + 9}]"
        widgets.append(add(f"<< /Subtype /Widget /FT /Tx /F 4 /V ({text}) {place} /AP << /N {add(look)} >> >>"))
    notes = []
    for name, data in (pinned or {}).items():
        file = f"<< /Type /Filespec /F ({name}) /EF << /F {add(_stream(data, '/Type /EmbeddedFile'))} >> >>"
        notes.append(add(f"<< /Subtype /FileAttachment /Rect [9 9 20 20] /FS {file} >>"))
    frame = f"/Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] {page} /Annots [{' '.join(widgets + notes)}]"
    resources = f"/Resources << {font} /XObject << /Picture 4 0 R >> /ExtGState << /Clear << /ca 0 >> >> >>"
    pages = [add(f"<< {frame} {resources} /Contents {add(_stream(content.encode()))} >>") for content in contents]
    form = f"/AcroForm << /Fields [{' '.join(widgets)}] >>" if fields else ""
    head = [
        f"<< /Type /Catalog /Pages 2 0 R {form} >>".encode(),
        f"<< /Type /Pages /Count {len(pages)} /Kids [{' '.join(pages)}] >>".encode(),
    ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % (number, item) for number, item in enumerate(head + objects, 1))
    return b"%PDF-1.7\n" + body + b"trailer\n<< /Root 1 0 R >>\n%%EOF\n"


def _stream(data, entries=""):
    packed = zlib.compress(data)
    return f"<< {entries} /Filter /FlateDecode /Length {len(packed)} >>\nstream\n".encode() + packed + b"\nendstream"


def saved(pictures, kind, **options):
    first, *rest = pictures
    file = io.BytesIO()
    first.save(file, kind, **options, **({"save_all": True, "append_images": rest} if rest else {}))
    return file.getvalue()


def figures_of(filings):
    return {key: [period.figures[key] for period in combine(filings).periods] for key in FIGURES}
