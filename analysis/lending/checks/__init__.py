"""The test behind each rule of the credit policy."""

from analysis.lending.checks import borrower, proceedings, repayment, report
from analysis.lending.checks.case import Case, Check, CheckResult

CHECKS: dict[str, Check] = proceedings.CHECKS | repayment.CHECKS | borrower.CHECKS | report.CHECKS

__all__ = ["CHECKS", "Case", "CheckResult"]
