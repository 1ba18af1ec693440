"""An appraisal as JSON. Keys that `creditapp analyse --loan` also has mean the same here."""

from rest_framework.serializers import BooleanField, CharField, DateField, FloatField, IntegerField

from analysis.lending import CovenantMetric, Recommendation, RiskLevel, RuleState
from creditapp.api.shapes import ExactNumber, Shape, one_of, texts


class CovenantSerializer(Shape):
    metric = one_of(CovenantMetric)
    limit = ExactNumber(help_text="A multiple; a fraction for `equity_ratio`; crowns for `equity`.")


class RedFlagSerializer(Shape):
    key = CharField()
    message = CharField()
    severe = BooleanField()


class HeadlineRiskSerializer(Shape):
    level = one_of(RiskLevel)
    grade = CharField(allow_null=True)
    red_flags = RedFlagSerializer(source="flags", many=True)


class RuleSerializer(Shape):
    key = CharField()
    outcome = one_of(Recommendation, help_text="What it recommends if it fires.")
    state = one_of(RuleState)
    figure = CharField()
    limit = CharField()
    message = CharField()


class SizeLimitSerializer(Shape):
    key = CharField()
    name = CharField()
    amount = ExactNumber(allow_null=True)
    firm = BooleanField(help_text="False where exceeding it only adds a condition.")


class LineSizingSerializer(Shape):
    need = ExactNumber(allow_null=True)
    other_lines = ExactNumber()
    room = ExactNumber(allow_null=True, help_text="The need that other lines leave.")
    borrowing_base = ExactNumber(allow_null=True, help_text="What other lines leave of it.")


class StressSerializer(Shape):
    key = CharField()
    name = CharField()
    cover = FloatField(allow_null=True)
    reason = CharField(allow_null=True)
    leaves_earnings = BooleanField(allow_null=True, help_text="Where false, `cover` is no measure of anything.")
    ebitda = ExactNumber(allow_null=True, help_text="What the stress leaves.")
    debt_service = ExactNumber(source="service", allow_null=True)


class InstalmentSerializer(Shape):
    due = DateField()
    principal = ExactNumber()
    interest = ExactNumber()
    fee = ExactNumber()
    payment = ExactNumber()
    balance = ExactNumber()
    drawn = ExactNumber(help_text="Since the instalment before, of a loan that is drawn in stages.")


class ScheduleSerializer(Shape):
    payment = ExactNumber()
    total_interest = ExactNumber()
    total_fees = ExactNumber()
    instalments = InstalmentSerializer(many=True)


class ProjectedYearSerializer(Shape):
    end = DateField()
    sales = ExactNumber()
    ebitda = ExactNumber()
    cash_flow = ExactNumber(help_text="Left for debt service.")
    interest = ExactNumber()
    principal = ExactNumber()
    cover = FloatField(allow_null=True)
    cash_cover = FloatField(allow_null=True, help_text="After tax and investment.")
    cash = ExactNumber()
    debt = ExactNumber()


class ProjectedCaseSerializer(Shape):
    key = CharField(help_text="`client`, `bank`, `proven` or `downside`.")
    name = CharField()
    basis = CharField(help_text="How it was made, or why it has no years.")
    years = ProjectedYearSerializer(many=True)


class AppraisalSerializer(Shape):
    """Amounts are in crowns."""

    fingerprint = CharField(allow_null=True, help_text="A decision sends it back as `seen`. Null once decided.")
    open_points = texts(help_text="Until this is empty, the application can be neither submitted nor decided.")
    recommendation = one_of(Recommendation, source="appraisal.recommendation")
    policy_version = IntegerField()
    period_end = DateField(source="appraisal.period_end", allow_null=True)
    risk_grade = CharField(allow_null=True, help_text="The statistical grade.")
    risk = HeadlineRiskSerializer(allow_null=True, help_text="Null for a decision that knew no red flags.")
    payment = ExactNumber(source="appraisal.schedule.payment", help_text="Of the first facility.")
    cover = FloatField(source="appraisal.cover.value", allow_null=True)
    cover_at_best = FloatField(source="appraisal.cover.at_most", allow_null=True)
    cover_reason = CharField(source="appraisal.cover.reason", allow_null=True)
    ebitda = ExactNumber(source="appraisal.cover.ebitda", allow_null=True)
    debt_service = ExactNumber(source="appraisal.cover.total_service", allow_null=True)
    largest_loan = ExactNumber(source="appraisal.capacity.amount", allow_null=True)
    largest_loan_limit = CharField(source="appraisal.capacity.binding", allow_null=True, help_text="The rule's key.")
    size_limits = SizeLimitSerializer(source="appraisal.capacity.limits", many=True)
    line = LineSizingSerializer(source="appraisal.line", allow_null=True, help_text="Null without a line.")
    net_debt = ExactNumber(source="appraisal.net_debt", allow_null=True, help_text="With the request.")
    leverage = FloatField(source="appraisal.leverage", allow_null=True)
    break_even_sales_fall = FloatField(source="appraisal.break_even.sales_fall", allow_null=True)
    collateral_value = ExactNumber(
        source="appraisal.collateral.lending_value", help_text="After haircuts and prior claims."
    )
    rules = RuleSerializer(source="appraisal.fired", many=True, help_text="Those not met or unknown, the worst first.")
    rules_not_checked = texts(help_text="Keys of the rules on facts that no report states.")
    conditions = texts(source="appraisal.conditions")
    covenants = CovenantSerializer(source="appraisal.covenants", many=True)
    warning_signs = texts()
    notes = texts()
    stress_tests = StressSerializer(source="appraisal.stresses", many=True)
    projection = ProjectedYearSerializer(source="appraisal.projection.years", many=True)
    schedule = InstalmentSerializer(
        source="appraisal.schedule.instalments", many=True, help_text="Of the first facility."
    )
    schedules = ScheduleSerializer(source="appraisal.schedules", many=True, help_text="One for each facility.")
    cases = ProjectedCaseSerializer(source="appraisal.cases", many=True, help_text="Empty until something is planned.")
