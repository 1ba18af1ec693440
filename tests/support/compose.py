"""The services of docker-compose.yml as plain processes: its commands and settings, without the containers."""

import os
import secrets
import shlex
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import yaml

from tests.support.processes import services_of
from tests.support.server import free_port, installation_environment, is_listening, passwords_in, wait_until

SERVICES = yaml.safe_load((Path(__file__).parents[2] / "docker-compose.yml").read_text())["services"]
LONG_RUNNING = ("web", "worker", "ocr-worker", "scheduler")
# What the bank's TLS proxy adds to each request.
PROXY_HEADERS = {"X-Forwarded-Proto": "https"}


class Production:
    def __init__(self, folder, database_url, redis_url, **variables):
        self.port, self.log, self.processes = free_port(), Path(folder) / "production.log", {}
        self.url = f"http://127.0.0.1:{self.port}"
        own_values = {
            "CREDITAPP_SECRET_KEY": secrets.token_urlsafe(50),
            "CREDITAPP_ALLOWED_HOSTS": "127.0.0.1",
            "CREDITAPP_DATABASE_URL": database_url,
            "CREDITAPP_REDIS_URL": redis_url,
        }
        settings = {name: own_values.get(name, value) for name, value in SERVICES["web"]["environment"].items()}
        self.environment = installation_environment(Path(folder) / "data", **settings, **variables)

    def _command(self, service):
        words = shlex.split(SERVICES[service]["command"])
        on_loopback = ["--host", "127.0.0.1", "--port", str(self.port)] if service == "web" else []
        return [sys.executable, "-m", *words, *on_loopback]

    def migrate(self):
        self.passwords = passwords_in(
            subprocess.check_output(self._command("migrate"), cwd=self.log.parent, env=self.environment, text=True)
        )

    def start(self, service):
        with self.log.open("a") as log:
            command = self._command(service)
            self.processes[service] = subprocess.Popen(
                command, cwd=self.log.parent, env=self.environment, stdout=log, start_new_session=True
            )
        if service == "web":
            wait_until(lambda: is_listening(self.port), self.log.read_text)

    def kill(self, service):
        """As a power cut would: the process and all its children, with no warning."""
        process = self.processes.pop(service)
        process.send_signal(signal.SIGSTOP)
        for group in (*services_of(process), process):
            with suppress(ProcessLookupError):
                os.killpg(group.pid, signal.SIGKILL)
        process.wait()
        if service == "web":
            wait_until(lambda: not is_listening(self.port))

    def is_healthy(self, service):
        probe = SERVICES[service]["healthcheck"]["test"].replace("$$", "$").replace(":8000", f":{self.port}")
        # A function, so that `creditapp` is this interpreter's whatever the PATH holds.
        script = f'python() {{ "{sys.executable}" "$@"; }}; creditapp() {{ python -m creditapp "$@"; }}; {probe}'
        return subprocess.run(["sh", "-c", script], env=self.environment, capture_output=True).returncode == 0


@contextmanager
def production(folder, database_url, redis_url, **variables):
    installation = Production(folder, database_url, redis_url, **variables)
    installation.migrate()
    try:
        for service in reversed(LONG_RUNNING):
            installation.start(service)
        yield installation
    finally:
        for service in list(installation.processes):
            installation.kill(service)
