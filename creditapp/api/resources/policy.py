from rest_framework.serializers import BooleanField, CharField, DateTimeField, DictField, IntegerField

from analysis.lending import Recommendation
from creditapp.api.operations import Call, operation
from creditapp.api.shapes import ExactNumber, Shape, one_of
from creditapp.policy.models import PolicyVersion
from creditapp.policy.versions import current_version


class RuleSettingSerializer(Shape):
    key = CharField()
    enabled = BooleanField()
    limit = ExactNumber(allow_null=True)
    outcome = one_of(Recommendation)


class StressSettingsSerializer(Shape):
    sales_fall = ExactNumber()
    margin_fall = ExactNumber()
    rate_rise = ExactNumber()


class PolicySerializer(Shape):
    version = IntegerField(source="number")
    created_at = DateTimeField()
    note = CharField()
    four_eyes = BooleanField()
    approval_valid_days = IntegerField()
    rules = RuleSettingSerializer(source="policy.rules", many=True)
    stresses = StressSettingsSerializer(source="policy.stresses")
    haircuts = DictField(source="policy.haircuts", child=ExactNumber(), help_text="By kind of collateral.")


@operation(gives=PolicySerializer)
def get_policy(call: Call) -> PolicyVersion:
    """Read the credit policy in force"""
    return current_version()
