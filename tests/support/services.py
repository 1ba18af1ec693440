"""A PostgreSQL and a Redis of our own on loopback, which a test may stop, flush or restart.

`python -m tests.support.services COMMAND...` runs a command with CREDITAPP_DATABASE_URL set to such a PostgreSQL.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.support.server import free_port, is_listening, wait_until


def postgres_programs():
    """The folder of `initdb`, which Debian keeps off the PATH."""
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return found and Path(found).resolve().parent


class Postgres:
    def __init__(self, folder):
        self.folder, self.port = Path(folder), free_port()
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(folder, self.user)
        self._run("initdb", "--auth=trust", "--username=creditapp", "--encoding=UTF8", "--locale=C", "--no-sync")

    def _run(self, program, *arguments):
        environment = {**os.environ, "PGDATA": str(self.folder / "data"), "PGPORT": str(self.port)}
        command = [postgres_programs() / program, *arguments]
        subprocess.run(command, env=environment, user=self.user, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        options = f"-h 127.0.0.1 -k {self.folder} -c fsync=off"
        self._run("pg_ctl", "start", "--wait", "--log", self.folder / "log", "--options", options)

    def stop(self):
        self._run("pg_ctl", "stop", "--wait", "--mode=immediate")

    @property
    def pid(self):
        return int((self.folder / "data" / "postmaster.pid").read_text().split()[0])

    def new_database(self, name):
        self._run("createdb", "--host=127.0.0.1", "--username=creditapp", name)
        return f"postgres://creditapp@127.0.0.1:{self.port}/{name}"


class Redis:
    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL)
        wait_until(lambda: is_listening(self.port))

    def stop(self):
        self.process.kill()
        self.process.wait()


@contextmanager
def running(service_type):
    with tempfile.TemporaryDirectory(prefix="creditapp-service-") as folder:
        service = service_type(folder)
        service.start()
        try:
            yield service
        finally:
            service.stop()


if __name__ == "__main__":
    with running(Postgres) as postgres:
        os.environ["CREDITAPP_DATABASE_URL"] = postgres.new_database("creditapp")
        sys.exit(subprocess.call(sys.argv[1:]))
