"""A module for each subject: its shapes in JSON and its operations, which call what the pages call."""
