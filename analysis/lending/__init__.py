"""Loan schedules, the ability to repay, insolvency and the credit policy."""
