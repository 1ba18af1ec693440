# A production installation on one machine. Settings come from .env: see docs/operations.md.
name: creditapp

x-app: &app
  image: creditapp
  # Built once, by `migrate`, and never fetched: a public image of this name would be a stranger's.
  pull_policy: never
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    CREDITAPP_PRODUCTION: "on"
    CREDITAPP_SECRET_KEY: ${CREDITAPP_SECRET_KEY:?set it in .env}
    CREDITAPP_ALLOWED_HOSTS: ${CREDITAPP_ALLOWED_HOSTS:?set it in .env}
    CREDITAPP_DATABASE_URL: postgres://creditapp:${POSTGRES_PASSWORD:?set it in .env}@postgres/creditapp
    CREDITAPP_REDIS_URL: redis://redis:6379/0
  volumes:
    - documents:/data/documents
    - backups:/data/backups
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-check: &check
  interval: 30s
  timeout: 20s
  start_period: 60s

services:
  migrate:
    <<: *app
    build: .
    command: creditapp migrate
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *app
    command: creditapp start web --host 0.0.0.0 --processes 4
    # For the bank's TLS proxy on this machine.
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      <<: *check
      test: python -c "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/health/web/')"

  worker:
    <<: *app
    command: creditapp start worker --processes 2
    healthcheck:
      <<: *check
      test: creditapp health default

  ocr-worker:
    <<: *app
    command: creditapp start ocr-worker --processes 1
    healthcheck:
      <<: *check
      test: creditapp health ocr bulk

  scheduler:
    <<: *app
    command: creditapp start scheduler
    healthcheck:
      <<: *check
      test: creditapp health scheduler

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: creditapp
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username creditapp
      interval: 5s
      retries: 12

  # Redis only wakes workers and counts requests, so it keeps nothing on disk.
  redis:
    image: redis:7.2
    restart: unless-stopped
    command: redis-server --save "" --appendonly no
    healthcheck:
      test: redis-cli ping
      interval: 5s

volumes:
  database:
  documents:
  backups:
