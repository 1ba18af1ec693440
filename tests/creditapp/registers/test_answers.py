"""What the registers' answers are taken to mean."""

import json
import socket
from datetime import date

import pytest
from defusedxml import ElementTree

from analysis.lending import Stage
from creditapp.registers import ares, isir, transport
from creditapp.registers.budget import Budget
from creditapp.registers.models import RegisterSource
from creditapp.registers.transport import NotChecked
from tests.support.cases import records
from tests.support.registers import (
    HANG_UP,
    ICO,
    ISIR,
    SILENCE,
    TRICKLE,
    activity_path,
    case,
    isir_answer,
    subject,
    subject_path,
)
from tests.support.shared import shared_path

pytestmark = pytest.mark.django_db


def find_proceedings(ico):
    return isir.find_proceedings(ico, Budget(RegisterSource.ISIR))


def find_subject(ico):
    return ares.find_subject(ico, Budget(RegisterSource.ARES))


def recorded(name):
    return shared_path(f"registers/{name}").read_bytes()


def test_isir_is_asked_for_ended_proceedings_too_and_told_only_the_ico(registers):
    registers.answer(ISIR, isir_answer())
    assert find_proceedings(ICO) == ()
    ((headers, body),) = registers.requests[ISIR]
    asked = ElementTree.fromstring(body).find(".//{http://isirws.cca.cz/types/}getIsirWsCuzkDataRequest")
    assert [(child.tag, child.text) for child in asked] == [("ic", ICO), ("filtrAktualniRizeni", "F")]
    assert headers["SOAPAction"] == '""'


@pytest.mark.parametrize(
    ("row", "stage", "since"),
    [
        (case("NEVYRIZENA"), Stage.PETITION, None),
        (case("A STATE OF TOMORROW"), Stage.PETITION, None),
        (case("ÚPADEK", since="2024-03-10"), Stage.INSOLVENT, date(2024, 3, 10)),
        (case("ÚPADEK", since="2024-03-10", until="2025-07-01"), Stage.PETITION, None),
        (case("ZRUŠENO VS", since="2024-03-10", until="2025-07-01"), Stage.PETITION, None),
        (case("VYRIZENA", since="2024-03-10", until="2025-07-01"), Stage.PETITION, None),
        (case("PRAVOMOCNA", since="2024-03-10", until="2025-07-01"), Stage.ENDED, date(2025, 7, 1)),
        (case("OBZIVLA", since="2024-03-10", until="2025-07-01"), Stage.PETITION, None),
        (case("REORGANIZ"), Stage.REORGANISATION, None),
        (case("KONKURS", since="2024-03-10", until="2025-07-01"), Stage.BANKRUPTCY, None),
        (case("ODSKRTNUTA", ico="1234567"), Stage.ENDED, None),
    ],
)
def test_state_and_dates_give_the_stage(registers, row, stage, since):
    registers.answer(ISIR, isir_answer(row, row))
    (found,) = find_proceedings(ICO)
    assert (found.stage, found.since, found.case_number) == (stage, since, "7 INS 123/2024")


def test_a_case_that_the_filter_leaves_out_has_ended_whatever_its_state(registers):
    registers.answer(ISIR, isir_answer(case("ÚPADEK", 1, until="2025-07-01"), case("NEVYRIZENA", 2)))
    registers.current_proceedings = isir_answer(case("NEVYRIZENA", 2))
    assert [found.stage for found in find_proceedings(ICO)] == [Stage.ENDED, Stage.PETITION]


def test_a_failure_of_the_filter_ends_no_case(registers):
    registers.answer(ISIR, isir_answer(case("ÚPADEK")))
    registers.current_proceedings = isir_answer(code="SQL1")
    with pytest.raises(NotChecked):
        find_proceedings(ICO)


def test_every_state_that_the_register_calls_current_is_open_proceedings(registers):
    for state in records("../registers/isir/states.csv"):
        registers.answer(ISIR, isir_answer(case(state["druhStavKonkursu"])))
        is_open = any(found.stage is not Stage.ENDED for found in find_proceedings(ICO))
        assert is_open == (state["returned_by_filtrAktualniRizeni_T"] == "yes"), state


@pytest.mark.parametrize(
    "reply",
    [
        *(isir_answer(code=code) for code in ("WS1", "WS4", "SQL1", "SERVER1")),
        isir_answer(case("KONKURS"), code="WS2"),
        isir_answer(case("KONKURS", ico="87654321")),
        isir_answer(case("ÚPADEK", since="2024-13-45")),
        isir_answer()[:-20],
        "<root><stav><pocetVysledku>0</pocetVysledku></stav></root>",
        "<html><body>Maintenance</body></html>",
        '<!DOCTYPE r [<!ENTITY none "WS2">]><r><stav><kodChyby>&none;</kodChyby></stav></r>',
        '<?xml version="1.0" encoding="unheard-of"?><r/>',
        "",
        (500, isir_answer()),
        (302, ""),
        HANG_UP,
    ],
    ids=lambda reply: str(reply)[-60:],
)
def test_anything_but_the_registers_own_no_record_is_not_checked(registers, reply):
    registers.answer(ISIR, reply)
    with pytest.raises(NotChecked):
        find_proceedings(ICO)
    assert list(registers.requests) == [ISIR]


