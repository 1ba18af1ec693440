"""A loopback server that stands in for ARES and ISIR, and made-up answers for it to replay."""

import json
import re
import threading
from collections import defaultdict
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

ICO = "01234567"
ISIR = "/isir"
SILENCE, TRICKLE, HANG_UP = "silence", "trickle", "hang up"


def subject_path(ico=ICO):
    return f"/ares/ekonomicke-subjekty/{ico}"


def activity_path(ico=ICO):
    return f"/ares/ekonomicke-subjekty-res/{ico}"


def subject(name="Vzor a syn s.r.o.", ico=ICO, flag="NEEXISTUJICI"):
    seat, registrations = {"textovaAdresa": "Dlouhá 1, 11000 Praha"}, {"stavZdrojeIr": flag}
    return json.dumps({"ico": ico, "obchodniJmeno": name, "sidlo": seat, "seznamRegistraci": registrations})


def case(state, number=123, ico=ICO, since=None, until=None):
    fields = {
        "ic": ico,
        "cisloSenatu": 7,
        "druhVec": "INS",
        "bcVec": number,
        "rocnik": 2024,
        "nazevOrganizace": "Krajský soud v Plzni",
        "druhStavKonkursu": state,
        "datumPmZahajeniUpadku": since and f"{since}Z",
        "datumPmUkonceniUpadku": until and f"{until}Z",
    }
    return "<data>" + "".join(f"<{name}>{value}</{name}>" for name, value in fields.items() if value) + "</data>"


def isir_answer(*cases, code=None):
    """Without cases it is the register's way of saying that it has no record."""
    code = code or (None if cases else "WS2")
    state = f"<kodChyby>{code}</kodChyby>" if code else f"<pocetVysledku>{len(cases)}</pocetVysledku>"
    return (
        '<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>'
        f'<t:getIsirWsCuzkDataResponse xmlns:t="http://isirws.cca.cz/types/">{"".join(cases)}<stav>{state}</stav>'
        "</t:getIsirWsCuzkDataResponse></e:Body></e:Envelope>"
    )


def _without_ended(reply):
    rows = re.findall("<data>.*?</data>", reply.decode() if isinstance(reply, bytes) else str(reply), re.DOTALL)
    return isir_answer(*(row for row in rows if not re.search("PRAVOMOCNA|ODSKRTNUTA|MYLNÝ", row)))


class Registers(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.replies, self.requests, self.closing = {}, defaultdict(list), threading.Event()
        # ISIR's answer to its filter, where that is not the usual answer less the ended cases.
        self.current_proceedings = None
        self.retry_after = None

    @property
    def addresses(self):
        return {"ARES_URL": f"{self.url}/ares", "ISIR_URL": self.url + ISIR}

    def answer(self, path, *replies):
        """In turn, and the last one from then on. Each is a body, a status with a body, or a way to fail."""
        self.replies[path] = list(replies)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        asked = self.rfile.read(int(self.headers["Content-Length"] or 0))
        self.server.requests[self.path].append((self.headers, asked))
        waiting = self.server.replies.get(self.path, [(404, "No such page")])
        reply = waiting.pop(0) if len(waiting) > 1 else waiting[0]
        if b"<filtrAktualniRizeni>T" in asked:
            reply = self.server.current_proceedings or _without_ended(reply)
        with suppress(ConnectionError):
            self._send(reply)

    do_POST = do_GET

    def _send(self, reply):
        if reply == SILENCE:
            self.server.closing.wait()
        elif reply == TRICKLE:
            self._begin(200, 10**6)
            while not self.server.closing.wait(0.01):
                self.wfile.write(b" ")
        elif reply != HANG_UP:
            status, body = reply if isinstance(reply, tuple) else (200, reply)
            data = body.encode() if isinstance(body, str) else body
            self._begin(status, len(data))
            self.wfile.write(data)

    def _begin(self, status, length):
        self.send_response(status)
        self.send_header("Content-Length", str(length))
        self.send_header("Location", f"{self.server.url}/elsewhere")
        if self.server.retry_after:
            self.send_header("Retry-After", self.server.retry_after)
        self.end_headers()

    def log_message(self, *_arguments):
        pass


@contextmanager
def replaying():
    with Registers() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()
