"""Prints the demo's scanned report and trial balance: python -m tests.generator.demo_files YEAR"""

import io
import sys
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import pypdfium2 as pdfium

from creditapp.demo.made_up import REPORTING, YEARLY_REPAYMENT
from tests.generator.company import Company
from tests.generator.notes import blocks_of, notes_pdf
from tests.generator.printing import print_report
from tests.generator.scanner import Scanner
from tests.generator.style import Style
from tests.generator.trial_balances import TrialBalance

FOLDER = Path(__file__).parents[2] / "creditapp/demo/statements"
*CLOSED_YEARS, HALF_YEAR = REPORTING.years(last_months=6)
NO_ICO = "nepřiděleno"
HEADER = "Smyšlená ukázka: společnost, auditor i všechna čísla jsou vymyšlené."
WRITTEN_OFF = {"buildings": 0.45, "equipment": 1.1}  # as shares of the net amount
# Number, name, line, and 1 for a debit balance or -1 for a credit one.
ACCOUNTS = [
    ("021000", "Stavby", "buildings", 1),
    ("022000", "Stroje a zařízení", "equipment", 1),
    ("031000", "Pozemky", "land", 1),
    ("081000", "Oprávky ke stavbám", "buildings_written_off", -1),
    ("082000", "Oprávky ke strojům", "equipment_written_off", -1),
    ("112000", "Materiál na skladě", "materials", 1),
    ("211000", "Pokladna", "cash_in_hand", 1),
    ("221000", "Běžný účet", "bank_accounts", 1),
    ("231000", "Krátkodobé úvěry", "short_term_bank_loans", -1),
    ("311000", "Odběratelé", "short_term_trade_receivables", 1),
    ("321000", "Dodavatelé", "short_term_trade_payables", -1),
    ("331000", "Zaměstnanci", "employee_payables", -1),
    ("336000", "Zúčtování s institucemi SZ a ZP", "social_security_payables", -1),
    ("343000", "Daň z přidané hodnoty", "tax_payables", -1),
    ("381000", "Náklady příštích období", "prepaid_expenses", 1),
    ("411000", "Základní kapitál", "registered_capital", -1),
    ("428000", "Nerozdělený zisk minulých let", "retained_profit_or_loss", -1),
    ("461000", "Investiční úvěr", "long_term_bank_loans", -1),
    ("501000", "Spotřeba materiálu", "materials_and_energy", 1),
    ("518000", "Ostatní služby", "services", 1),
    ("521000", "Mzdové náklady", "wages", 1),
    ("524000", "Zákonné sociální pojištění", "social_security_costs", 1),
    ("538000", "Ostatní daně a poplatky", "taxes_and_fees", 1),
    ("551000", "Odpisy", "permanent_fixed_asset_adjustments", 1),
    ("562000", "Úroky", "other_interest_expense", 1),
    ("591000", "Daň z příjmů splatná", "current_tax", 1),
    ("601000", "Tržby za výrobky", "product_sales", -1),
]


def _written_off(figures):
    return {key: round(share * figures[key]) for key, share in WRITTEN_OFF.items()}


@dataclass(frozen=True)
class Reporting(Company):
    year: int = 0

    def net(self, year):
        return dict.fromkeys(self.lines, 0) | CLOSED_YEARS[year - self.year - 1]

    def adjustments(self, year):
        return self._totals(dict.fromkeys(self._leaves(), 0) | _written_off(self.net(year)))


class HalfYear(TrialBalance):
    def accounts(self):
        last = CLOSED_YEARS[-1]
        carried = last | {"retained_profit_or_loss": last["retained_profit_or_loss"] + last["current_year_result"]}
        before, after = _as_booked(carried), _as_booked(HALF_YEAR)
        for number, name, line, sign in ACCOUNTS:
            opening = 0 if number[0] in "56" else sign * before[line] * 100_000
            change = sign * after[line] * 100_000 - opening
            if opening or change:
                yield number, name, line, opening, max(change, 0), max(-change, 0)

    def title(self):
        name, company, (period, _printed_on) = super().title()
        return [name, company, [period], [HEADER]]


