"""What a page or a PDF says, without its markup and with single plain spaces."""

import re
from html import unescape

import pypdfium2


def words_in(html):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", html)).split())


def words_of(response):
    assert response.status_code == 200
    return words_in(response.text)


def pages_of(pdf):
    texts = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))
    return [" ".join(text.replace("\u200b", "").split()) for text in texts]
