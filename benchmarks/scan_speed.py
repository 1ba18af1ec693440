"""A long scanned report against plain OCR of all its pages, and text PDFs: python -m benchmarks.scan_speed"""

import argparse
import resource
import sys
import time
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium

from analysis.notes import find_notes, read_page_texts
from analysis.reading import read_file
from benchmarks.scan_accuracy import FILINGS, real_files

SAMPLE = Path(__file__).parents[1] / "creditapp" / "demo" / "statements" / "made-up-annual-report.pdf"
REPORT = FILINGS / "skoda_city_service_2024_vz.pdf"


def timed(work, *arguments):
    """Seconds on the clock and of CPU."""
    start = np.array([time.perf_counter(), time.process_time()])
    work(*arguments)
    return np.array([time.perf_counter(), time.process_time()]) - start


def plain_ocr(pages, threads):
    """Without the time that its models take to load."""
    from rapidocr import RapidOCR  # Only after `analysis` has switched onnxruntime's telemetry off.

    engine = RapidOCR(params={"Global.log_level": "error", "EngineConfig.onnxruntime.intra_op_num_threads": threads})
    return sum(timed(lambda page: engine(page.render(scale=200 / 72).to_numpy()), page) for page in pages)


def notes():
    find_notes(read_page_texts(REPORT.read_bytes()))


def megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def text_pdfs():
    first, *rest = real_files("text")
    read_file(first, first.name)
    seconds = np.array([timed(read_file, path, path.name) for path in rest])
    (clock, _), (slowest, most_cpu) = np.median(seconds, axis=0), seconds.max(axis=0)
    print(f"{len(rest)} text PDFs, warm: median {clock:.2f} s, slowest {slowest:.2f} s ({most_cpu:.2f} s of CPU)")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, help="estimate plain OCR from every nth page")
    parser.add_argument(
        "--threads", type=int, default=-1, help="of plain OCR; 1 on a busy machine, where more only spin"
    )
    arguments = parser.parse_args()
    text_pdfs()
    pages = list(pdfium.PdfDocument(REPORT))
    read_file(SAMPLE, SAMPLE.name)  # A worker keeps its models loaded, and plain OCR is timed without that too.
    ours = {"statements": timed(read_file, REPORT, REPORT.name)}
    ours["whole report with its facts"] = ours["statements"] + timed(notes)
    print(f"{len(pages)} scanned pages, at most {megabytes():.0f} MB", flush=True)
    sample = pages[arguments.every // 2 :: arguments.every]
    plain = plain_ocr(sample, arguments.threads) * len(pages) / len(sample)
    estimate = f", estimated from {len(sample)} pages" if arguments.every > 1 else ""
    print(f"plain OCR at 200 dpi{estimate}: {plain[0]:.1f} s ({plain[1]:.1f} s of CPU)")
    for name, seconds in ours.items():
        (clock, cpu), (share, share_of_cpu) = seconds, seconds / plain
        print(f"{name}: {clock:.1f} s ({cpu:.1f} s of CPU), {share:.3f} of plain OCR ({share_of_cpu:.3f} of CPU)")


if __name__ == "__main__":
    main()
