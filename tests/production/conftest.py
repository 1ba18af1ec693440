"""One production installation serves these tests: its own PostgreSQL, Redis and S3, and a process for each service."""

import logging
import shutil
from itertools import count

import boto3
import psycopg
import pytest
from moto.server import ThreadedMotoServer

from tests.generator import numbered_report
from tests.support.compose import production
from tests.support.officer import Officer
from tests.support.server import free_port
from tests.support.services import Postgres, Redis, postgres_programs, running
from tests.support.shared import skip_outside_ci

_company_numbers = count(1)


@pytest.fixture(scope="package")
def postgres():
    if not postgres_programs():
        skip_outside_ci("PostgreSQL is not installed")
    with running(Postgres) as service:
        yield service


@pytest.fixture(scope="package")
def redis():
    if not shutil.which("redis-server"):
        skip_outside_ci("Redis is not installed")
    with running(Redis) as service:
        yield service


@pytest.fixture(scope="package")
def bucket():
    """The settings of an empty bucket."""
    port = free_port()
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = ThreadedMotoServer("127.0.0.1", port, verbose=False)
    server.start()
    url, keys = f"http://127.0.0.1:{port}", {"aws_access_key_id": "bank", "aws_secret_access_key": "made-up-s3-key"}
    boto3.client("s3", "us-east-1", endpoint_url=url, **keys).create_bucket(Bucket="documents")
    yield {
        "CREDITAPP_S3_BUCKET": "documents",
        "CREDITAPP_S3_URL": url,
        "CREDITAPP_S3_ACCESS_KEY": keys["aws_access_key_id"],
        "CREDITAPP_S3_SECRET_KEY": keys["aws_secret_access_key"],
    }
    server.stop()


@pytest.fixture(scope="package")
def bank(postgres, redis, bucket, tmp_path_factory):
    folder, database = tmp_path_factory.mktemp("production"), postgres.new_database("bank")
    quick = {"CREDITAPP_JOB_HEARTBEAT_SECONDS": "1", "CREDITAPP_JOB_STALL_SECONDS": "20"}
    with production(folder, database, redis.url, **quick, **bucket) as installation:
        yield installation


@pytest.fixture(scope="package")
def officer(bank):
    return Officer(bank.url, "admin", bank.passwords["admin"], behind_proxy=True)


@pytest.fixture
def query(bank):
    def rows(sql, *values):
        with psycopg.connect(bank.environment["CREDITAPP_DATABASE_URL"]) as connection:
            return connection.execute(sql, values).fetchall()

    return rows


@pytest.fixture
def report():
    """A company that the bank has not seen: its IČO and its annual report."""
    return numbered_report(next(_company_numbers), scope="M", gross_columns=False)
