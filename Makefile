# Each target sets up its own environment. Real networks are used if DEGCORR_DATA names their folder.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
PYTEST = OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

.PHONY: demo test test-deep lint bench validate

demo: $(VENV)/has-core
	$(BIN)/degcorr generate --gamma 2.5 --nodes 100000 --alpha -0.1 --seed 1 -o $(VENV)/network.txt
	$(BIN)/degcorr measure $(VENV)/network.txt
	$(BIN)/degcorr randomize $(VENV)/network.txt --seed 2 -o $(VENV)/random.txt
	$(BIN)/degcorr measure $(VENV)/random.txt

test: $(VENV)/has-test
	$(PYTEST) -m "not deep"

test-deep: $(VENV)/has-test
	$(PYTEST) -m deep

lint: $(VENV)/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/has-bench
	$(BIN)/python -m benchmarks $(ARGS)

validate: $(VENV)/has-core
	$(BIN)/python -m validation $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-core: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(VENV)/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --no-compile --editable ".[$*]"
	@touch $@
