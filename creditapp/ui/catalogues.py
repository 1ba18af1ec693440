"""The Czech gettext catalogues: one per app, extracted and compiled with Babel so that no system tool is needed."""

import hashlib
import io
import tempfile
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from django.utils.translation.template import templatize

from creditapp.settings.environment import ASSETS_DIR, PACKAGE_DIR

CATALOGUES_DIR = PACKAGE_DIR / "locale" / "cs"
KEYWORDS = {
    **DEFAULT_KEYWORDS,
    **{f"{name}_lazy": DEFAULT_KEYWORDS[name] for name in ("gettext", "ngettext", "pgettext", "npgettext")},
    "gettext_noop": None,
}
HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\nLanguage: cs\\n"\n\n'


def stored_catalogue(app: str) -> Catalog:
    path = CATALOGUES_DIR / f"{app}.po"
    return read_po(io.BytesIO(path.read_bytes()), locale="cs") if path.exists() else Catalog(locale="cs")


def source_catalogue(app: str) -> Catalog:
    """Every translatable string in an app's code and templates."""
    catalogue = Catalog(locale="cs", fuzzy=False)
    for source in _sources(app):
        for _line, message, _comments, context in extract("python", io.BytesIO(source.encode()), KEYWORDS):
            catalogue.add(message, context=context)
    return catalogue


def update_catalogue(app: str) -> list[str]:
    """Bring an app's catalogue in step with its source, and list what is left to translate."""
    catalogue = stored_catalogue(app)
    catalogue.update(source_catalogue(app), no_fuzzy_matching=True)
    body = io.BytesIO()
    write_po(body, catalogue, width=0, no_location=True, omit_header=True, ignore_obsolete=True, sort_output=True)
    (CATALOGUES_DIR / f"{app}.po").write_text(HEADER + body.getvalue().decode().rstrip() + "\n", encoding="utf-8")
    return untranslated(app)


def untranslated(app: str) -> list[str]:
    stored = stored_catalogue(app)
    missing = []
    for message in source_catalogue(app):
        known = stored.get(message.id, message.context)
        forms = [known.string] if known and isinstance(known.string, str) else known.string if known else None
        if message.id and not (forms and all(forms)):
            missing.append(str(message.id))
    return missing


def compile_catalogues(locale_dir: Path) -> None:
    """Merge the apps' catalogues into the one file that Django reads, unless it is already current."""
    paths = sorted(CATALOGUES_DIR.glob("*.po"))
    folder = locale_dir / "cs" / "LC_MESSAGES"
    stamp = folder / (hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest() + ".compiled")
    if stamp.exists():
        return
    merged = Catalog(locale="cs", fuzzy=False)
    for path in paths:
        for message in stored_catalogue(path.stem):
            if message.id and message.string:
                merged.add(message.id, message.string, context=message.context)
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=folder, delete=False) as draft:
        write_mo(draft, merged)
    Path(draft.name).replace(folder / "django.mo")
    for old_stamp in folder.glob("*.compiled"):
        old_stamp.unlink(missing_ok=True)
    stamp.touch()


def _sources(app: str) -> Iterator[str]:
    templates = ASSETS_DIR / "templates"
    for path in sorted((PACKAGE_DIR / app).rglob("*.py")):
        if "migrations" not in path.parts:
            yield path.read_text(encoding="utf-8")
    shared_pages = templates.glob("*.html") if app == "ui" else ()
    for path in sorted([*(templates / app).rglob("*.html"), *shared_pages]):
        pseudo_python = templatize(path.read_text(encoding="utf-8"))
        yield "\n".join(line.strip() for line in pseudo_python.splitlines())
