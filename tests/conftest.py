import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

SHARING_AN_INSTALLATION = ("browser", "production")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keep the tests that share running servers in one process, so that those start once."""
    for item in items:
        if item.path.parent.name in SHARING_AN_INSTALLATION:
            item.add_marker(pytest.mark.xdist_group(item.path.parent.name))
