"""Every amount of scanned statements, and the time a page takes, by kind: python -m benchmarks.scan_accuracy"""

import argparse
import csv
import time
from collections import Counter, defaultdict
from random import Random

from analysis.reading import read_file
from analysis.statements import combine, prove
from analysis.text import RefusedInput
from tests.generator.samples import Sample, mark, report_as_read
from tests.generator.scanner import Scanner
from tests.generator.style import BUNDLED_FONTS
from tests.support.shared import SHARED

FILINGS = SHARED / "filings"
# Where these are not installed, the typesetter falls back on its own.
FONTS = ("Liberation Sans", "Liberation Sans Narrow", "Liberation Serif", "DejaVu Sans", *BUNDLED_FONTS)


def real_files(kind):
    if not FILINGS.exists():
        return []
    with (FILINGS / "manifest.csv").open(encoding="utf-8") as manifest:
        return [FILINGS / entry["file"] for entry in csv.DictReader(manifest) if entry["kind"] == kind]


def cases(seeds):
    """Reports whose every amount is known, each with a scanner to put it through."""
    for seed in seeds:
        sample = Sample.seeded(seed, FONTS)
        scanner = sample.scanner
        kind = "photograph" if scanner.keystone else "black and white" if scanner.black_and_white else "grey"
        yield f"generated, {kind}", f"seed {seed}", sample.report(), scanner
    for seed, path in zip(seeds, real_files("text"), strict=False):
        report = report_as_read(path.read_bytes(), read_file(path, path.name))
        yield "real text PDF, scanned", path.name, report, Scanner.random(Random(seed))


def read(data):
    start = time.process_time()
    try:
        filings = read_file(data, "scan.pdf")
    except RefusedInput:
        filings = []
    pages = {row.source.page for filing in filings for row in filing.rows}
    return filings, Counter(files=1, pages=len(pages), seconds=time.process_time() - start)


def misleading(report, filings):
    """Figures that reach the analysis unmarked, and more than rounding away from those of the unscanned PDF."""
    clean = {period.end: period.figures for period in combine(read_file(report.pdf, "clean.pdf")).periods}
    return [
        f"{key} {period.end}: {got}, not {wanted} (misleading)"
        for period in (combine(filings).periods if filings else ())
        for key, got in period.figures.items()
        if got is not None and key not in period.unverified
        if (wanted := clean.get(period.end, {key: 0}).get(key)) is not None and abs(got - wanted) > 2
    ]


def known_answers(seeds):
    totals = defaultdict(Counter)
    for kind, name, report, scanner in cases(seeds):
        filings, effort = read(scanner.scan(report.pdf))
        counts, faults = mark(report, filings)
        wrong = misleading(report, filings)
        counts["misleading"], faults = len(wrong), wrong + faults
        totals[kind + ", stamped" * scanner.stamp].update(counts + effort)
        print(name, dict(+counts), *faults[:3], sep="\n    " if faults else " ", flush=True)
    totals["all"] = sum(totals.values(), Counter())
    columns = ("files", "right", "flagged", "unread", "silent", "alarms", "misleading")
    print(f"{'':38}", *(f"{column:>10}" for column in columns), "  % right  CPU s a page")
    for kind, total in sorted(totals.items(), reverse=True):
        share = total["right"] / sum(total[outcome] for outcome in columns[1:5])
        pace = total["seconds"] / max(total["pages"], 1)
        print(f"{kind:38}", *(f"{total[column]:10}" for column in columns), f"{100 * share:9.2f} {pace:13.1f}")


def real_scans():
    """Only their key figures have known answers, so this counts the work that is left to the analyst."""
    total = Counter()
    for path in real_files("scan"):
        filings, effort = read(path.read_bytes())
        total.update(effort)
        for filing in filings:
            total["amounts"] += sum(bool(cell.value) for _, cell in filing.cells())
            total["unverified"] += len(prove(filing).unverified)
            total["unmatched rows"] += sum(row.has_amounts and not row.line for row in filing.rows)
    print("real scans:", ", ".join(f"{count:.0f} {name}" for name, count in total.items()))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=1000, help="the first seed")
    parser.add_argument("--count", type=int, default=30)
    arguments = parser.parse_args()
    known_answers(range(arguments.first, arguments.first + arguments.count))
    real_scans()
