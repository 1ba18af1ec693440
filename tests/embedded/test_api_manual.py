from tests.support.curl_calls import run_documented_calls
from tests.support.server import serving


def test_the_manuals_calls_lead_from_a_report_to_a_verdict(tmp_path):
    with serving(tmp_path) as server:
        run_documented_calls(server.url, server.passwords["admin"], tmp_path)
    assert "Traceback" not in server.log.read_text()
