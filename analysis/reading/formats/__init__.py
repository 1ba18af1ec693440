"""A module for each kind of file that holds its text as text."""
