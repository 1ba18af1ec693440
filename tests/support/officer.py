"""A logged-in person without a browser, for tests and benchmarks of running installations."""

import requests

from tests.support.compose import PROXY_HEADERS


class Officer:
    def __init__(self, url, username, password, *, behind_proxy=False):
        self.url, self.session = url, requests.Session()
        self.session.trust_env = False
        if behind_proxy:
            self.session.headers.update({**PROXY_HEADERS, "Origin": url.replace("http:", "https:")})
        self.get("/login/")
        assert self.post("/login/", username=username, password=password).is_redirect

    def get(self, path):
        return self._send("GET", path)

    def post(self, path, files=None, **fields):
        return self._send("POST", path, data=fields, files=files, headers=self._form_headers())

    def upload(self, name, content):
        """The path of the page that shows how the upload is going."""
        answer = self.post("/upload/", files={"files": (name, content)})
        assert answer.is_redirect, answer.text
        return answer.headers["Location"]

    def raw_upload(self, name, content):
        """The bytes that `upload` would send."""
        path = "/upload/"
        request = requests.Request("POST", self.url + path, self._form_headers(), files={"files": (name, content)})
        prepared = self.session.prepare_request(request)
        headers = {"Host": self.url.removeprefix("http://"), **prepared.headers}
        lines = [f"POST {path} HTTP/1.1", *(f"{header}: {value}" for header, value in headers.items()), "", ""]
        return "\r\n".join(lines).encode() + prepared.body

    def _form_headers(self):
        return {"X-CSRFToken": self.session.cookies["csrftoken"]}

    def _send(self, method, path, **options):
        answer = self.session.request(method, self.url + path, allow_redirects=False, timeout=120, **options)
        # The proxy would have carried these over TLS.
        for cookie in self.session.cookies:
            cookie.secure = False
        answer.raise_for_status()
        return answer
