"""Merging two records of one company, and deleting a company."""
