"""Who may do what in the API, and a client that calls it."""

from django.test import Client

from creditapp.api.tokens import issue_token

_LEAST_ROLE = {
    ("auditor", "get"): """companies company insolvency uploads upload job documents document document_file filing
        corrections statements inputs adjustments questionnaire peers analysis workbook benchmarks benchmark groups
        imports import rejected_rows applications application attachments attachment_file appraisal decision verdict
        exposure request_exposure connections registration review review_decisions review_verdict
        policy alerts alert watched_loans history lending debts overrules
        new_reading notes document_notes search account_lines memo application_workbook""",
    ("analyst", "post"): """companies insolvency uploads answers retry remove restore filings corrections choose accept
        account_lines connections facilities review confirm_repayment
        adjustments imports applications submit recall withdraw sign attachments responses overrules
        read_notes take_loans confirm_fact dismiss_fact reopen_fact confirm_import undo_import
        new_reading take_reading memo""",
    ("analyst", "patch"): "document_notes company filing inputs application memo",
    ("analyst", "put"): "fact questionnaire peers debts registration",
    ("analyst", "delete"): "new_reading imported_year adjustment attachment overrule connection",
    ("approver", "post"): "return decision repaid return_review review_decisions",
    ("administrator", "delete"): "company",
    ("administrator", "post"): "merge benchmarks",
    ("administrator", "patch"): "benchmark",
}
ROLES = ["auditor", "analyst", "approver", "administrator"]
ACCESS = {
    (name, method): set(ROLES[ROLES.index(role) :])
    for (role, method), names in _LEAST_ROLE.items()
    for name in names.split()
} | {("audit", "get"): {"auditor", "administrator"}}


class Caller:
    """Each call checks the status, and returns the JSON, or else the whole answer."""

    def __init__(self, user, language="en"):
        self.secret = issue_token(user, "tests")
        headers = {"Authorization": f"Bearer {self.secret}", "Accept-Language": language}
        self.client = Client(headers=headers, enforce_csrf_checks=True)

    def get(self, path, status=200, **query):
        return _checked(self.client.get(f"/api/v1/{path}", query), status)

    def post(self, path, status=200, **body):
        return self._send(self.client.post, path, status, body)

    def patch(self, path, status=200, **body):
        return self._send(self.client.patch, path, status, body)

    def put(self, path, status=200, **body):
        return self._send(self.client.put, path, status, body)

    def delete(self, path, status=204):
        return _checked(self.client.delete(f"/api/v1/{path}"), status)

    def send_files(self, path, status=202, **fields):
        return _checked(self.client.post(f"/api/v1/{path}", fields), status)

    def _send(self, method, path, status, body):
        return _checked(method(f"/api/v1/{path}", body, content_type="application/json"), status)


def _checked(answer, status):
    assert answer.status_code == status, answer.getvalue()[:1000]
    return answer.json() if answer.get("Content-Type") == "application/json" else answer
