"""Credit analysis of Czech companies: no Django, no database, no network."""

import os

# onnxruntime reports to its maker unless this is set before it loads. Only this package imports it, so every process
# passes here first.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
