"""ISIR, the insolvency register: a company's proceedings by IČO."""

from dataclasses import dataclass, replace
from datetime import date
from xml.etree.ElementTree import Element, ParseError
from xml.sax.saxutils import escape

from defusedxml import ElementTree
from django.conf import settings

from analysis.lending import Stage
from creditapp.registers.transport import ERROR, UNREADABLE, Allowance, NotChecked, exchange

NO_RECORD = "WS2"
ENTERED_BY_MISTAKE = "MYLNÝ ZÁP."
# The service rejects these elements in any other order.
REQUEST = (
    '<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/" xmlns:typ="http://isirws.cca.cz/types/">'
    "<soap:Body><typ:getIsirWsCuzkDataRequest><ic>{ico}</ic><filtrAktualniRizeni>{only_current}</filtrAktualniRizeni>"
    "</typ:getIsirWsCuzkDataRequest></soap:Body></soap:Envelope>"
)
HEADERS = {"Content-Type": "text/xml; charset=utf-8", "SOAPAction": '""'}
# Any other state, a new one included, is taken for open proceedings that a person must look at.
STAGES = {
    "ÚPADEK": Stage.INSOLVENT,
    "ODDLUŽENÍ": Stage.INSOLVENT,
    "REORGANIZ": Stage.REORGANISATION,
    "KONKURS": Stage.BANKRUPTCY,
    "K-PO ZRUŠ.": Stage.BANKRUPTCY,
    "PRAVOMOCNA": Stage.ENDED,
    "ODSKRTNUTA": Stage.ENDED,
}


@dataclass(frozen=True, slots=True)
class Proceedings:
    case_number: str
    court: str
    state: str
    insolvent_from: date | None = None
    insolvent_until: date | None = None
    # Whether the register's filter for current proceedings lists it. Unknown in answers stored before that was asked.
    is_current: bool | None = None

    @property
    def stage(self) -> Stage:
        stage = STAGES.get(self.state, Stage.PETITION)
        if stage is Stage.BANKRUPTCY:
            return stage
        if self.is_current is False:
            return Stage.ENDED
        # The state may stay as it was after the insolvency has ended, but proceedings still current are open.
        if stage is Stage.ENDED or (self.insolvent_until and self.state in STAGES):
            return Stage.PETITION if self.is_current else Stage.ENDED
        return stage

    @property
    def since(self) -> date | None:
        """The register dates only the start and the end of insolvency, not the other stages."""
        return {Stage.INSOLVENT: self.insolvent_from, Stage.ENDED: self.insolvent_until}.get(self.stage)


def find_proceedings(ico: str, allowance: Allowance) -> tuple[Proceedings, ...]:
    """Ended ones too. Empty only where the register itself says that it has no record."""
    cases = _ask(ico, allowance, only_current=False)
    current = {case.case_number for case in _ask(ico, allowance, only_current=True)} if cases else set()
    return tuple(replace(case, is_current=case.case_number in current) for case in cases)


def _ask(ico: str, allowance: Allowance, *, only_current: bool) -> tuple[Proceedings, ...]:
    request = REQUEST.format(ico=escape(ico), only_current="T" if only_current else "F")
    reply = exchange(allowance, settings.ISIR_URL, HEADERS, request.encode())
    reply.require_success()
    try:
        return _proceedings_in(ElementTree.fromstring(reply.body, forbid_dtd=True), ico)
    except (ParseError, ValueError, LookupError):
        raise NotChecked(UNREADABLE) from None


def _proceedings_in(answer: Element, ico: str) -> tuple[Proceedings, ...]:
    code, rows = _text(answer, ".//stav/kodChyby"), answer.findall(".//data")
    if code == NO_RECORD and not rows:
        return ()
    if code:
        raise NotChecked(ERROR.format(code=code[:20]))
    own = [row for row in rows if _text(row, "ic").zfill(8) == ico]
    if not own:
        raise NotChecked(UNREADABLE)
    # A case is listed once for each of the debtor's addresses.
    found = dict.fromkeys(map(_proceedings, own))
    return tuple(one for one in found if one.state != ENTERED_BY_MISTAKE)


def _proceedings(row: Element) -> Proceedings:
    senate, kind, number, year = (_text(row, name) for name in ("cisloSenatu", "druhVec", "bcVec", "rocnik"))
    return Proceedings(
        case_number=f"{senate} {kind} {number}/{year}".strip(),
        court=_text(row, "nazevOrganizace"),
        state=_text(row, "druhStavKonkursu"),
        insolvent_from=_day(row, "datumPmZahajeniUpadku"),
        insolvent_until=_day(row, "datumPmUkonceniUpadku"),
    )


def _text(element: Element, path: str) -> str:
    return (element.findtext(path) or "").strip()


def _day(row: Element, name: str) -> date | None:
    """Dates carry a time zone, as in 2022-09-13Z."""
    written = _text(row, name)
    return date.fromisoformat(written[:10]) if written else None
