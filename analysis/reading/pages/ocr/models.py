"""PaddleOCR's networks, as RapidOCR's wheel ships them, run on onnxruntime without its general-purpose pipeline."""

from dataclasses import dataclass, replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import cv2
import numpy as np
import onnx
import onnxruntime
from numpy.typing import NDArray

from analysis.reading.pages.ocr.slimming import Network
from analysis.reading.pages.ruled_lines import Pixels

# Pages are read side by side, so OpenCV's own threads would only take turns with them.
cv2.setNumThreads(1)

Scores = NDArray[np.float32]

_DETECTOR = "PP-OCRv6_det_small.onnx"
_RECOGNISER = "PP-OCRv6_rec_small.onnx"
_UPSIDE_DOWN = "ch_ppocr_mobile_v2.0_cls_mobile.onnx"
_LINE_HEIGHT, _SKIMMED_HEIGHT = 48, 32
_STEP = 8
"""The recogniser answers once for so many pixels of a line."""
_WIDEST_LINE = 2800
_CZECH = "áčďéěíňóřšťúůýžäöüľ"
_LETTERS = "".join(map(chr, range(32, 127))) + _CZECH + _CZECH.upper() + "§€–"


@dataclass(frozen=True, slots=True)
class LineScores:
    """For each step along a line, how likely each letter of the alphabet is; the first stands for none."""

    steps: Scores
    alphabet: str
    step_width: float
    """In pixels of the picture that was given."""


def _path(name: str) -> Path:
    package = find_spec("rapidocr")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("rapidocr, whose wheel holds the OCR models, is not installed")
    return Path(package.origin).parent / "models" / name


def _open(model: Path | bytes, *, arena: bool = True) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    # Pages are read side by side, which uses the cores better than splitting small networks among them.
    options.intra_op_num_threads = 1
    options.enable_cpu_mem_arena = arena
    options.enable_mem_pattern = False
    options.log_severity_level = 3
    return onnxruntime.InferenceSession(model, options, providers=["CPUExecutionProvider"])


@cache
def _session(name: str) -> onnxruntime.InferenceSession:
    # An arena saves time on small inputs, but would keep the detector's hundreds of megabytes for good.
    return _open(_path(name), arena=name != _DETECTOR)


@cache
def _alphabet() -> tuple[str, list[int]]:
    """The letters of Czech and English print among the model's thousands, and their places in its answer."""
    known = ["\0", *_session(_RECOGNISER).get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    places = [index for index, letter in enumerate(known) if index == 0 or (len(letter) == 1 and letter in _LETTERS)]
    return "".join(known[index] for index in places), places


@cache
def _skimmer() -> onnxruntime.InferenceSession:
    """The recogniser cut down for speed. It finds digits in a scribble, though never with certainty."""
    network = Network(onnx.load(_path(_RECOGNISER)))
    network.keep_classes(_alphabet()[1])
    network.set_line_height(_SKIMMED_HEIGHT)
    network.use_eight_bits()
    return _open(network.serialised())


def _run(session: onnxruntime.InferenceSession, greys: Pixels) -> Scores:
    scaled = greys.astype(np.float32) / 127.5 - 1
    answer: Scores = session.run(None, {"x": np.repeat(scaled[:, np.newaxis], 3, axis=1)})[0]
    return answer


def text_likelihood(grey: Pixels, scale: float) -> Scores:
    """How likely each pixel of the picture, shrunk by `scale`, is to lie on the spine of a line of text."""
    size = [max(32, round(side * scale / 32) * 32) for side in grey.shape[::-1]]
    small = np.asarray(cv2.resize(grey, size, interpolation=cv2.INTER_AREA), np.uint8)
    likelihood: Scores = _run(_session(_DETECTOR), small[np.newaxis])[0, 0]
    return likelihood


def score_line(grey: Pixels, stretch: float = 1.0) -> LineScores:
    line = _score(_session(_RECOGNISER), grey, _LINE_HEIGHT, stretch)
    return replace(line, steps=line.steps[:, _alphabet()[1]])


def skim_line(grey: Pixels, stretch: float = 1.0) -> LineScores:
    """In a third of the time, and nearly as well where the print is clean and has next to no margin."""
    return _score(_skimmer(), grey, _SKIMMED_HEIGHT, stretch)


def _score(session: onnxruntime.InferenceSession, grey: Pixels, height: int, stretch: float) -> LineScores:
    width = min(_WIDEST_LINE, max(_STEP, round(grey.shape[1] * height / grey.shape[0] * stretch)))
    padded = _on_strip(grey, height, width, max(4 * _STEP, -(-width // _STEP) * _STEP))
    return LineScores(_run(session, padded[np.newaxis])[0], _alphabet()[0], grey.shape[1] / width * _STEP)


def upside_down_share(lines: list[Pixels]) -> float:
    width = 4 * _LINE_HEIGHT
    strips = [_on_strip(line[:, : 5 * line.shape[0]], _LINE_HEIGHT, width, width) for line in lines]
    return float(_run(_session(_UPSIDE_DOWN), np.stack(strips))[:, 1].mean())


def _on_strip(grey: Pixels, height: int, width: int, strip_width: int) -> Pixels:
    strip = np.full((height, strip_width), 255, np.uint8)
    is_shrunk = width < grey.shape[1] * 0.7
    method = cv2.INTER_AREA if is_shrunk else cv2.INTER_CUBIC
    strip[:, :width] = cv2.resize(grey, (width, height), interpolation=method)
    return strip
