PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup

.PHONY: run demo install test test-slow lint

run: install
	@exec $(BIN)/creditapp serve $(if $(PORT),--port $(PORT))

demo: install
	@exec $(BIN)/creditapp serve --demo $(if $(PORT),--port $(PORT))

install: .venv/installed

test: .venv/installed-test
	$(PYTEST) -m "not slow" $(TESTS)

test-slow: .venv/installed-test
	$(PYTEST) -m slow $(TESTS)

lint: .venv/installed-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "creditapp needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	@# The pip that comes with Python 3.11 takes twice as long.
	$(PIP) --upgrade pip

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) --editable .
	@touch $@

.venv/installed-test: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) --editable '.[test]'
	@touch .venv/installed $@

.venv/installed-lint: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) --editable '.[test,lint]'
	@touch .venv/installed .venv/installed-test $@
