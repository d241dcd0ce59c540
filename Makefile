PYTHON ?= $(shell command -v python3.11 || command -v python3)
VENV ?= .venv
BIN := $(VENV)/bin
MESSAGE ?= 7.5 cv 1750 rpm centrifugal fan 18h 16 starts

.PHONY: demo test lint bench

# The message travels in the environment, so that quotes and inch marks in it reach the bot as typed.
# Exit 1 is the bot asking a question back, which is no failure of the demo.
demo: export COUPLING_DEMO := $(value MESSAGE)
demo: $(VENV)/installed
	@$(BIN)/coupling ask -- "$$COUPLING_DEMO" || test $$? -eq 1

test: $(VENV)/installed-dev
	$(BIN)/pytest -q -n 2

# All of them take about ten minutes. ONLY="answer cold_start" runs some.
bench: $(VENV)/installed-bench
	$(BIN)/python -m benchmarks $(ONLY)

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(VENV)/installed: pyproject.toml requirements.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements.txt -e .
	@touch $@

$(VENV)/installed-dev: $(VENV)/installed requirements-dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	@touch $@

$(VENV)/installed-bench: $(VENV)/installed-dev requirements-bench.txt
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-bench.txt
	@touch $@
