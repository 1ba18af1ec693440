"""A real installation, started as a user starts it, for browser tests and benchmarks."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

PATIENCE_SECONDS = 180


@dataclass(frozen=True)
class Server:
    url: str
    passwords: dict[str, str]
    log: Path
    process: subprocess.Popen


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def wait_until(condition, explain=lambda: ""):
    """The condition's first true value."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting. {explain()}"
        time.sleep(0.05)
    return value


def passwords_in(output):
    return dict(re.findall(r"Log in as (\S+) with the password (\S+)", output))


def installation_environment(data_dir, **variables):
    """Embedded defaults, whatever database the tests themselves run on."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("CREDITAPP_", "DJANGO_"))}
    return {**inherited, "CREDITAPP_DATA_DIR": str(data_dir), "CREDITAPP_REGISTER_LOOKUPS": "off", **variables}


def creditapp(environment, *arguments, status=0):
    """Run a command to its end, and return all that it printed."""
    done = subprocess.run(
        [sys.executable, "-m", "creditapp", *map(str, arguments)], env=environment, capture_output=True, text=True
    )
    assert done.returncode == status, done.stderr
    return done.stdout + done.stderr


@contextmanager
def serving(folder, *options, python=sys.executable, **variables):
    port, log = free_port(), Path(folder) / "serve.log"
    command = [python, "-m", "creditapp", "serve", "--port", str(port), *options]
    with log.open("w") as output:
        environment = installation_environment(Path(folder) / "data", **variables)
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=output, stderr=subprocess.STDOUT)
    try:
        wait_until(lambda: "is running at" in log.read_text() or process.poll() is not None, log.read_text)
        assert process.poll() is None, log.read_text()
        yield Server(f"http://127.0.0.1:{port}", passwords_in(log.read_text()), log, process)
    finally:
        process.send_signal(signal.SIGINT)
        process.wait(60)
