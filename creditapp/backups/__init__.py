"""Backups that any later release opens, on either database."""
