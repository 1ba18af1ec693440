"""Positioned words to rows and columns, the same for a PDF's own text and for recognised text."""
