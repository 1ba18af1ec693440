"""The ways in which accounting programs print the same statements."""

from dataclasses import dataclass

BUNDLED_FONTS = ("Libertinus Serif", "New Computer Modern", "DejaVu Sans Mono")


@dataclass(frozen=True)
class Style:
    language: str = "cs"
    scope: str = "P"  # P full, Z small, M micro
    cash_flow: bool = False
    markers: str = "full"  # full, partial, spaced, none
    row_numbers: str = "running"  # running, padded, none
    note_column: bool = False
    formulas: bool = False
    empty_rows: str = "dropped"  # dropped, blank, zero, dash
    shuffled: bool = False
    totals_last: bool = False
    thousands: str = " "
    negatives: str = "-{}"
    negative_adjustments: bool = False
    gross_columns: bool = True
    headers: str = "statutory"  # statutory, dates, years
    repeated_header: bool = True
    side_by_side: bool = False
    ruling: str = "grid"  # grid, horizontal, vertical, totals, none
    stroke: str = "thin"  # thin, thick, dotted, grey
    shading: int | None = None  # the grey of the subtotal rows
    amounts_align: str = "right"
    row_align: str = "horizon"  # top, horizon, bottom
    label_width: float = 1.0  # below 1, more labels wrap
    padding: float = 3.0
    font: str = BUNDLED_FONTS[0]
    font_size: float = 9.0
    within_report: bool = False  # between pages of prose, with tables in the notes

    @classmethod
    def random(cls, rng, fonts=BUNDLED_FONTS):
        def pick(**weights):
            return rng.choices(list(weights), list(weights.values()))[0]

        def sometimes(share):
            return rng.random() < share

        font, side_by_side, headers = rng.choice(fonts), sometimes(0.08), pick(statutory=6, dates=2, years=1)
        return cls(
            language=pick(cs=9, en=1),
            scope=pick(P=7, Z=2, M=1),
            cash_flow=sometimes(0.3),
            markers=pick(full=5, partial=2, spaced=2, none=0.6),
            row_numbers=pick(running=3, padded=3, none=4),
            note_column=sometimes(0.1) and not side_by_side,
            formulas=sometimes(0.3),
            empty_rows=pick(dropped=5, blank=2, zero=2, dash=1),
            shuffled=sometimes(0.1),
            totals_last=sometimes(0.08),
            thousands=rng.choice([" ", " ", " ", ".", ""]),
            negatives=rng.choice(["-{}", "-{}", "- {}", "−{}", "({})", "{}-"]),
            negative_adjustments=sometimes(0.4),
            gross_columns=sometimes(0.85) and not side_by_side,
            headers=headers,
            repeated_header=sometimes(0.75),
            side_by_side=side_by_side,
            ruling=pick(grid=5, horizontal=1.5, vertical=1, totals=1.5, none=1),
            shading=rng.choice([None, None, None, 230, 205, 180, 60]),
            amounts_align=pick(right=9, center=1),
            row_align=pick(top=1, horizon=2, bottom=1),
            label_width=rng.choice([1, 1, 0.8, 0.7]),
            padding=rng.uniform(1.5, 5),
            font=font,
            font_size=rng.uniform(6.5, 7.5) if "Mono" in font or side_by_side else rng.uniform(7, 9.5),
            within_report=sometimes(0.25),
            stroke=pick(thin=5, thick=2, dotted=1, grey=2),
        )

    def number(self, value):
        digits = f"{abs(value):,}".replace(",", self.thousands)
        return (self.negatives.format(digits) if value < 0 else digits).replace(" ", "\u00a0")

    def amount(self, value):
        return self.number(value) if value else {"zero": "0", "dash": "-"}.get(self.empty_rows, "")

    def marker(self, marker):
        parts = marker.split(".")
        if self.markers == "partial" and len(parts) > 2 and parts[-2].isdigit():
            return "".join(f"{part}." for part in parts if part.isdigit())
        return {"none": "", "spaced": marker.replace(".", ". ").strip()}.get(self.markers, marker)
