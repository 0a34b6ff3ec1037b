PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
BUILD_INPUTS := pyproject.toml setup.py $(wildcard verified/kernels/*.py verified/kernels/*.pxd)

# The tests start hundreds of processes, and each would compile the sources anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint proofs verifier test-verifier contracts regression vectors
.PHONY: test-slow test-corpus test-browser test-install corpus bench planted-bugs study campaign mutation

demo: .venv/installed
	$(BIN)/mealy-oracle generate examples/door_lock.dot -k 1 \
	  | $(BIN)/mealy-oracle check examples/door_lock.dot - -k 1

test: .venv/with-test
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal -m "not slow"

test-slow: .venv/with-test
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal -m slow

lint: .venv/with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

# Needs Coq.
proofs:
	$(MAKE) -C proofs_notes/coq

# Needs Coq, which brings OCaml. Builds build/mealy-verify.
verifier:
	$(MAKE) -C proofs_notes/verifier

test-verifier: verifier .venv/with-test
	$(BIN)/pytest -q -n auto --maxprocesses 4 tests/verifier

contracts: .venv/with-dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 tests/contracts

# `validate` at full size: on our own engine, on an old AALpy, and on a few bugs of the engine in C.
regression: build/engine build/aalpy-1.2.4 .venv/with-test
	$(BIN)/python examples/engine/try_all.py build/engine rivals_mask_32 first_16_of_basis depth_1000
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal tests/regression

# `validate` with its defaults on the engine in C: right in each role, and with each of its bugs.
planted-bugs: build/engine .venv/installed
	$(BIN)/python examples/engine/try_all.py build/engine

build/engine: $(wildcard examples/engine/*.[ch])
	mkdir -p build
	$(CC) -O2 -Wall -Wextra -o $@ $(filter %.c,$^)

build/aalpy-%: | .venv/installed
	$(BIN)/pip install --quiet --target $@ aalpy==$*

vectors: .venv/installed
	$(BIN)/mealy-oracle vectors --schema -o vectors/schema.json
	for role in checker decider apartness minimiser equivalence; do \
	  $(BIN)/mealy-oracle vectors --role $$role -o vectors/$$role.json && \
	  $(BIN)/mealy-oracle vectors --role $$role --large -o vectors/$$role-large.json.gz || exit; \
	done

# Needs `make corpus`.
test-corpus: .venv/with-test
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal tests/corpus

# Needs Chromium.
test-browser: .venv/with-dev
	$(BIN)/pytest -q tests/browser

# Installs what is committed, not the working tree.
test-install: .venv/with-dev
	$(BIN)/pytest -q -n auto --maxprocesses 3 tests/install

# Needs `make corpus`. ONLY=name runs one of the benchmarks.
bench: .venv/with-dev
	$(BIN)/python -m benchmarks $(ONLY)

# Downloads the public models into corpus/, and makes suites for them.
corpus: .venv/with-test
	$(BIN)/python -m benchmarks.corpus corpus

study: .venv/with-dev
	$(BIN)/python -m benchmarks.real_bugs --plot docs/images/real_bugs.svg

campaign: .venv/with-test
	HYPOTHESIS_PROFILE=campaign $(BIN)/pytest -q -n auto tests/properties
	$(BIN)/mealy-oracle claims --exhaustive --jobs 2

mutation: .venv/with-dev
	$(BIN)/python -m tests.mutation

$(BIN)/python:
	$(PYTHON) -m venv .venv

# Compiled kernels hide their sources on import, so a changed kernel means a new install.
.venv/installed: $(BUILD_INPUTS) | $(BIN)/python
	@echo "Installing and compiling; this takes a few minutes."
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/with-test .venv/with-dev: .venv/with-%: .venv/installed
	$(BIN)/python -c 'import tomllib; \
	  project = tomllib.load(open("pyproject.toml", "rb")); \
	  groups = project["dependency-groups"]; \
	  print(*{*groups["test"], *groups["$*"]}, sep="\n")' > $@.txt
	$(BIN)/pip install --quiet --requirement $@.txt
	touch $@
