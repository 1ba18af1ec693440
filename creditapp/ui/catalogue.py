"""The Czech gettext catalogue, extracted and compiled with Babel so that no system tool is needed."""

import hashlib
import io
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from django.utils.translation.template import templatize

from creditapp.settings.environment import ASSETS_DIR, PACKAGE_DIR

CATALOGUE = PACKAGE_DIR / "locale" / "cs.po"
KEYWORDS = {
    **DEFAULT_KEYWORDS,
    **{f"{name}_lazy": DEFAULT_KEYWORDS[name] for name in ("gettext", "ngettext", "pgettext", "npgettext")},
    "gettext_noop": None,
}
HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\nLanguage: cs\\n"\n\n'


def stored_catalogue() -> Catalog:
    return read_po(io.BytesIO(CATALOGUE.read_bytes()), locale="cs")


def updated_catalogue() -> Catalog:
    """Every translatable string in the code and the templates, with its stored Czech where it has any."""
    strings = Catalog(locale="cs", fuzzy=False)
    for source in _sources():
        for _line, message, _comments, context in extract("python", io.BytesIO(source.encode()), KEYWORDS):
            strings.add(message, context=context)
    catalogue = stored_catalogue()
    catalogue.update(strings, no_fuzzy_matching=True)
    return catalogue


def store_catalogue(catalogue: Catalog) -> None:
    body = io.BytesIO()
    write_po(body, catalogue, width=0, no_location=True, omit_header=True, ignore_obsolete=True, sort_output=True)
    CATALOGUE.write_text(HEADER + body.getvalue().decode().rstrip() + "\n", encoding="utf-8")


def untranslated(catalogue: Catalog) -> list[str]:
    def is_complete(czech: str | Sequence[str] | None) -> bool:
        return bool(czech) and all(czech or ())

    return [str(message.id) for message in catalogue if message.id and not is_complete(message.string)]


def compile_catalogue(locale_dir: Path) -> None:
    """Write the file that Django reads, unless it is already current."""
    folder = locale_dir / "cs" / "LC_MESSAGES"
    stamp = folder / (hashlib.sha256(CATALOGUE.read_bytes()).hexdigest() + ".compiled")
    if stamp.exists():
        return
    catalogue = stored_catalogue()
    catalogue.fuzzy = False
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=folder, delete=False) as draft:
        write_mo(draft, catalogue)
    Path(draft.name).replace(folder / "django.mo")
    for old_stamp in folder.glob("*.compiled"):
        old_stamp.unlink(missing_ok=True)
    stamp.touch()


def _sources() -> Iterator[str]:
    for path in sorted(PACKAGE_DIR.rglob("*.py")):
        if "migrations" not in path.parts and "gettext" in (source := path.read_text(encoding="utf-8")):
            yield source
    for path in sorted((ASSETS_DIR / "templates").rglob("*.html")):
        pseudo_python = templatize(path.read_text(encoding="utf-8"))
        yield "\n".join(line.strip() for line in pseudo_python.splitlines())
