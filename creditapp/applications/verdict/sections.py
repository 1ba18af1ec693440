"""The verdict: a first page that stands alone, then all that it rests on."""

from django.utils import timezone, translation
from django.utils.translation import gettext as _

from creditapp.applications.dossier import Dossier
from creditapp.applications.models import Decision, State
from creditapp.applications.verdict.blocks import Block, PlotsBlock, ProseBlock
from creditapp.applications.verdict.document import VerdictDocument, VerdictSection
from creditapp.applications.verdict.front_page import front_page, grounds, is_shortened
from creditapp.applications.verdict.parts import (
    borrower,
    evidence,
    insolvency,
    lender_figures,
    loan,
    notes,
    recommendation,
    repayment,
    risk,
)
from creditapp.applications.verdict.parts.other_periods import interim_and_group
from creditapp.applications.verdict.pdf import render
from creditapp.applications.verdict.plots import plot_of
from creditapp.assessments.key_figures import trend_charts
from creditapp.company_pages.scores.presentation import score_chart
from creditapp.registers.outlook import outlook_of
from creditapp.ui.charts import Chart


def verdict_pdf(dossier: Dossier, decision: Decision | None, language: str) -> bytes:
    return render(verdict_document(dossier, decision, language), decision.decided_at if decision else timezone.now())


def verdict_document(dossier: Dossier, decision: Decision | None, language: str) -> VerdictDocument:
    """Without a decision it is a draft, and every page says so."""
    is_withdrawn = dossier.application.state == State.WITHDRAWN
    footer_values = {"number": dossier.policy.number}
    with translation.override(language):
        footer = _("Credit policy version %(number)s. A person decides; the program gives no legal advice.")
        return VerdictDocument(
            language=language,
            title=_("Credit verdict") if decision else _("Draft credit verdict"),
            reference=dossier.application.reference,
            watermark="" if decision else str((State.WITHDRAWN if is_withdrawn else State.DRAFT).label),
            footer=footer % footer_values,
            front=front_page(dossier, decision),
            sections=[*_full_wording(dossier, decision), *_sections(dossier)],
        )


def _full_wording(dossier: Dossier, decision: Decision | None) -> list[VerdictSection]:
    if not is_shortened(dossier, decision):
        return []
    purpose = ProseBlock(_("Purpose"), [dossier.application.purpose])
    return [VerdictSection(_("Purpose, reasons and conditions in full"), [purpose, *grounds(dossier, decision)])]


def _sections(dossier: Dossier) -> list[VerdictSection]:
    application, appraisal, analysis = dossier.application, dossier.appraisal, dossier.analysis
    status = appraisal.request.insolvency
    cautions = recommendation.cautions(appraisal)
    ability = [
        repayment.cover_table(appraisal),
        *repayment.size_table(appraisal),
        repayment.stress_table(appraisal),
        *repayment.projection_tables(appraisal),
        *_plotted(repayment.projection_charts(appraisal)),
        loan.existing_debts(appraisal),
        loan.collateral(appraisal),
    ]
    policy: list[Block] = [recommendation.rule_table(appraisal)]
    policy += [ProseBlock(_("Warning signs and notes"), items=cautions)] if cautions else []
    scores = [score_chart(analysis, model) for model in analysis.models.leading]
    sources = [evidence.source_files(application.company), evidence.corrections(application.company)]
    return [
        VerdictSection(
            _("Financial analysis"),
            [
                *borrower.assessment(dossier),
                *borrower.figures(analysis),
                *interim_and_group(analysis),
                *lender_figures.bridges(analysis, dossier.row),
                *_plotted(trend_charts(analysis)),
            ],
        ),
        VerdictSection(
            _("Risk grade and scoring models"),
            [
                *filter(None, [risk.red_flags(dossier.risk())]),
                borrower.risk(dossier),
                borrower.models(analysis),
                *_plotted(scores),
            ],
        ),
        VerdictSection(_("Comparison with the industry"), borrower.peers(analysis)),
        VerdictSection(
            _("Notes and the auditor's report"),
            notes.notes(application.company, analysis.statements.periods, appraisal.request.on),
        ),
        VerdictSection(_("Ability to repay"), ability),
        VerdictSection(_("Credit policy"), policy),
        VerdictSection(
            _("Insolvency"), insolvency.insolvency(status, outlook_of(application.company, analysis, status))
        ),
        VerdictSection(_("Review and documents"), [evidence.review(application), evidence.checklist(application)]),
        VerdictSection(_("Repayment schedule"), [loan.schedule_table(appraisal, abridged=True)]),
        VerdictSection(
            _("Sources and corrections"), [*sources, *borrower.findings(analysis), *borrower.adjustments(analysis)]
        ),
    ]


def _plotted(charts: list[Chart]) -> list[Block]:
    plots = [plot_of(chart) for chart in charts if not chart.is_empty]
    return [PlotsBlock(plots)] if plots else []
