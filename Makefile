PYTHON ?= python3
VENV ?= .venv
PIP_FLAGS ?= --quiet
BIN := $(VENV)/bin

.PHONY: run test test-slow lint proofs bench bench-reach

run: $(VENV)/installed
	mkdir -p build
	$(BIN)/forksat patterns --certificate build/patterns.jsonl.gz
	$(BIN)/forksat basis --certificate build/U-inf-inf.jsonl.gz
	$(BIN)/forksat verify build/patterns.jsonl.gz build/U-inf-inf.jsonl.gz

test: $(VENV)/installed-dev
	$(BIN)/pytest -n auto --dist worksteal

test-slow: $(VENV)/installed-dev
	$(BIN)/pytest -n auto --dist worksteal -m slow

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

proofs: $(VENV)/installed
	$(BIN)/python -m proofs.rebuild

bench: $(VENV)/installed-dev
	$(BIN)/python -m benchmarks.targets

bench-reach: $(VENV)/installed-dev
	$(BIN)/python -m benchmarks.reach

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install $(PIP_FLAGS) --editable .
	touch $@

$(VENV)/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install $(PIP_FLAGS) --editable ".[dev]"
	touch $@ $(VENV)/installed
