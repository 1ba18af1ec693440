"""From a file to the statements in it."""

from analysis.reading.files import read_file
from analysis.reading.table import Progress

__all__ = ["Progress", "read_file"]
