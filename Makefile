PYTHON ?= python3
PAPERS ?= examples
PORT ?= 8000
BIN := .venv/bin

.PHONY: help install run test lint elasticsearch test-elasticsearch benchmark

help:
	@echo "make run [PAPERS=dir] [PORT=8000]  index examples/, or your own papers, and serve them"
	@echo "make install                       only install the command, as $(BIN)/figseek"
	@echo "make test                          run the tests"
	@echo "make lint                          run ruff and mypy"
	@echo "make elasticsearch                 run a throw-away Elasticsearch (needs Java 17 and Maven)"
	@echo "make test-elasticsearch            run the library's tests against one"
	@echo "make benchmark [ONLY=name]         measure speed and memory beside peers"

install: .venv/installed

run: .venv/installed
	$(BIN)/figseek serve "$(patsubst ~/%,$(HOME)/%,$(PAPERS))" --port $(PORT)

test: .venv/installed-dev
	$(BIN)/python -m pytest $(PYTEST_FLAGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

elasticsearch: .venv/installed
	$(BIN)/python scripts/elasticsearch_server.py

test-elasticsearch: .venv/installed-dev
	FIGSEEK_TEST_ELASTICSEARCH=1 $(BIN)/python -m pytest tests/library $(PYTEST_FLAGS)

benchmark: .venv/installed-dev
	$(BIN)/python -m benchmarks $(ONLY)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "figseek needs Python 3.11 or later: name one with PYTHON=")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	@echo "Installing figseek and its dependencies into .venv. The first time takes a few minutes."
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/pip
	@echo "Installing figseek and its development tools into .venv. The first time takes a few minutes."
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	@touch .venv/installed $@
