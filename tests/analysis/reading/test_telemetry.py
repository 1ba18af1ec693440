"""onnxruntime's telemetry is off before it loads. A stand-in takes its place, so the real one never gets to try."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import analysis

ROOT = Path(analysis.__file__).parents[1]
STAND_IN = "import os\nprint(os.environ.get('ORT_DISABLE_TELEMETRY'), flush=True)\nos._exit(0)\n"


@pytest.mark.parametrize("inherited", [{}, {"ORT_DISABLE_TELEMETRY": "0"}])
def test_telemetry_is_off_when_onnxruntime_is_imported(tmp_path, inherited):
    (tmp_path / "onnxruntime.py").write_text(STAND_IN)
    environment = {name: value for name, value in os.environ.items() if name != "ORT_DISABLE_TELEMETRY"}
    environment |= inherited | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])}
    command = [sys.executable, "-c", "import analysis.reading.pages.ocr.models"]
    assert subprocess.run(command, env=environment, capture_output=True, text=True, check=True).stdout == "1\n"


def test_no_module_can_load_onnxruntime_ahead_of_the_analysis_package():
    importers = [
        path.relative_to(ROOT).as_posix()
        for folder in ("analysis", "creditapp", "benchmarks", "tests")
        for path in (ROOT / folder).rglob("*.py")
        if re.search(r"^(import|from) (onnxruntime|rapidocr)\b", path.read_text(encoding="utf-8"), re.MULTILINE)
    ]
    assert importers == ["analysis/reading/pages/ocr/models.py"]
