from rest_framework.serializers import (
    BooleanField,
    CharField,
    DateTimeField,
    DictField,
    IntegerField,
    SerializerMethodField,
)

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
    limits_on_exposure = SerializerMethodField(help_text="Approval limits bind on the exposure to the group.")
    approval_valid_days = IntegerField()
    rules = RuleSettingSerializer(source="policy.rules", many=True)
    stresses = StressSettingsSerializer(source="policy.stresses")
    haircuts = DictField(source="policy.haircuts", child=ExactNumber(), help_text="By kind of collateral.")

    def get_limits_on_exposure(self, version: PolicyVersion) -> bool:
        return bool(version.limits_on_exposure)


@operation(gives=PolicySerializer)
def get_policy(call: Call) -> PolicyVersion:
    """Read the credit policy in force"""
    return current_version()
