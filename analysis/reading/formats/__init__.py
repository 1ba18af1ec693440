"""A module for each kind of file that holds its text as text, and one that tells those with pages."""
