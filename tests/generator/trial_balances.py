"""A made-up company's trial balance, as accounting programs export and print it."""

import csv
import io
import json
from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from random import Random

import typst
import xlsxwriter

# Number, name, closing balance as a share of the company's size with debits positive, and the line it belongs on.
ACCOUNTS = [
    ("013000", "Software", 0.02, "software"),
    ("021100", "Budovy", 0.31, "buildings"),
    ("022100", "Stroje a zařízení", 0.28, "equipment"),
    ("022200", "Dopravní prostředky", 0.06, "equipment"),
    ("031000", "Pozemky", 0.04, "land"),
    ("073000", "Oprávky k softwaru", -0.012, "software"),
    ("081100", "Oprávky k budovám", -0.09, "buildings"),
    ("082100", "Oprávky k hmotným movitým věcem a jejich souborům", -0.17, "equipment"),
    ("112000", "Materiál na skladě", 0.09, "materials"),
    ("132000", "Zboží na skladě", 0.05, "goods_for_resale"),
    ("211000", "Pokladna", 0.002, "cash_in_hand"),
    ("221001", "Běžný účet CZK", 0.07, "bank_accounts"),
    ("221002", "Kontokorent", -0.03, "short_term_bank_loans"),
    ("231000", "Krátkodobé úvěry", -0.04, "short_term_bank_loans"),
    ("311100", "Odběratelé tuzemsko", 0.21, "short_term_trade_receivables"),
    ("311200", "Odběratelé EU", 0.05, "short_term_trade_receivables"),
    ("321000", "Dodavatelé", -0.14, "short_term_trade_payables"),
    ("331000", "Zaměstnanci", -0.012, "employee_payables"),
    ("336000", "Zúčtování s institucemi SZ a ZP", -0.007, "social_security_payables"),
    ("341000", "Daň z příjmů", 0.006, "tax_receivables"),
    ("343121", "DPH na vstupu 21", 0.03, "tax_payables"),
    ("343221", "DPH na výstupu 21 %", -0.045, "tax_payables"),
    ("365000", "Zápůjčka od společníka", -0.05, "short_term_shareholder_payables"),
    ("381000", "Náklady příštích období", 0.004, "prepaid_expenses"),
    ("391000", "Opravná položka k pohledávkám", -0.005, "short_term_trade_receivables"),
    ("411000", "Základní kapitál", -0.02, "registered_capital"),
    ("428000", "Nerozdělený zisk minulých let", None, "retained_profit_or_loss"),
    ("461000", "Úvěr 2021", -0.15, "long_term_bank_loans"),
    ("501000", "Spotřeba materiálu", 0.5, "materials_and_energy"),
    ("504000", "Prodané zboží", 0.12, "cost_of_goods_sold"),
    ("518100", "Nájemné", 0.04, "services"),
    ("518200", "Ostatní služby", 0.16, "services"),
    ("521000", "Mzdové náklady", 0.24, "wages"),
    ("524000", "Zákonné sociální pojištění", 0.08, "social_security_costs"),
    ("551000", "Odpisy", 0.05, "permanent_fixed_asset_adjustments"),
    ("562000", "Úroky", 0.009, "other_interest_expense"),
    ("591000", "Daň z příjmů splatná", 0.02, "current_tax"),
    ("601000", "Tržby za výrobky", -0.95, "product_sales"),
    ("602000", "Tržby za služby", -0.25, "product_sales"),
    ("604000", "Tržby za zboží", -0.16, "goods_sales"),
]
CREDIT_LINES = ("loans", "payables", "capital", "retained", "sales")
CREDIT_ACCOUNTS = ("07", "08", "23", "32", "33", "34", "36", "39", "4", "6")
# The heads of the amount columns, in one or two rows, and what stands under them.
LAYOUTS = {
    "pohoda": (
        [["Počáteční stav", "Obraty MD", "Obraty D", "Obraty rozdíl", "Koncový stav"]],
        lambda o, d, c, _: [o, d, c, d - c, o + d - c],
    ),
    "money_sides": (
        [["Počáteční stav", "", "Obrat", "", "Konečný stav", ""], ["MD", "Dal"] * 3],
        lambda o, d, c, _: [max(o, 0), max(-o, 0), d, c, max(o + d - c, 0), max(c - d - o, 0)],
    ),
    "money_net": ([["Počáteční stav", "Obrat", "Zůstatek"]], lambda o, d, c, _: [o, d - c, o + d - c]),
    "helios": (
        [["Poč. stav", "MD období", "Dal období", "MD celkem", "Dal celkem", "Zůstatek"]],
        lambda o, d, c, _: [o, d // 5, c // 7, d, c, o + d - c],
    ),
    "abra": (
        [["pocatekMd", "pocatekDal", "obratMdVyb", "obratDalVyb", "zustatekMd", "zustatekDal", "zustatek"]],
        lambda o, d, c, _: [max(o, 0), max(-o, 0), d, c, max(o + d - c, 0), max(c - d - o, 0), o + d - c],
    ),
    "unsigned": (
        [["Počáteční stav", "Obrat MD", "Obrat Dal", "Konečný stav"]],
        lambda o, d, c, sign: [sign * o, d, c, sign * (o + d - c)],
    ),
    "balances": (
        [["Zůstatek MD", "Zůstatek Dal"]],
        lambda o, d, c, _: [max(o + d - c, 0), max(c - d - o, 0)],
    ),
}


@dataclass(frozen=True)
class TrialBalance:
    name: str = "Vzor s.r.o."
    ico: str = "12345679"
    end: date = date(2025, 6, 30)
    seed: int = 1
    size: int = 90_000_000  # crowns
    without: tuple = ()  # accounts that have not been booked yet
    layout: str = "pohoda"
    separator: str = ""  # between the synthetic and the analytic account
    synthetic_rows: bool = False
    class_totals: bool = True
    zeros: str = "0,00"
    negatives: str = "-{}"
    thousands: str = " "

    @classmethod
    def seeded(cls, seed):
        rng = Random(seed)
        return cls(
            seed=seed,
            size=int(10 ** rng.uniform(6, 9)),
            layout=list(LAYOUTS)[seed % len(LAYOUTS)],
            separator=rng.choice(["", "", ".", " ", "-"]),
            synthetic_rows=rng.random() < 0.4,
            class_totals=rng.random() < 0.7,
            zeros=rng.choice(["0,00", ""]),
            negatives=rng.choice(["-{}", "-{}", "{}-"]),
            thousands=rng.choice([" ", " ", ".", ""]),
        )

    def accounts(self):
        """Number, name, line, and in haléře the opening balance, debits and credits."""
        rng, booked = Random(self.seed), [each for each in ACCOUNTS if each[0][:3] not in self.without]
        closing, opening = {}, {}
        for number, _, share, _ in booked:
            is_result = number[0] in "56"
            scale = 100 * self.size * (self.end.month / 12 if is_result else 1)
            closing[number] = round((share or 0) * scale * rng.uniform(0.97, 1.03))
            is_still = number[:3] in ("021", "031", "073", "411", "365")
            opening[number] = 0 if is_result else round(closing[number] * (1 if is_still else rng.uniform(0.7, 1.2)))
        closing["428000"], opening["428000"] = -sum(closing.values()), -sum(opening.values())
        for number, name, _, line in booked:
            change = closing[number] - opening[number]
            both = round(abs(change) * rng.uniform(1, 9)) if number[0] in "123" else 0
            yield number, name, line, opening[number], both + max(change, 0), both + max(-change, 0)

    def figures(self):
        """The right amounts of the lines that have accounts, and the profit, in thousands."""
        lines = defaultdict(Decimal)
        for number, _, line, opening, debits, credits in self.accounts():
            balance = Decimal(opening + debits - credits) / 100_000
            lines[line] += -balance if any(word in line for word in CREDIT_LINES) else balance
            lines["net_profit"] -= balance if number[0] in "56" else 0
        return dict(lines)

    def rows(self):
        """Number, name and amounts in haléře, with the subtotals."""
        columns, rows = LAYOUTS[self.layout][1], []
        printed = [
            (number, name, columns(*amounts, -1 if number.startswith(CREDIT_ACCOUNTS) else 1))
            for number, name, _, *amounts in self.accounts()
        ]

        def total(prefix):
            return [sum(each) for each in zip(*(row[2] for row in printed if row[0].startswith(prefix)), strict=True)]

        for (number, name, amounts), following in zip(printed, [*printed[1:], ("x" * 3,)], strict=True):
            rows.append([f"{number[:3]}{self.separator}{number[3:]}", name, *amounts])
            if self.synthetic_rows and following[0][:3] != number[:3]:
                rows.append([number[:3], name, *total(number[:3])])
            if self.class_totals and following[0][0] != number[0]:
                rows.append(["", f"Třída {number[0]} celkem", *total(number[0])])
        return [*rows, ["", "Celkem", *total("")]]

    def title(self):
        period = f"Období: 01.01.{self.end.year} - {self.end:%d.%m.%Y}"
        return [["Obratová předvaha"], [self.name, f"IČ: {self.ico}"], [period, f"Tisk: 14.01.{self.end.year + 1}"]]

    def heads(self):
        first, *rest = LAYOUTS[self.layout][0]
        return [["Účet", "Název účtu", *first], *(["", "", *row] for row in rest)]

    def texts(self):
        return [[number, name, *map(self._amount, amounts)] for number, name, *amounts in self.rows()]

    def _amount(self, halere):
        digits = f"{abs(halere) // 100:,}".replace(",", self.thousands) + f",{abs(halere) % 100:02}"
        return self.zeros if not halere else self.negatives.format(digits) if halere < 0 else digits

    def csv(self):
        text = io.StringIO()
        csv.writer(text, delimiter=";").writerows([*self.title(), *self.heads(), *self.texts()])
        return text.getvalue().encode("cp1250")

    def xlsx(self):
        """With account numbers as numbers where they can be, which loses their leading zeros."""
        content = io.BytesIO()
        rows = [[int(n) if n.isdigit() else n, name, *(a / 100 for a in amounts)] for n, name, *amounts in self.rows()]
        with xlsxwriter.Workbook(content) as book:
            sheet = book.add_worksheet()
            for index, row in enumerate([*self.title(), *self.heads(), *rows]):
                sheet.write_row(index, 0, row)
        return content.getvalue()

    def pdf(self, font="Libertinus Serif"):
        data = {"title": self.title(), "heads": self.heads(), "rows": self.texts(), "font": font}
        source = str(Path(__file__).with_name("trial_balance.typ"))
        return typst.compile(source, sys_inputs={"sheet": json.dumps(data)}, ignore_system_fonts=True)
