import pytest

from creditapp.registers import transport
from tests.support.registers import replaying


@pytest.fixture(autouse=True)
def registers(settings, monkeypatch):
    """Look-ups are on, and can reach nothing but this server."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(transport, "BACKOFF_SECONDS", 0)
    with replaying() as server:
        settings.REGISTER_LOOKUPS = True
        for name, address in server.addresses.items():
            setattr(settings, name, address)
        yield server
