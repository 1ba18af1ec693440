"""Every amount of statements that need no OCR, and the time a text PDF takes: python -m benchmarks.reading_tables"""

import argparse
import time
from collections import Counter

from analysis.reading import read_file
from analysis.reading.matching.filings import filings_in
from analysis.text import RefusedInput
from benchmarks.scan_accuracy import real_files
from tests.generator.samples import Sample, mark
from tests.support.retyping import Retyped

OUTCOMES = ("right", "flagged", "unread", "silent")


def text_pdf(seed):
    report = Sample.seeded(seed).report()
    return report, lambda: read_file(report.pdf, "report.pdf")


def retyped(seed):
    statements = Retyped.seeded(seed)
    return statements, lambda: read_file(statements.file(), "retyped")


def misread(seed):
    statements = Retyped.seeded(seed, statutory=True)
    return statements, lambda: filings_in(statements.misread(letters=0.08), "scan")


KINDS = {"text": ("text PDFs", text_pdf), "retyped": ("sheets, DOCX and XHTML", retyped),
         "misread": ("8 % of letters misread", misread)}  # fmt: skip


def accuracy(name, make, seeds):
    total = Counter()
    for seed in seeds:
        answers, read = make(seed)
        try:
            counts, faults = mark(answers, read())
        except RefusedInput as refusal:
            counts, faults = mark(answers, [])[0], [refusal.message.en]
        total += counts
        if faults or counts["alarms"]:
            print(f"  seed {seed}", dict(+counts), "; ".join(faults[:3]), flush=True)
    share = total["right"] / sum(total[outcome] for outcome in OUTCOMES)
    outcomes = ", ".join(f"{total[outcome]} {outcome}" for outcome in (*OUTCOMES, "alarms"))
    print(f"{name}, {len(seeds)} files: {100 * share:.2f} %; {outcomes}", flush=True)


def speed():
    """Each file is new to the reader, which has read another one before."""
    read_file(Sample.seeded(0).report().pdf, "first.pdf")
    for path in real_files("text"):
        wall, cpu = time.perf_counter(), time.process_time()
        read_file(path, path.name)
        print(f"{path.name:40} {time.perf_counter() - wall:5.2f} s {time.process_time() - cpu:5.2f} CPU s")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=[*KINDS, "speed"], default=["speed", *KINDS])
    parser.add_argument("--first", type=int, default=1000, help="the first seed")
    parser.add_argument("--count", type=int, default=100)
    arguments = parser.parse_args()
    for kind in arguments.only:
        if kind == "speed":
            speed()
        else:
            accuracy(*KINDS[kind], range(arguments.first, arguments.first + arguments.count))
