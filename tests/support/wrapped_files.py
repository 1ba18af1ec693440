"""Files put into the wrappings that they arrive in, each written from its format's description."""

import io
import struct
from base64 import encodebytes
from email.message import EmailMessage

import pypdfium2 as pdfium
from PIL import Image

from tests.support.office_files import as_zip

_PKCS7 = b"\x2a\x86\x48\x86\xf7\x0d\x01\x07"
_SECTOR, _END_OF_CHAIN, _FREE, _FAT = 512, 0xFFFFFFFE, 0xFFFFFFFF, 0xFFFFFFFD


def blank_picture(width, height):
    png = io.BytesIO()
    Image.new("L", (width, height), "white").save(png, "PNG")
    return png.getvalue()


def eml(files, html=None):
    message = EmailMessage()
    message["From"], message["Subject"] = "ucetni@example.org", "Výkazy"
    message.set_content("Dobrý den, posíláme výkazy.")
    if html:
        message.add_alternative(html, subtype="html")
    for name, data in files.items():
        message.add_attachment(data, "application", "octet-stream", filename=name)
    return message.as_bytes()


def signed(content, *, streamed=False, kind=2):
    """CMS with no signer. Streamed, it has no lengths and its content comes in pieces; None is a detached signature."""

    def element(tag, *parts):
        body = b"".join(parts)
        if streamed and tag & 0x20:
            return bytes([tag, 0x80]) + body + b"\0\0"
        return bytes([tag]) + (bytes([len(body)]) if len(body) < 128 else b"\x84" + len(body).to_bytes(4)) + body

    inside = []
    if content is not None:
        pieces = (element(0x04, content[at : at + 100]) for at in range(0, len(content), 100))
        inside = [element(0xA0, element(0x24, *pieces) if streamed else element(0x04, content))]
    digests = element(0x31, element(0x30, element(0x06, b"\x60\x86\x48\x01\x65\x03\x04\x02\x01")))
    data = element(0x30, element(0x02, b"\x01"), digests, element(0x30, element(6, _PKCS7 + b"\x01"), *inside), b"1\0")
    return element(0x30, element(0x06, _PKCS7 + bytes([kind])), element(0xA0, data))


def zfo(files):
    listed = "".join(
        f'<p:dmFile dmFileDescr="{name}">'
        f"<p:dmEncodedContent>{encodebytes(data).decode()}</p:dmEncodedContent></p:dmFile>"
        for name, data in files.items()
    )
    message = f'<p:dmDm xmlns:p="http://isds.czechpoint.cz/v20"><p:dmFiles>{listed}</p:dmFiles></p:dmDm>'
    return signed(message.encode(), streamed=True)


def asic(files):
    return as_zip({"mimetype": b"application/vnd.etsi.asic-e+zip", **files, "META-INF/signatures0.xml": b"<a/>"})


def receipt(content):
    return signed(f'<Pisemnost><Data>{content.hex().upper()}</Data><Podani Cislo="1"/></Pisemnost>'.encode())


def pdf_with(files, pdf=None):
    document = pdfium.PdfDocument(pdf) if pdf else pdfium.PdfDocument.new()
    if not pdf:
        document.new_page(595, 842)
    for name, data in files.items():
        document.new_attachment(name).set_data(data)
    saved = io.BytesIO()
    document.save(saved)
    document.close()
    return saved.getvalue()


def winmail(files):
    def attribute(key, value):
        return struct.pack("<BII", 2, key, len(value)) + value + struct.pack("<H", sum(value) % 65536)

    return b"\x78\x9f\x3e\x22\x01\x00" + b"".join(
        attribute(0x00018010, name.encode("cp1250") + b"\0") + attribute(0x0006800F, data)
        for name, data in files.items()
    )


def msg(files):
    """Outlook's message. A dict in place of a file's bytes is an attached message with those files."""
    return _compound_file(_message(files))


def _message(files):
    streams = {"__substg1.0_0037001F": "Výkazy".encode("utf-16-le")}
    for number, (name, data) in enumerate(files.items()):
        content = {"__substg1.0_3701000D": _message(data)} if isinstance(data, dict) else {"__substg1.0_37010102": data}
        streams[f"__attach_version1.0_#{number:08X}"] = {"__substg1.0_3707001F": name.encode("utf-16-le"), **content}
    return streams


def _compound_file(tree):
    """[MS-CFB] version 3, of at most 64 kB."""
    fat, sectors, mini_fat, mini_sectors, entries = [_FAT], bytearray(), [], bytearray(), []

    def stored(data, table, space, size):
        first, count = len(table), -(-len(data) // size)
        table += [*range(first + 1, first + count), _END_OF_CHAIN][:count]
        space += data.ljust(count * size, b"\0")
        return first if count else _END_OF_CHAIN

    def listed(children):
        previous = _FREE
        for name, value in children.items():
            if isinstance(value, dict):
                entry = [name, 1, previous, listed(value), 0, 0]
            else:
                where = (mini_fat, mini_sectors, 64) if len(value) < 4096 else (fat, sectors, _SECTOR)
                entry = [name, 2, previous, _FREE, stored(value, *where), len(value)]
            entries.append(entry)
            previous = len(entries)
        return previous

    def packed(numbers, count):
        return struct.pack(f"<{count}I", *numbers, *[_FREE] * (count - len(numbers)))

    root = ["Root Entry", 5, _FREE, listed(tree), stored(mini_sectors, fat, sectors, _SECTOR), len(mini_sectors)]
    directory = b"".join(
        struct.pack("<64sHBB3I36xIQ", name.encode("utf-16-le"), 2 * len(name) + 2, kind, 1, left, _FREE, *rest)
        for name, kind, left, *rest in (root, *entries)
    )
    first_mini, first = (stored(part, fat, sectors, _SECTOR) for part in (packed(mini_fat, 128), directory))
    counts = struct.pack("<5H6x9I", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, first, 0, 4096, first_mini, 1, _END_OF_CHAIN, 0)
    return b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(16) + counts + packed([0], 109) + packed(fat, 128) + sectors
