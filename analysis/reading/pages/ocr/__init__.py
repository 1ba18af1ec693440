"""The picture of a page to positioned words. Only this package loads the OCR models."""
