"""ARES, the register of economic subjects: name, seat and main activity by IČO."""

from dataclasses import dataclass
from typing import TypeVar

import msgspec
from django.conf import settings

from analysis.peers.nace import Activity, activities, parse
from analysis.text import RefusedInput, Text
from creditapp.registers.transport import UNREADABLE, Allowance, NotChecked, Reply, exchange

Document = TypeVar("Document")

NOT_FOUND = Text(
    "ARES knows no company with this IČO; it may be mistyped, or the company may have been struck off.",
    "ARES nezná žádný subjekt s tímto IČO; může jít o překlep nebo o zaniklou společnost.",
)


@dataclass(frozen=True, slots=True)
class Subject:
    """`in_insolvency_register` is ARES's own flag, which stays on after proceedings have ended."""

    name: str
    seat: str = ""
    nace: str = ""
    nace_edition: int = 2008
    in_insolvency_register: bool = False

    @property
    def activity(self) -> Activity | None:
        return activities(self.nace_edition).get(self.nace)


class _Seat(msgspec.Struct):
    address: str = msgspec.field(default="", name="textovaAdresa")


class _Registrations(msgspec.Struct):
    insolvency: str = msgspec.field(default="", name="stavZdrojeIr")


class _Subject(msgspec.Struct):
    ico: str
    name: str = msgspec.field(name="obchodniJmeno")
    seat: _Seat = msgspec.field(default_factory=_Seat, name="sidlo")
    registrations: _Registrations = msgspec.field(default_factory=_Registrations, name="seznamRegistraci")


class _Statistics(msgspec.Struct):
    is_primary: bool = msgspec.field(default=False, name="primarniZaznam")
    nace_2008: str = msgspec.field(default="", name="czNacePrevazujici2008")
    nace_2025: str = msgspec.field(default="", name="czNacePrevazujici")


class _StatisticalRegister(msgspec.Struct):
    records: list[_Statistics] = msgspec.field(name="zaznamy")


class _Error(msgspec.Struct):
    code: str = msgspec.field(name="kod")


def find_subject(ico: str, allowance: Allowance) -> Subject:
    reply = _get(f"ekonomicke-subjekty/{ico}", allowance)
    # A 404 without this code means a wrong address, not a missing company.
    if reply.status == 404 and _parsed(reply, _Error).code == "NENALEZENO":
        raise NotChecked(NOT_FOUND)
    reply.require_success()
    found = _parsed(reply, _Subject)
    if found.ico != ico:
        raise NotChecked(UNREADABLE)
    activity = _main_activity(ico, allowance)
    return Subject(
        name=found.name,
        seat=found.seat.address,
        nace=activity.digits if activity else "",
        nace_edition=activity.edition if activity else 2008,
        in_insolvency_register=found.registrations.insolvency == "AKTIVNI",
    )


def _main_activity(ico: str, allowance: Allowance) -> Activity | None:
    """Only the statistical register marks the main one. Name and seat are of use without it."""
    try:
        reply = _get(f"ekonomicke-subjekty-res/{ico}", allowance)
        reply.require_success()
        records = _parsed(reply, _StatisticalRegister).records
        main = max(records, key=lambda record: record.is_primary, default=_Statistics())
        return parse(main.nace_2008, 2008) if main.nace_2008 else parse(main.nace_2025, 2025)
    except (NotChecked, RefusedInput):
        return None


def _get(path: str, allowance: Allowance) -> Reply:
    return exchange(allowance, f"{settings.ARES_URL.rstrip('/')}/{path}", {"Accept": "application/json"})


def _parsed(reply: Reply, kind: type[Document]) -> Document:
    try:
        return msgspec.json.decode(reply.body, type=kind)
    except (msgspec.DecodeError, UnicodeDecodeError):
        raise NotChecked(UNREADABLE) from None
