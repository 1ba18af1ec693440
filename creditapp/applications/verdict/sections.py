"""The verdict: a first page that stands alone, the case behind it, and annexes for an auditor."""

from django.utils import timezone, translation
from django.utils.translation import gettext as _

from analysis.lending.appraisal import NOTHING_COVERED
from analysis.lending.projection import projection_warnings
from creditapp.applications.dossier import Dossier
from creditapp.applications.memo.current import memo_of
from creditapp.applications.memo.entries import Memo
from creditapp.applications.models import Decision, State
from creditapp.applications.verdict.blocks import Block, PlotsBlock, ProseBlock
from creditapp.applications.verdict.document import VerdictDocument, VerdictSection
from creditapp.applications.verdict.front_page import front_page, grounds
from creditapp.applications.verdict.parts import (
    borrower,
    evidence,
    exposure,
    insolvency,
    lender_figures,
    loan,
    notes,
    recommendation,
    repayment,
    statements,
)
from creditapp.applications.verdict.parts import memo as memo_part
from creditapp.applications.verdict.parts.figures import whole_crowns
from creditapp.applications.verdict.parts.other_periods import interim_and_group
from creditapp.applications.verdict.pdf import render
from creditapp.applications.verdict.plots import plot_of
from creditapp.assessments.key_figures import trend_charts
from creditapp.registers.outlook import outlook_of
from creditapp.ui.charts import Chart


def verdict_pdf(dossier: Dossier, decision: Decision | None, language: str) -> bytes:
    return render(verdict_document(dossier, decision, language), decision.decided_at if decision else timezone.now())


def verdict_document(
    dossier: Dossier, decision: Decision | None, language: str, *, with_exposure: bool = True
) -> VerdictDocument:
    """Without a decision it is a draft, and every page says so."""
    exposed = (decision.exposure if decision else dossier.exposure) if with_exposure else None
    is_withdrawn = dossier.application.state == State.WITHDRAWN
    memo = (decision and decision.memo) or memo_of(dossier)
    with translation.override(language), whole_crowns():
        footer = _("Credit policy version %(number)s. A person decides; the program gives no legal advice.")
        purpose = ProseBlock(_("Purpose"), [dossier.application.purpose])
        in_full = [purpose, *grounds(dossier, decision, memo)]
        sections = [
            VerdictSection(_("Page one in full"), in_full, only_if_shortened=True),
            *_case(dossier, decision, memo),
            VerdictSection(_("Exposure and guarantors"), exposure.details(exposed) if exposed else []),
            *_annexes(dossier),
        ]
        return VerdictDocument(
            language=language,
            title=_("Credit verdict") if decision else _("Draft credit verdict"),
            reference=dossier.application.reference,
            watermark="" if decision else str((State.WITHDRAWN if is_withdrawn else State.DRAFT).label),
            footer=footer % {"number": dossier.policy.number},
            front=front_page(dossier, decision, memo, exposed),
            sections=[section for section in sections if section.blocks],
            annex_word=_("Annex"),
        )


def _case(dossier: Dossier, decision: Decision | None, memo: Memo) -> list[VerdictSection]:
    application, appraisal, analysis = dossier.application, dossier.appraisal, dossier.analysis
    status = appraisal.request.insolvency
    argument = [
        *memo_part.argument(memo),
        *([evidence.review(application)] if application.review else []),
        *memo_part.terms_beside(memo, appraisal, decision),
    ]
    ability = [
        repayment.cover_table(appraisal),
        repayment.stress_table(appraisal),
        ProseBlock(_("Largest loan"), [str(appraisal.capacity.message)]),
        *repayment.need_for_line(appraisal),
        *repayment.projection_tables(appraisal),
        loan.debts_in_brief(appraisal)[0],
        loan.collateral(appraisal),
    ]
    said = [
        *appraisal.reservations,
        *projection_warnings(appraisal.projection),
        appraisal.reconciliation.message,
        NOTHING_COVERED,
    ]
    if remarks := recommendation.remarks(appraisal, said):
        ability.append(ProseBlock(_("Notes on the calculation"), items=remarks))
    outlook = outlook_of(application.company, analysis, status)
    return [
        VerdictSection(_("The client and the analyst's view"), argument),
        VerdictSection(_("Trends"), [*_plotted(trend_charts(analysis)), *interim_and_group(analysis)]),
        VerdictSection(_("Comparison with the industry"), borrower.peers(analysis)),
        VerdictSection(_("Ability to repay"), ability),
        VerdictSection(
            _("Facts from the annual report"),
            [
                *notes.notes(application.company, analysis.statements.periods, appraisal.request.on),
                *insolvency.insolvency(status, outlook),
            ],
        ),
    ]


def _annexes(dossier: Dossier) -> list[VerdictSection]:
    application, appraisal, analysis = dossier.application, dossier.appraisal, dossier.analysis
    company = application.company
    annexes: dict[str, list[Block]] = {
        _("Credit policy"): [recommendation.rule_table(appraisal), *repayment.limits_on_size(appraisal)],
        _("Risk grade and scoring models"): [
            borrower.risk(dossier),
            borrower.models(analysis),
            *borrower.other_models(analysis),
        ],
        _("Financial analysis"): [*borrower.figures(analysis), *lender_figures.bridges(analysis, dossier.row)],
        _("Statements"): statements.statements(analysis),
        _("Existing loans and leases"): loan.debts_in_brief(appraisal)[1],
        _("Terms and repayment schedule"): [loan.terms(appraisal), *loan.schedule_tables(appraisal, abridged=True)],
        _("Sources and corrections"): [
            evidence.checklist(application),
            evidence.source_files(company),
            evidence.corrections(company),
            *borrower.findings(analysis),
            *borrower.adjustments(analysis),
        ],
    }
    return [VerdictSection(title, blocks, is_annex=True) for title, blocks in annexes.items()]


def _plotted(charts: list[Chart]) -> list[Block]:
    plots = [plot_of(chart) for chart in charts if not chart.is_empty]
    return [PlotsBlock(plots)] if plots else []
