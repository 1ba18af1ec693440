"""Insolvency and reorganisation under Act 182/2006 Sb. Nothing here is legal advice."""
