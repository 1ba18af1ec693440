"""PDFs and pictures: geometry and pixels. What the rows mean is decided elsewhere."""

from analysis.reading.pages.binding import is_picture, with_pictures_bound
from analysis.reading.pages.picture import page_picture
from analysis.reading.pages.reader import needs_ocr, read_pages
from analysis.reading.pages.sources import is_paged

__all__ = ["is_paged", "is_picture", "needs_ocr", "page_picture", "read_pages", "with_pictures_bound"]
