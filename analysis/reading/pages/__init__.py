"""PDFs and pictures: geometry and pixels. What the rows mean is decided elsewhere."""

from analysis.reading.pages.picture import page_picture
from analysis.reading.pages.reader import needs_ocr, read_pages

__all__ = ["needs_ocr", "page_picture", "read_pages"]
