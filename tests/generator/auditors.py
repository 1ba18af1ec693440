"""Auditors' reports in the terms that ISA 570, 700 and 705 prescribe, and in those used before 2016."""

from tests.generator.notes import blocks_of

_VIEW = "věrný a poctivý obraz aktiv a pasiv společnosti k 31. 12. 2024 v souladu s českými účetními předpisy."
_AUDITED = "Provedli jsme audit přiložené účetní závěrky společnosti Vzor s.r.o. za rok končící 31. 12. 2024."
_FAIR = "a true and fair view of the financial position of the Company as at 31 December 2024."
_WE_AUDITED = "We have audited the financial statements of Vzor s.r.o. for the year ended 31 December 2024."

OPINIONS = {
    "cs": {
        "unqualified": f"""
            # Výrok auditora
            {_AUDITED}
            Podle našeho názoru účetní závěrka podává {_VIEW}
            # Základ pro výrok
            Domníváme se, že shromážděné důkazní informace jsou dostatečným základem pro náš výrok.
        """,
        "qualified": f"""
            # Výrok s výhradou
            {_AUDITED}
            Podle našeho názoru, s výjimkou možných vlivů záležitosti popsané v oddílu Základ pro výrok s výhradou, \
účetní závěrka podává {_VIEW}
            # Základ pro výrok s výhradou
            Inventury zásob jsme se nezúčastnili a důkazní informace o jejich množství jsme nezískali.
        """,
        "adverse": f"""
            # Záporný výrok
            {_AUDITED}
            Podle našeho názoru vzhledem k významnosti záležitosti popsané níže účetní závěrka nepodává {_VIEW}
            # Základ pro záporný výrok
            Společnost nesnížila hodnotu nedobytných pohledávek. Naše odpovědnost je popsána dále.
        """,
        "disclaimer": """
            # Odmítnutí výroku
            Byli jsme pověřeni auditem účetní závěrky společnosti Vzor s.r.o. za rok končící 31. 12. 2024.
            K přiložené účetní závěrce nevyjadřujeme výrok. Nebyli jsme schopni získat důkazní informace.
            # Základ pro odmítnutí výroku
            Účetní záznamy za první pololetí nám nebyly předloženy.
        """,
    },
    "en": {
        "unqualified": f"""
            # Opinion
            {_WE_AUDITED}
            In our opinion, the financial statements give {_FAIR}
        """,
        "qualified": f"""
            # Qualified Opinion
            {_WE_AUDITED}
            In our opinion, except for the effects of the matter described below, the statements give {_FAIR}
        """,
        "adverse": f"""
            # Adverse Opinion
            {_WE_AUDITED}
            In our opinion, because of the significance of the matter below, the statements do not give {_FAIR}
        """,
        "disclaimer": """
            # Disclaimer of Opinion
            We were engaged to audit the financial statements of Vzor s.r.o. for the year ended 31 December 2024.
            We do not express an opinion on the accompanying financial statements of the Company.
        """,
    },
}

# Before 2016 the opinion came last, and often without a heading that names its kind.
OLDER_OPINIONS = {
    "unqualified": f"Podle našeho názoru účetní závěrka ve všech významných ohledech podává {_VIEW}",
    "qualified": f"S výhradou dopadů výše uvedené skutečnosti podává podle našeho názoru účetní závěrka {_VIEW}",
    "adverse": "Dle našeho názoru účetní závěrka nezobrazuje věrně a poctivě majetek a závazky společnosti.",
    "disclaimer": "Vzhledem k závažnosti těchto skutečností odmítáme vydat výrok k účetní závěrce.",
}

GOING_CONCERN = {
    "cs": """
        # Významná (materiální) nejistota týkající se nepřetržitého trvání podniku
        Upozorňujeme na bod 4 přílohy, podle něhož krátkodobé závazky převyšují oběžná aktiva. Tyto okolnosti ukazují \
na existenci významné (materiální) nejistoty, která může zásadně zpochybnit schopnost společnosti nepřetržitě trvat. \
Náš výrok není v této souvislosti modifikován.
    """,
    "en": """
        # Material Uncertainty Related to Going Concern
        We draw attention to Note 4. These conditions indicate that a material uncertainty exists that may cast \
significant doubt on the Company's ability to continue as a going concern. Our opinion is not modified in this respect.
    """,
}

_STOCK = {
    "cs": """
        # Ostatní informace
        Náš výrok se k ostatním informacím nevztahuje a žádný zvláštní výrok k nim nevydáváme.
        # Odpovědnost jednatele za účetní závěrku
        Jednatel odpovídá za sestavení účetní závěrky podávající věrný a poctivý obraz. Je povinen posoudit, zda je \
společnost schopna nepřetržitě trvat, s výjimkou případů, kdy plánuje její zrušení.
        # Odpovědnost auditora za audit účetní závěrky
        Přiměřená jistota není zárukou, že audit vždy odhalí nesprávnost. Dále je naší povinností:
        Posoudit, zda existuje významná (materiální) nejistota vyplývající z událostí nebo podmínek, které mohou \
významně zpochybnit schopnost společnosti nepřetržitě trvat. Jestliže dojdeme k závěru, že taková nejistota existuje, \
upozorníme na ni, a pokud informace v příloze nestačí, vyjádříme modifikovaný výrok. Budoucí události však mohou vést \
k tomu, že společnost ztratí schopnost nepřetržitě trvat.
    """,
    "en": """
        # Other Information
        Our opinion does not cover the other information, and we do not express an opinion on it.
        # Auditor's Responsibilities
        Reasonable assurance is not a guarantee that an audit will always detect a misstatement. We also:
        Conclude whether a material uncertainty exists that may cast significant doubt on the Company's ability to \
continue as a going concern. If we conclude that it does, we are required to draw attention to it or to modify our \
opinion. Future events may cause the Company to cease to continue as a going concern.
    """,
}


def auditors_blocks(opinion="unqualified", language="cs", *, going_concern_doubt=False, more=""):
    title = "# Zpráva nezávislého auditora" if language == "cs" else "# Independent Auditor's Report"
    doubt = GOING_CONCERN[language] if going_concern_doubt else ""
    return blocks_of("\n".join((title, OPINIONS[language][opinion], doubt, more, _STOCK[language])))


def older_auditors_blocks(opinion, more=""):
    return blocks_of(f"""
        # Zpráva auditora
        Ověřili jsme přiloženou účetní závěrku společnosti Vzor s.r.o. sestavenou k 31. 12. 2024.
        Naší úlohou je vydat na základě provedeného auditu výrok k této účetní závěrce.
        {OLDER_OPINIONS[opinion]}
        {more}
    """)
