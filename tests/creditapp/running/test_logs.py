import logging
import sys

from creditapp.running.logs import DiscreetFormatter


def test_an_error_is_logged_without_the_figure_that_it_quotes():
    figure = "71 880"
    try:
        int(figure)
    except ValueError:
        record = logging.LogRecord("jobs", logging.ERROR, "", 0, "Job failed.", (), sys.exc_info())
    logged = DiscreetFormatter().format(record)
    assert "ValueError" in logged
    assert "int(figure)" in logged
    assert figure not in logged
