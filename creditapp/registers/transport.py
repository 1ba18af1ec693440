"""One HTTP exchange with a register, bounded in time, retries and size."""

import time
from dataclasses import dataclass
from typing import Protocol

import requests
from urllib3.exceptions import HTTPError, InvalidHeader
from urllib3.util import Retry

from analysis.text import Text

TIMEOUT_SECONDS = 8.0
RETRIES = 2
BACKOFF_SECONDS = 0.5
BUSY = (502, 503, 504)
TOO_MANY_REQUESTS = 429
DEFAULT_PAUSE_SECONDS = 60
LARGEST_ANSWER = 5_000_000

UNREACHABLE = Text("The register could not be reached.", "Rejstřík se nepodařilo kontaktovat.")
ERROR = Text("The register answered with error {code}.", "Rejstřík odpověděl chybou {code}.")
UNREADABLE = Text("The register's answer could not be understood.", "Odpovědi rejstříku se nepodařilo porozumět.")


class NotChecked(Exception):
    """The register gave no answer that can be relied on."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


@dataclass(frozen=True, slots=True)
class Reply:
    status: int
    body: bytes
    retry_after: float = 0

    def require_success(self) -> None:
        if self.status != 200:
            raise NotChecked(ERROR.format(code=f"HTTP {self.status}"))


class Allowance(Protocol):
    def spend(self) -> None:
        """Count one request, or raise NotChecked."""

    def pause(self, seconds: float) -> None: ...


def exchange(allowance: Allowance, url: str, headers: dict[str, str], body: bytes | None = None) -> Reply:
    """Both registers are only read, so a POST is as safe to repeat as a GET. Every attempt counts against the limit."""
    for attempt in range(RETRIES + 1):
        time.sleep(attempt * BACKOFF_SECONDS)
        allowance.spend()
        reply = _send(url, headers, body)
        if reply and (reply.retry_after or reply.status == TOO_MANY_REQUESTS):
            allowance.pause(reply.retry_after or DEFAULT_PAUSE_SECONDS)
            break
        if reply and reply.status not in BUSY:
            break
    if reply is None:
        raise NotChecked(UNREACHABLE)
    return reply


def _send(url: str, headers: dict[str, str], body: bytes | None) -> Reply | None:
    method = "POST" if body else "GET"
    try:
        with requests.request(
            method, url, data=body, headers=headers, timeout=TIMEOUT_SECONDS, allow_redirects=False, stream=True
        ) as response:
            return Reply(response.status_code, _body_of(response), _retry_after(response))
    except (requests.RequestException, HTTPError):
        return None


def _retry_after(response: requests.Response) -> float:
    try:
        return 0 if response.ok else Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except InvalidHeader:
        return DEFAULT_PAUSE_SECONDS


def _body_of(response: requests.Response) -> bytes:
    """The timeout of a request applies to each read, so an answer that trickles in needs a deadline of its own."""
    deadline, body = time.monotonic() + TIMEOUT_SECONDS, bytearray()
    while chunk := response.raw.read1(65_536, decode_content=True):
        body += chunk
        if len(body) > LARGEST_ANSWER:
            raise NotChecked(UNREADABLE)
        if time.monotonic() > deadline:
            raise NotChecked(UNREACHABLE)
    return bytes(body)