def test_busy_register_is_tried_again(registers):
    registers.answer(ISIR, (503, ""), HANG_UP, isir_answer())
    assert find_proceedings(ICO) == ()


@pytest.mark.parametrize(("reply", "tries"), [((429, ""), 1), ((503, ""), 3), (HANG_UP, 3), ((400, ""), 1)])
def test_retries_are_bounded(registers, reply, tries):
    registers.answer(ISIR, reply)
    with pytest.raises(NotChecked):
        find_proceedings(ICO)
    assert len(registers.requests[ISIR]) == tries


@pytest.mark.parametrize("reply", [SILENCE, TRICKLE])
def test_register_that_never_finishes_is_given_up(registers, monkeypatch, reply):
    monkeypatch.setattr(transport, "TIMEOUT_SECONDS", 0.1)
    registers.answer(ISIR, reply)
    with pytest.raises(NotChecked, match="could not be reached"):
        find_proceedings(ICO)


def test_register_that_is_down_is_not_checked(settings):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        settings.ISIR_URL = f"http://127.0.0.1:{not_listening.getsockname()[1]}/"
        with pytest.raises(NotChecked, match="could not be reached"):
            find_proceedings(ICO)


def test_oversized_answer_is_dropped(registers):
    registers.answer(ISIR, isir_answer() + " " * transport.LARGEST_ANSWER)
    with pytest.raises(NotChecked):
        find_proceedings(ICO)


@pytest.mark.parametrize(
    ("name", "ico", "stages"),
    [
        ("response_WS2_no_record.xml", ICO, []),
        ("response_konkurs_no_dates_00121100.xml", "00121100", [Stage.BANKRUPTCY]),
        ("response_konkurs_ongoing_25083325.xml", "25083325", [Stage.BANKRUPTCY]),
        ("response_upadek_ended_45795908.xml", "45795908", [Stage.ENDED]),
        ("body_only_reorganiz_27680339.xml", "27680339", [Stage.REORGANISATION]),
    ],
)
def test_recorded_isir_answers(registers, name, ico, stages):
    registers.answer(ISIR, recorded(f"isir/{name}"))
    registers.current_proceedings = isir_answer() if "ended" in name else None
    assert [found.stage for found in find_proceedings(ico)] == stages


@pytest.mark.parametrize(("status", "name"), [(200, "body_only_WS1.xml"), (500, "fault_http500_element_order.xml")])
def test_recorded_isir_errors(registers, status, name):
    registers.answer(ISIR, (status, recorded(f"isir/{name}")))
    with pytest.raises(NotChecked, match="answered with error"):
        find_proceedings(ICO)


@pytest.mark.parametrize(
    ("codes", "activity"),
    [
        ({"czNacePrevazujici2008": "25620", "czNacePrevazujici": "25530"}, (2008, "25.62")),
        ({"czNacePrevazujici": "25530"}, (2025, "25.53")),
    ],
)
def test_ares_gives_name_seat_and_the_main_activity_in_its_edition(registers, codes, activity):
    registers.answer(subject_path(), subject())
    listed = [{"czNacePrevazujici2008": "01110"}, {"primarniZaznam": True, **codes}]
    registers.answer(activity_path(), json.dumps({"zaznamy": listed}))
    found = find_subject(ICO)
    assert (found.name, found.seat) == ("Vzor a syn s.r.o.", "Dlouhá 1, 11000 Praha")
    assert (found.activity.edition, found.activity.code[:5]) == activity


@pytest.mark.parametrize("reply", [(503, ""), '{"zaznamy": []}', '{"zaznamy": [{"czNacePrevazujici": "00"}]}'])
def test_name_and_seat_do_not_wait_for_an_activity(registers, reply):
    registers.answer(subject_path(), subject())
    registers.answer(activity_path(), reply)
    assert find_subject(ICO).activity is None


@pytest.mark.parametrize(
    ("reply", "reason"),
    [
        ((404, '{"kod": "NENALEZENO", "subKod": "VYSTUP_SUBJEKT_NENALEZEN"}'), "knows no company"),
        ((404, "<html>Not found</html>"), "could not be understood"),
        ((400, '{"kod": "CHYBA_VSTUPU"}'), "HTTP 400"),
        (subject(ico="87654321"), "could not be understood"),
        ("[]", "could not be understood"),
        (b"\xff\xfe", "could not be understood"),
    ],
)
def test_ares_failures_are_told_apart(registers, reply, reason):
    registers.answer(subject_path(), reply)
    with pytest.raises(NotChecked, match=reason):
        find_subject(ICO)


@pytest.mark.parametrize(
    "name", ["00006947_state_body", "04786220_as", "06526411_blackfish", "24278815_able", "29725364_new_company"]
)
def test_recorded_ares_answers(registers, name):
    body, ico = recorded(f"ares/subjekt_{name}.json"), name[:8]
    registers.answer(subject_path(ico), body)
    found, expected = find_subject(ico), json.loads(body)
    assert (found.name, found.seat) == (expected["obchodniJmeno"], expected["sidlo"]["textovaAdresa"])
    # These list several activities and mark none as the main one.
    assert (found.activity, found.in_insolvency_register) == (None, False)
