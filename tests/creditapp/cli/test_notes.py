import json

import pytest

from creditapp.cli import main
from tests.generator import statement_pdf
from tests.generator.auditors import auditors_blocks
from tests.generator.notes import blocks_of, notes_blocks, notes_docx, notes_pdf
from tests.support.office_files import as_zip

NOTES = notes_blocks("""
    Závazky po splatnosti činí 12 tis. Kč.
    Soudní spor s pronajímatelem byl ukončen smírem.
    # Úvěry
    Banka | Zůstatek
    Komerční banka | 90
""")


@pytest.fixture
def run(tmp_path, capsys):
    def command(name, files, *options):
        for file, content in files.items():
            (tmp_path / file).write_bytes(content)
        return main([name, *(str(tmp_path / file) for file in files), *options]), *capsys.readouterr()

    return command


def test_notes_alone_are_refused_only_without_the_flag(run):
    files = {"priloha.docx": notes_docx(NOTES)}

    status, output, _ = run("read", files, "--notes", "--format", "json")
    result = json.loads(output)

    assert (status, run("read", files)[0]) == (0, 2)
    assert (result["company"], result["periods"]) == ({"name": "Vzor s.r.o.", "ico": "12345679"}, [])
    assert [(fact["key"], fact["value"], fact["end"], fact["page"]) for fact in result["facts"]] == [
        ("overdue_payables", 12, "2024-12-31", 1)
    ]
    assert [fact["key"] for fact in result["unsure_facts"]] == ["litigation"]
    assert [(loan["lender"], loan["kind"], loan["balance"], loan["limit"]) for loan in result["loans"]] == [
        ("Komerční banka", "term_loan", 90, None)
    ]


def test_a_file_that_is_no_part_of_a_report_is_still_refused(run):
    status, _, errors = run("read", {"dopis.pdf": notes_pdf(["Dobrý den, posíláme pozvánku."])}, "--notes")

    assert (status, errors.count("\n")) == (2, 1)


@pytest.mark.slow
def test_notes_in_an_archive_are_checked_against_the_statements_beside_them(run):
    archive = as_zip({"vykazy.pdf": statement_pdf(), "priloha.pdf": notes_pdf(NOTES)})

    (fact,) = json.loads(run("read", {"zaverka.zip": archive}, "--notes", "--format", "json")[1])["facts"]

    assert (fact["file"], fact["check"]["passed"]) == ("priloha.pdf", True)


@pytest.mark.slow
def test_another_companys_notes_are_left_out(run):
    theirs = blocks_of("# Příloha v účetní závěrce\nIČO: 25596641\nZávazky po splatnosti činí 12 tis. Kč.")

    _, output, _ = run("read", {"a.pdf": statement_pdf(), "b.docx": notes_docx(theirs)}, "--notes", "--format", "json")
    result = json.loads(output)

    assert result["facts"] == []
    assert "file_left_out" in [finding["code"] for finding in result["findings"]]


@pytest.mark.slow
def test_an_adverse_opinion_reaches_the_loan(run):
    files = {"vykazy.pdf": statement_pdf(), "audit.pdf": notes_pdf(auditors_blocks("adverse"))}
    loan = ("--loan", "100000", "--rate", "6", "--months", "36", "--on", "2025-03-01", "--format", "json")

    with_notes = json.loads(run("analyse", files, "--notes", *loan)[1])["loan"]
    without = json.loads(run("analyse", {"vykazy.pdf": files["vykazy.pdf"]}, *loan)[1])["loan"]

    assert with_notes["recommendation"] == "refer"
    assert "opinion" in str(with_notes["rules"])
    assert "opinion" not in str(without["rules"])


def test_the_table_for_people_quotes_each_fact(run):
    _, output, _ = run("read", {"priloha.docx": notes_docx(NOTES)}, "--notes")

    assert "Overdue payables: 12 (page 1)\n    “Závazky po splatnosti činí 12 tis. Kč.”" in output
    assert "Litigation: unsure" in output
