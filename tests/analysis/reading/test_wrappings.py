import random
from base64 import encodebytes
from contextlib import suppress

import pytest

from analysis.reading import limits
from analysis.reading.wrappings import unwrapped
from analysis.text import RefusedInput
from tests.analysis.reading.pages.pdfs import pdf_of, typed
from tests.analysis.reading.sheets import CLEAN, assert_reads_as_clean, codes, company, figures, refusal, rows_of
from tests.support.office_files import as_xhtml, as_zip
from tests.support.wrapped_files import asic, blank_picture, eml, msg, pdf_with, signed, winmail, zfo

SHEET = CLEAN.encode()
FILES = {"závěrka.csv": SHEET}
UNSIGNED = {
    "eml": eml(FILES),
    "msg": msg(FILES),
    "winmail": eml({"winmail.dat": winmail(FILES)}),
    "forwarded msg": msg({"FW": FILES}),
    "forwarded eml": b"From: a@example.org\nContent-Type: message/rfc822\n\n" + eml(FILES),
    "zip in a mail": eml({"vse.zip": as_zip(FILES)}),
    "same file twice": eml({**FILES, "kopie.csv": SHEET}),
}
SIGNED = {
    "p7m": signed(SHEET),
    "streamed p7m": signed(SHEET, streamed=True),
    "p7m as text": b"-----BEGIN PKCS7-----\n" + encodebytes(signed(SHEET)) + b"-----END PKCS7-----\n",
    "signed twice": signed(signed(SHEET)),
    "zfo": zfo(FILES),
    "asic": asic(FILES),
    "s/mime": eml({**FILES, "smime.p7s": signed(None)}),
    "opaque s/mime": eml({"smime.p7m": signed(eml(FILES))}),
    "signature beside": as_zip({**FILES, "závěrka.csv.p7s": signed(None, streamed=True)}),
    "all in one another": msg({"zprava.zfo": zfo({"vse.zip": as_zip({"a.p7m": signed(SHEET)})})}),
}


@pytest.mark.parametrize("content", UNSIGNED.values(), ids=UNSIGNED)
def test_what_is_inside_is_read(content):
    assert_reads_as_clean(content)


@pytest.mark.parametrize("content", SIGNED.values(), ids=SIGNED)
def test_a_signature_is_said_not_to_be_verified(content):
    assert figures(content, "total_assets", "net_profit") == (10000, -1200)
    assert codes(content) == {"signature_not_verified"}


def test_a_pdf_is_read_with_its_attachments():
    assert_reads_as_clean(pdf_with({**FILES, "print.joboptions": b"<< /Quality 1 >>"}))
    assert_reads_as_clean(pdf_of(typed("Pruvodni dopis"), pinned={"zaverka.csv": SHEET}))


@pytest.mark.parametrize("wrap", [eml, msg, winmail, zfo, asic])
def test_a_file_keeps_its_name(wrap):
    assert [each.name for each in unwrapped(wrap(FILES), "zprava")] == ["závěrka.csv"]


def test_a_signed_file_loses_only_its_suffix():
    assert [each.name for each in unwrapped(signed(SHEET), "a.csv.P7M")] == ["a.csv"]


@pytest.mark.parametrize("wrap", [eml, msg])
def test_logos_and_visiting_cards_are_passed_over(wrap):
    trimmings = {"image001.png": blank_picture(600, 120), "logo.gif": b"GIF89a\0\0", "ja.vcf": b"BEGIN:VCARD"}
    assert_reads_as_clean(wrap(trimmings | FILES))


def test_a_photograph_in_a_mail_is_never_passed_over_in_silence():
    banner, photograph = (unwrapped(eml({"a.png": blank_picture(side, side)}), "")[0] for side in (800, 2000))
    assert (banner.incidental, photograph.incidental) == (True, False)


def test_a_table_pasted_into_the_text_of_a_mail_is_read():
    assert_reads_as_clean(eml({}, html=as_xhtml(rows_of(CLEAN)).decode()))


def test_an_attachment_that_cannot_be_read_is_named():
    [finding] = company(eml({**FILES, "loni.zfo": zfo(FILES)[:500]})).findings
    assert "loni.zfo was left out: The file is damaged" in finding.message.en


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (eml({}), "no attachment"),
        (msg({"logo.png": blank_picture(90, 90)}), "no attachment"),
        (zfo({}), "no attachment"),
        (signed(None), "only a signature"),
        (signed(SHEET, kind=3), "encrypted"),
        (eml({"smime.p7m": signed(SHEET, kind=3)}), "encrypted"),
        (eml(FILES)[:-300], "cut short"),
        (msg(FILES)[:1500], "cut short"),
        (winmail(FILES)[:-50], "cut short"),
        (signed(SHEET)[:-200], "cut short"),
        (zfo(FILES)[:-200], "cut short"),
        (eml({f"{number}.csv": b"a" for number in range(51)}), "50 files"),
        (eml({f"{n}.zfo": zfo({f"{m}.csv": b"a" for m in range(9)}) for n in range(6)}), "50 files"),
        (b"From: a\nTo: b\n" + b"Content-Type: message/rfc822\n\n" * 2000, "parts of a message"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(content, named):
    assert named in refusal(content)


def test_wrappings_end_at_a_depth():
    content = SHEET
    for _ in range(limits.MOST_WRAPPING_DEPTH + 1):
        content = signed(content)
    assert "within one another" in refusal(content)


def test_all_layers_share_one_allowance_of_bytes(monkeypatch):
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", 3 * len(SHEET))
    assert "unpacked" in refusal(eml({"a.zfo": zfo(FILES)}))


@pytest.mark.parametrize("content", [eml(FILES), msg(FILES), winmail(FILES), zfo(FILES), signed(SHEET)], ids=len)
def test_damage_is_never_a_crash(content):
    chance = random.Random(1)
    for _ in range(150):
        damaged = bytearray(content)
        for _ in range(4):
            damaged[chance.randrange(chance.choice((80, len(content))))] = chance.randrange(256)
        with suppress(RefusedInput):
            assert all(isinstance(each.data, bytes) for each in unwrapped(bytes(damaged), "a") or ())
