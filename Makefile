PYTHON ?= python3
BIN := .venv/bin

.PHONY: build demo test test-deep test-interpreted audit lint test-data bench mutation mutation-checkers verifier fuzz-readers errata reference docs clean

# What it takes to run the source as it lies here, with nothing compiled.
.venv/dependencies: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit("hyperunit needs Python 3.11 or later: try make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -c 'import tomllib; print(*tomllib.load(open("pyproject.toml", "rb"))["project"]["dependencies"], sep="\n")' > .venv/requirements.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --requirement .venv/requirements.txt
	touch $@

.venv/installed: .venv/dependencies setup.py
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev,docs]'
	$(BIN)/python -m compileall -q reference proofs verified
	touch $@

# Installs, and does so again if a compiled module's source has changed.
build: .venv/installed
	@$(BIN)/python -m hyperunit.build || { rm .venv/installed && $(MAKE) .venv/installed; }

# The traces need no machine code, so on a fresh machine they come before the build.
# `solve` exits 10 for satisfiable and 20 for unsatisfiable.
FROM_SOURCE := PYTHONPATH=verified:proofs:reference $(BIN)/python -m hyperunit
demo: $(if $(wildcard .venv/installed),build,.venv/dependencies)
	$(FROM_SOURCE) solve examples/resolution-free.cnf --algorithm unicorn --trace; test $$? = 10
	$(FROM_SOURCE) solve examples/pigeons.cnf --algorithm general-unicorn --trace; test $$? = 20
	@test -f .venv/installed || { echo 'That was the demo. Installing the hyperunit command takes a few minutes, once.'; $(MAKE) --no-print-directory build; }

test: build
	$(BIN)/pytest -q -n 2 --dist worksteal

test-deep: build
	$(BIN)/pytest -q -n 2 -m deep --timeout 1800

# The modules that are otherwise compiled, as they run with no C compiler.
test-interpreted: .venv/installed
	rm -rf build/interpreted && mkdir -p build/interpreted
	cd verified && find hyperunit hyperunit_verified -name '*.py' | tar -c -T - | tar -x -C ../build/interpreted
	PYTHONPATH=$(CURDIR)/build/interpreted $(BIN)/pytest -q -n 2 $(addprefix tests/verified/,jobs/check engine formats)

audit: build
	$(BIN)/hyperunit audit

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Runs the product over a folder of public files that has an EXPECTED.tsv.
test-data: build
	$(BIN)/pytest -q -n 2 tests/corpus --corpus '$(DATA)'

# Measures against other solvers. ROWS selects rows, and DATA is as above.
bench: build
	$(BIN)/python benchmarks/bench.py $(ROWS) $(if $(DATA),--data '$(DATA)')

# A test fails if the errata or the audit's totals are behind the claims.
errata: .venv/installed
	$(BIN)/python -m hyperunit_proofs.auditing.errata docs/errata.md
	PYTHONPATH=tests $(BIN)/python -m support.audit_totals

# A test fails if this page is behind the code.
reference: build
	PYTHONPATH=tests $(BIN)/python -m support.reference_page

# The manual as a site. A broken link fails the build.
docs: .venv/installed
	$(BIN)/python -m sphinx --quiet --fail-on-warning --fresh-env --conf-dir docs/site --doctree-dir build/doctrees . build/site

# Mutates the proved algorithms, and tries their proofs again. PROGRAMS selects some.
mutation: .venv/installed
	$(BIN)/python benchmarks/mutation.py $(PROGRAMS)

# The same for the proved checkers. MODULES selects some.
mutation-checkers: build
	PYTHONPATH=benchmarks $(BIN)/python -m mutants.checkers $(MODULES)

# Tests the verifier against Python on random programs, and against mypyc for native integers.
RANDOM_PROGRAMS ?= 20000
verifier: .venv/installed
	$(BIN)/python benchmarks/verifier_against_python.py --programs $(RANDOM_PROGRAMS)
	$(BIN)/python benchmarks/verifier_against_python.py --programs 1000 --compiled

# Coverage-guided fuzzing of the file readers. An input that fails is saved as build/crash-*.
FUZZ_SECONDS ?= 180
fuzz-readers: build
	$(BIN)/pip install --quiet --disable-pip-version-check atheris
	$(BIN)/python benchmarks/fuzz_readers.py -max_total_time=$(FUZZ_SECONDS)

clean:
	rm -rf .venv .bench build verified/*/_build.json
	find verified -name '*.so' -delete
