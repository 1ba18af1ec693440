"""What each rule says when it is not met, as a sentence of a credit memo. A check may word its own."""

from analysis.text import Text

_AS_IT_STANDS = Text.same("{figure}.")
_LEVERAGE = Text(
    "With the request, net debt is {figure} times sustainable EBITDA; the limit is {limit}.",
    "Čistý dluh včetně žádosti dosahuje {figure}násobku udržitelné EBITDA; limit je {limit}.",
)

FINDINGS: dict[str, Text] = {
    "bankruptcy": Text(
        "{figure}: the policy allows no new loan.", "{figure}: poskytnutí nového úvěru politika nepřipouští."
    ),
    "insolvent": Text(
        "{figure}, and no reorganisation has been permitted.", "{figure} a reorganizace nebyla povolena."
    ),
    "reorganisation": Text(
        "{figure}: a loan is possible only as credit financing under § 357 of the Insolvency Act.",
        "{figure}: úvěr je možný jen jako úvěrové financování podle § 357 insolvenčního zákona.",
    ),
    "petition": _AS_IT_STANDS,
    "loss_without_equity": Text(
        "Equity is negative and operations earn nothing ({figure}).",
        "Vlastní kapitál je záporný a provoz nevydělává ({figure}).",
    ),
    "cover_minimum": Text(
        "Debt service cover is {figure}, below the minimum of {limit}.",
        "Krytí dluhové služby činí {figure}, tedy méně než minimum {limit}.",
    ),
    "cover_target": Text(
        "Debt service cover is {figure}; the policy asks for at least {limit}.",
        "Krytí dluhové služby činí {figure}; politika požaduje nejméně {limit}.",
    ),
    "distress_and_peers": Text(
        "The leading models signal distress, and the company lags its industry (grade {figure}, limit {limit}).",
        "Hlavní modely signalizují ohrožení a společnost zaostává za odvětvím (známka {figure}, limit {limit}).",
    ),
    "leverage_maximum": _LEVERAGE,
    "leverage": _LEVERAGE,
    "net_worth": Text(
        "The request is {figure} times tangible net worth; the limit is {limit}.",
        "Žádost dosahuje {figure}násobku hmotného vlastního kapitálu; limit je {limit}.",
    ),
    "till_cash": Text(
        "Excess cash in hand makes up {figure} of assets; the limit is {limit}.",
        "Nadměrná hotovost v pokladně tvoří {figure} aktiv; limit je {limit}.",
    ),
    "risk_grade_e": Text(
        "Risk grade {figure} is below the lowest acceptable, which is D.",
        "Rizikový stupeň {figure} je horší než nejhorší přípustný stupeň D.",
    ),
    "risk_grade_d": Text(
        "Risk grade {figure} is below the target of A to C.", "Rizikový stupeň {figure} je horší než cílové A až C."
    ),
    "negative_equity": Text("Equity is negative ({figure}).", "Vlastní kapitál je záporný ({figure})."),
    "line_to_sales": Text(
        "The line equals {figure} of a year's sales; the limit is {limit}.",
        "Požadovaný rámec odpovídá {figure} ročních tržeb; limit je {limit}.",
    ),
    "line_need": Text(
        "The line exceeds the working capital need and equals {figure} of sales; without a need, the limit is {limit}.",
        "Rámec přesahuje potřebu pracovního kapitálu a odpovídá {figure} tržeb; bez doložené potřeby je limit {limit}.",
    ),
    "statement_age": Text(
        "The latest statements are {figure} old; the policy accepts {limit}.",
        "Poslední účetní závěrka je stará {figure}; politika připouští {limit}.",
    ),
    "statement_errors": Text(
        "The sums in the latest statements do not agree.", "Součty v posledních výkazech nesouhlasí."
    ),
    "own_statements": Text(
        "The company's own closed statements are missing ({figure}).",
        "Chybí řádná účetní závěrka společnosti (výkazy jsou {figure}).",
    ),
    "audit_opinion": Text(
        "The auditor did not confirm the statements ({figure}).", "Auditor účetní závěrku nepotvrdil ({figure})."
    ),
    "going_concern": Text(
        "The report doubts that the company can continue as a going concern.",
        "Zpráva uvádí nejistotu ohledně nepřetržitého trvání společnosti.",
    ),
    "state_arrears": Text(
        "The company is in arrears with tax or insurance.", "Společnost má nedoplatky na daních nebo pojistném."
    ),
    "overdue_debt": Text("A loan or lease is overdue ({figure}).", "Úvěr nebo leasing je po splatnosti ({figure})."),
    "covenant_breach": Text(
        "A covenant of a granted loan is breached, and the breach is unresolved.",
        "Kovenant poskytnutého úvěru je porušen a porušení není vyřešeno.",
    ),
    "projected_cash": Text(
        "After tax, investment and instalments, cash runs out {figure} of the projection.",
        "Po daních, investicích a splátkách dojdou společnosti peníze {figure} projekce.",
    ),
    "equity_ratio": Text(
        "Equity is {figure} of assets; the policy asks for at least {limit}.",
        "Vlastní kapitál činí {figure} aktiv; politika požaduje nejméně {limit}.",
    ),
    "owner_debt": Text(
        "Unsubordinated debt to owners and other non-banks is {figure} of assets; the limit is {limit}.",
        "Nepodřízený dluh vůči společníkům a jiným nebankovním věřitelům činí {figure} aktiv; limit je {limit}.",
    ),
    "quartile_grade": Text(
        "The company lags its industry, with a mean grade of {figure}; the limit is {limit}.",
        "Společnost zaostává za odvětvím s průměrnou známkou {figure}; limit je {limit}.",
    ),
    "warning_signs": Text("The statements show warning signs.", "Výkazy obsahují varovné signály."),
    "cover_without_sundry": Text(
        "Without sundry operating income, cover is {figure}; the policy asks for at least {limit}.",
        "Bez jiných provozních výnosů činí krytí {figure}; politika požaduje nejméně {limit}.",
    ),
    "borrowing_base": Text(
        "The line is {figure} times the free borrowing base; the limit is {limit}.",
        "Rámec dosahuje {figure}násobku volné úvěrové základny; limit je {limit}.",
    ),
    "qualified_opinion": Text("The auditor's opinion is qualified.", "Auditor vydal výrok s výhradou."),
    "pledges": Text("Assets or shares are already pledged.", "Majetek nebo podíly jsou již zastaveny."),
    "guarantees_given": Text("The company guarantees the debts of others.", "Společnost ručí za dluhy jiných osob."),
    "overdue_payables": Text(
        "Overdue payables are {figure} of trade payables; the limit is {limit}.",
        "Závazky po splatnosti činí {figure} obchodních závazků; limit je {limit}.",
    ),
    "loans_listed": Text(
        "The existing loans are not listed, so their service is estimated.",
        "Stávající úvěry nejsou doloženy, jejich dluhová služba je proto odhadnuta.",
    ),
    "unchecked_figures": Text(
        "No statements confirm the figures ({figure}).", "Údaje nejsou potvrzeny výkazy ({figure})."
    ),
    "history": Text(
        "The statements cover only {figure}; the policy asks for {limit}.",
        "Výkazy dokládají jen {figure} činnosti; politika požaduje {limit}.",
    ),
    "recent_reorganisation": Text(
        "Only {figure} since the reorganisation ended; the policy asks for {limit}.",
        "Doba od skončení reorganizace činí jen {figure}; politika požaduje {limit}.",
    ),
    "register_check": Text(
        "The last check of the insolvency register is {figure} old; the policy accepts {limit}.",
        "Lustrace v insolvenčním rejstříku je stará {figure}; politika připouští {limit}.",
    ),
}
