"""One HTTP exchange with a register, bounded in time, retries and size."""

import time
from dataclasses import dataclass

import requests
from requests.adapters import HTTPAdapter
from urllib3.exceptions import HTTPError
from urllib3.util import Retry

from analysis.text import Text

TIMEOUT_SECONDS = 8.0
RETRIES = 2
BACKOFF_SECONDS = 0.5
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

    def require_success(self) -> None:
        if self.status != 200:
            raise NotChecked(ERROR.format(code=f"HTTP {self.status}"))


def exchange(url: str, headers: dict[str, str], body: bytes | None = None) -> Reply:
    # Both registers are only read, so a POST is as safe to repeat as a GET.
    retry = Retry(
        total=RETRIES,
        backoff_factor=BACKOFF_SECONDS,
        status_forcelist=(429, 502, 503, 504),
        allowed_methods=None,
        respect_retry_after_header=False,
        raise_on_status=False,
    )
    with requests.Session() as session:
        for scheme in ("http://", "https://"):
            session.mount(scheme, HTTPAdapter(max_retries=retry))
        try:
            with session.request(
                "POST" if body else "GET",
                url,
                data=body,
                headers=headers,
                timeout=TIMEOUT_SECONDS,
                allow_redirects=False,
                stream=True,
            ) as response:
                return Reply(response.status_code, _body_of(response))
        except (requests.RequestException, HTTPError):
            raise NotChecked(UNREACHABLE) from None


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
