"""The pages that show the audit trail."""
