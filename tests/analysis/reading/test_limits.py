import pytest

from analysis.reading import limits, read_file
from tests.analysis.reading.sheets import CLEAN, refusal
from tests.support.office_files import as_xlsx, as_zip
from tests.support.oversized_files import assets_repeated, far_off_cell, nested_archives


@pytest.mark.parametrize(
    ("make", "named"),
    [
        (lambda: "a;1\n" * 100_001, "100,000 rows"),
        (lambda: "a;1\n" + ";" * 10_000_001, "10,000,000 cells"),
        (lambda: assets_repeated(3001), "3,000 rows"),
        (lambda: assets_repeated(601), "600 rows"),
        (lambda: as_xlsx({f"List{number}": [] for number in range(51)}), "50 sheets"),
        (far_off_cell, "too many cells"),
        (lambda: as_zip({f"{number}.csv": "" for number in range(51)}), "50 files"),
        (lambda: nested_archives(3), "2 nested archives"),
        (lambda: "<a>" * 201 + "</a>" * 201, "200 nested elements"),
        (lambda: "<html>" + "<p>" * 500_000, "500,000 elements"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_past_a_limit_is_refused_with_the_limit(make, named):
    assert named in refusal(make())


def test_a_file_too_large_is_refused_unread(tmp_path):
    path = tmp_path / "sparse.pdf"
    with path.open("wb") as file:
        file.truncate(limits.MOST_FILE_BYTES + 1)
    with pytest.raises(limits.OverLimit, match="200 MB"):
        read_file(path, path.name)


def test_the_unpacked_size_counts_inner_archives_too(monkeypatch):
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", limits.MEGABYTE)
    inner = as_zip({"vzor.csv": CLEAN + " " * 600_000})
    assert "1 MB unpacked" in refusal(as_zip({"a.zip": inner, "b.zip": inner}))
