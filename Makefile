PYTHON ?= python3
VENV ?= .venv
PIP_FLAGS ?= --quiet
BIN := $(VENV)/bin
ELSEWHERE := --ignore tests/formal --ignore tests/wine
# The quick tests of whatever touches the operating system. The rest are mathematics.
SYSTEM_TESTS := tests/cli tests/runtime tests/pictures tests/atlas/test_atlas.py \
	tests/jobs/test_check.py tests/jobs/test_verify.py tests/jobs/test_export.py \
	tests/jobs/test_long_formulas.py tests/jobs/crosscheck/test_own_sorters.py \
	tests/forkstack/test_explain.py tests/test_arguments.py tests/test_pickles.py \
	tests/networks/test_descriptions.py tests/networks/test_crosscheck.py \
	--ignore tests/runtime/test_cluster.py --ignore tests/runtime/test_slurm.py

.PHONY: run test test-slow test-windows lint proofs formal formal-proofs coq-installed atlas \
	bench bench-reach

run: $(VENV)/installed
	mkdir -p build
	$(BIN)/forksat patterns --certificate build/patterns.jsonl.gz
	$(BIN)/forksat basis --certificate build/U-inf-inf.jsonl.gz
	$(BIN)/forksat verify build/patterns.jsonl.gz build/U-inf-inf.jsonl.gz

test: $(VENV)/installed-dev
	$(BIN)/pytest -n auto --dist worksteal $(ELSEWHERE)

test-slow: $(VENV)/installed-dev
	$(BIN)/pytest -n auto --dist worksteal $(ELSEWHERE) -m slow

test-windows: $(VENV)/installed-dev
	.ci/windows-python --version
	$(BIN)/pytest -n 2 --dist worksteal tests/wine
	.ci/windows-python -m pytest -n 2 --dist worksteal -p no:cacheprovider $(SYSTEM_TESTS)

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32

proofs: $(VENV)/installed
	$(BIN)/python -m proofs.rebuild

formal: formal-proofs
	$(MAKE) $(VENV)/installed-dev
	$(BIN)/pytest -n 2 --dist worksteal tests/formal

formal-proofs: coq-installed $(VENV)/installed
	$(BIN)/python -m proofs.coq_data
	cd proofs/coq && coq_makefile -f _CoqProject -o CoqMakefile
	$(MAKE) -C proofs/coq -f CoqMakefile -j2
	cd proofs/coq && ./closed.sh Theorems

coq-installed:
	@command -v coq_makefile >/dev/null || \
		{ echo "make formal needs Coq 8.16. On Debian 12: apt-get install coq" >&2; exit 1; }

atlas: $(VENV)/installed
	$(BIN)/forksat atlas -o build/atlas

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
