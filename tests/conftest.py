import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# Hypothesis also draws on the literals of whichever modules are loaded, so a seed alone does not fix the examples.
pytest.MonkeyPatch().setattr(providers, "_get_local_constants", lambda: providers._local_constants)

SLOW_FOLDERS = ("browser", "production", "embedded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A group stays in one process, so its servers start once; and groups go first, so the run ends evenly."""
    for item in items:
        if item.path.parent.name in SLOW_FOLDERS:
            item.add_marker(pytest.mark.xdist_group(item.path.parent.name))
