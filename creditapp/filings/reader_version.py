"""Names the program that reads files, so that a reading by an earlier one can be told."""

import hashlib
from functools import cache
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path


@cache
def reader_version() -> str:
    """The release, and a checksum of the code and the line lists that a reading depends on."""
    folders = [Path(str(files("analysis"))) / name for name in ("reading", "statements")]
    sources = sorted(
        path for folder in folders for path in folder.rglob("*") if path.suffix in (".py", ".csv", ".json")
    )
    return f"{version('creditapp')}+{hashlib.sha256(b''.join(map(Path.read_bytes, sources))).hexdigest()[:8]}"
