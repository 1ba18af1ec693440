"""Preparing an installation and running its processes."""