def _as_booked(figures):
    written_off = _written_off(figures)
    gross = {key: figures[key] + amount for key, amount in written_off.items()}
    return figures | gross | {f"{key}_written_off": amount for key, amount in written_off.items()}


def _auditors_report(year):
    return f"""
        # Zpráva nezávislého auditora
        Společníkům společnosti {REPORTING.name}
        # Výrok auditora
        Provedli jsme audit přiložené účetní závěrky společnosti {REPORTING.name} za rok končící 31. 12. {year}.
        Podle našeho názoru účetní závěrka podává věrný a poctivý obraz aktiv a pasiv společnosti k 31. 12. {year} \
a nákladů, výnosů a výsledku jejího hospodaření v souladu s českými účetními předpisy.
        # Základ pro výrok
        Domníváme se, že shromážděné důkazní informace jsou dostatečným základem pro náš výrok.
        # Odpovědnost jednatele za účetní závěrku
        Jednatel odpovídá za sestavení účetní závěrky a za posouzení, zda je společnost schopna nepřetržitě trvat.
        Smyšlený audit s.r.o., dne 24. 4. {year + 1}
    """


def _notes(year):
    figures, number = CLOSED_YEARS[-1], Style().number
    long_term, short_term = figures["long_term_bank_loans"], figures["short_term_bank_loans"]
    instalments = round(YEARLY_REPAYMENT * long_term)
    return f"""
        # Příloha v účetní závěrce
        Název: {REPORTING.name}
        Rozvahový den: 31. 12. {year}
        Částky jsou uvedeny v tisících Kč, není-li řečeno jinak.
        # 1. Popis společnosti
        Hlavním předmětem činnosti je obrábění přesných dílů pro výrobce zemědělských strojů.
        # 2. Zaměstnanci
        Průměrný přepočtený počet zaměstnanců v roce {year} činil 57.
        # 3. Pohledávky a závazky
        Pohledávky po lhůtě splatnosti činí k 31. 12. {year} celkem 1 840 tis. Kč.
        Závazky po lhůtě splatnosti činí k 31. 12. {year} celkem 312 tis. Kč.
        Společnost nemá žádné splatné nedoplatky na daních ani na sociálním a zdravotním pojištění.
        # 4. Bankovní úvěry
        Věřitel | Druh úvěru | Sazba | Splatnost | Zůstatek k 31. 12. {year}
        Smyšlená banka, a.s. | investiční | 6,0 % | 31. 12. {year + 10} | {number(long_term)}
        Smyšlená banka, a.s. | kontokorent | 6,0 % | 30. 11. {year + 1} | {number(short_term)}
        Celkem | | | | {number(long_term + short_term)}
        Splátky úvěrů splatné v roce {year + 1} činí {number(instalments)} tis. Kč.
        Investiční úvěr je zajištěn zástavním právem k výrobní hale.
        # 5. Další skutečnosti
        Společnost neposkytla žádná ručení a není účastníkem žádného soudního sporu.
        Po rozvahovém dni nenastaly žádné významné události.
    """


def report_pdf(year):
    """With its text, before the scanner."""
    company = Reporting(REPORTING.name, NO_ICO, year=year)
    statements = print_report(company, year, Style(font_size=9.5, padding=3.2)).pdf
    audit, notes = (
        notes_pdf(blocks_of(text), header=HEADER, size=11) for text in (_auditors_report(year), _notes(year))
    )
    whole, content = pdfium.PdfDocument.new(), io.BytesIO()
    for part in (audit, statements, notes):
        whole.import_pages(pdfium.PdfDocument(part))
    whole.save(content)
    return content.getvalue()


def main(year):
    scanner = Scanner(dpi=300, skew=0.5, black_and_white=True, dithered=False, seed=2)
    (FOLDER / "made-up-annual-report.pdf").write_bytes(scanner.scan(report_pdf(year)))
    half_year = HalfYear(REPORTING.name, NO_ICO, date(year + 1, 6, 30))
    (FOLDER / "made-up-trial-balance.csv").write_bytes(half_year.csv())


if __name__ == "__main__":
    main(int(sys.argv[1]))
