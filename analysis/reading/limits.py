"""How much a file may hold. Each limit is checked before the work that it guards."""

from analysis.text import RefusedInput, Text, number

MEGABYTE = 2**20
MOST_FILE_BYTES = 200 * MEGABYTE
MOST_UNPACKED_BYTES = 400 * MEGABYTE
MOST_ARCHIVED_FILES = 50
MOST_ARCHIVE_NESTING = 2
MOST_WRAPPING_DEPTH = 8
MOST_MARKUP_BYTES = 50 * MEGABYTE
MOST_MARKUP_ELEMENTS = 500_000
MOST_MARKUP_NESTING = 200
MOST_GRID_ROWS = 500_000
MOST_GRID_CELLS = 10_000_000
MOST_SHEETS = 50
MOST_STATEMENT_ROWS = 3_000
MOST_ROWS_OF_ONE_STATEMENT = 600


class OverLimit(RefusedInput):
    def __init__(self, most: int, of_what: Text) -> None:
        message = Text(
            "The file is over the limit of {most} {what}; send the statements alone, in a smaller file.",
            "Soubor překračuje limit {most} {what}; pošlete jen samotné výkazy v menším souboru.",
        )
        super().__init__(message.format(most=number(most), what=of_what))


def check_file_size(size: int) -> None:
    if size > MOST_FILE_BYTES:
        raise OverLimit(MOST_FILE_BYTES // MEGABYTE, Text.same("MB"))


def check_unpacked_size(size: int) -> None:
    if size > MOST_UNPACKED_BYTES:
        raise OverLimit(MOST_UNPACKED_BYTES // MEGABYTE, Text("MB unpacked", "MB po rozbalení"))


def check_rows(count: int, most: int) -> None:
    if count > most:
        raise OverLimit(most, Text("rows", "řádků"))


def check_cells(count: int) -> None:
    if count > MOST_GRID_CELLS:
        raise OverLimit(MOST_GRID_CELLS, Text("cells", "buněk"))


def check_archived_files(count: int) -> None:
    if count > MOST_ARCHIVED_FILES:
        raise OverLimit(MOST_ARCHIVED_FILES, Text("files in an archive", "souborů v archivu"))


def check_wrapping_depth(depth: int) -> None:
    if depth > MOST_WRAPPING_DEPTH:
        raise OverLimit(MOST_WRAPPING_DEPTH, Text("files within one another", "souborů vnořených do sebe"))


def check_parts(count: int, most: int) -> None:
    if count > most:
        raise OverLimit(most, Text("parts of a message", "částí zprávy"))
