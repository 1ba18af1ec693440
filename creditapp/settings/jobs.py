"""Background work: what there is, when it runs, and the broker that wakes the workers."""

from typing import Any

from celery.schedules import crontab

from creditapp.settings.environment import DATA_DIR, env

# Kind of job -> function that takes the Job and returns its result, a JSON object or None.
JOB_KINDS = {
    "read_document": "creditapp.filings.uploads.run_reading_job",
    "read_again": "creditapp.filings.rereading.run_rereading_job",
    "read_notes": "creditapp.notes.reading.run_notes_job",
    "find_facts": "creditapp.notes.findings.run_finding_job",
    "import_portfolio": "creditapp.portfolio.importing.run_import_job",
    "undo_import": "creditapp.portfolio.undoing.run_undoing_job",
    "regrade_portfolio": "creditapp.portfolio.standings.regrade_portfolio",
    "prepare_benchmark": "creditapp.benchmarks.preparing.run_benchmark_job",
    "test_scorecard": "creditapp.backtests.actions.run_trial_job",
    "assess": "creditapp.assessments.recompute.run_assessment_job",
    "reassess_all": "creditapp.assessments.upgrading.run_reassessment_job",
    "look_up_registers": "creditapp.registers.lookups.run_lookup_job",
    "watch_company": "creditapp.assessments.watching.run_company_job",
    "follow_bank_change": "creditapp.applications.following.run_bank_change_job",
    "check_borrowers": "creditapp.monitoring.rounds.run_register_job",
    "add_made_up_portfolio": "creditapp.demo.portfolio.run_portfolio_job",
    "watch_round": "creditapp.monitoring.rounds.run_round_job",
}

JOB_HEARTBEAT_SECONDS: float = env.float("JOB_HEARTBEAT_SECONDS", 10)
JOB_STALL_SECONDS: float = env.float("JOB_STALL_SECONDS", 600)
JOB_TIME_LIMIT_SECONDS: float = env.float("JOB_TIME_LIMIT_SECONDS", 4 * 3600)
JOB_MEMORY_MB: int = env.int("JOB_MEMORY_MB", 3000)

# Function without arguments -> when it runs.
SCHEDULED_FUNCTIONS: dict[str, float | crontab] = {
    "creditapp.jobs.sweeping.sweep": JOB_HEARTBEAT_SECONDS,
    "creditapp.accounts.users.forget_ended_sessions": crontab(hour=3, minute=0),
    "creditapp.submissions.claims.forget_old_submissions": crontab(hour=3, minute=5),
    "creditapp.filings.abandoned.forget_abandoned_companies": crontab(hour=3, minute=10),
    "creditapp.monitoring.rounds.start_round": crontab(hour=5, minute=0),
    "creditapp.monitoring.rounds.start_register_checks": 65,
    "creditapp.notes.reading.read_backlog": 55,
    "creditapp.applications.workflow.expire_approvals": crontab(minute=1),
}

CELERY_BROKER_URL: str = env.str("REDIS_URL", "") or "filesystem://"
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = {"socket_connect_timeout": 2, "socket_timeout": 10, "max_retries": 0}
if CELERY_BROKER_URL == "filesystem://":
    _broker_dir = DATA_DIR / "broker"
    _broker_dir.mkdir(exist_ok=True)
    CELERY_BROKER_TRANSPORT = "creditapp.jobs.folder_broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "data_folder_in": str(_broker_dir),
        "data_folder_out": str(_broker_dir),
        "polling_interval": 0.05,
    }
    CELERY_WORKER_ENABLE_REMOTE_CONTROL = False

CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_DEFAULT_QUEUE = "default"
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_TIMEZONE = "Europe/Prague"
CELERY_BEAT_SCHEDULE_FILENAME = str(DATA_DIR / "schedule")
CELERY_BEAT_SCHEDULER = "creditapp.jobs.scheduler:Scheduler"
CELERY_BEAT_SCHEDULE = {
    path: {"task": "run_scheduled", "args": [path], "schedule": when} for path, when in SCHEDULED_FUNCTIONS.items()
}
