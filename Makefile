# Every target installs just what it needs: into .venv with passagemath, or into .venv-system with Debian's Sage.

PYTHON ?= python3
SYSTEM_PYTHON ?= /usr/bin/python3

BIN := .venv/bin
SYSTEM_BIN := .venv-system/bin
INSTALLED := .venv/installed
SYSTEM_INSTALLED := .venv-system/installed
BUILD_INPUTS := pyproject.toml setup.py $(wildcard skewcodes/kernel/*pp skewcodes/kernel/*/*pp)
# `$(call EXTRAS,doc)` stands for the package together with that extra of pyproject.toml.
EXTRAS = $(INSTALLED) $(addprefix .venv/extra-,$(1))
PYTEST_OPTIONS ?= --numprocesses 2 --dist worksteal

.PHONY: demo environments test test-system-sage test-install lint doc notebook bench bench-release sanitize test-portable atlas atlas-verify

# Both environments compile the kernel into the checkout, and benchmarks need the machine to themselves.
.NOTPARALLEL:

demo: $(INSTALLED)
	$(BIN)/skewcodes paper

environments: $(call EXTRAS,cluster test test-qldpc lint doc) $(SYSTEM_INSTALLED)

test: $(call EXTRAS,cluster test test-qldpc)
	$(BIN)/python -m pytest $(PYTEST_OPTIONS)
	$(BIN)/python tests/run_doctests.py

# Without this, Sage 9.5 looks for GAP's library inside the virtual environment, and crashes.
test-system-sage: export SAGE_LOCAL = /usr
test-system-sage: $(SYSTEM_INSTALLED)
	$(SYSTEM_BIN)/python -m pytest $(PYTEST_OPTIONS)
	$(SYSTEM_BIN)/python tests/run_doctests.py

test-install:
	PYTHON=$(PYTHON) SYSTEM_PYTHON=$(SYSTEM_PYTHON) bash tests/install.sh

lint: $(call EXTRAS,lint)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PATH="$(CURDIR)/$(BIN):$$PATH" bash .ci/lint-cpp

doc: $(call EXTRAS,doc)
	$(BIN)/python -m sphinx --fail-on-warning --fresh-env doc doc/_build/html

notebook: $(call EXTRAS,notebook)
	PATH="$(CURDIR)/$(BIN):$$PATH" jupyter lab notebooks

bench: $(call EXTRAS,cluster test-qldpc)
	$(BIN)/python benchmarks/distance.py
	$(BIN)/python benchmarks/against_others.py
	$(BIN)/python benchmarks/sparse.py
	$(BIN)/python benchmarks/probable.py
	$(BIN)/python benchmarks/light_words.py
	$(BIN)/python benchmarks/factors.py
	$(BIN)/python benchmarks/search.py
	$(BIN)/python benchmarks/search_for_records.py
	$(BIN)/python benchmarks/additive_search.py
	$(BIN)/python benchmarks/cluster.py
	$(BIN)/python benchmarks/rank.py
	$(BIN)/python benchmarks/rings.py
	$(BIN)/python benchmarks/decoding.py
	$(BIN)/python benchmarks/codes.py
	$(BIN)/python benchmarks/equivalence.py

# Fails if a distance takes much longer than in the last release.
bench-release: $(INSTALLED)
	$(BIN)/python benchmarks/against_release.py

sanitize:
	bash tests/kernel/run.sh sanitize

# The compiler and library of a Mac, and the processor of a recent one.
test-portable:
	bash tests/kernel/run.sh clang
	bash tests/kernel/run.sh aarch64

# TABLE is a file of best known distances.
atlas: $(INSTALLED)
	$(if $(TABLE),,$(error give the table of best known distances, as in: make atlas TABLE=bounds.csv))
	$(BIN)/skewcodes atlas build --atlas skewcodes/atlas/codes.csv --work build/atlas --best-known "$(TABLE)" \
	    --time-limit $(or $(SECONDS),7200)
	$(BIN)/python doc/make_atlas_pages.py "$(TABLE)"

atlas-verify: $(INSTALLED)
	$(BIN)/skewcodes atlas verify

$(INSTALLED): $(BUILD_INPUTS)
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --editable ".[passagemath]"
	touch $@

# pip finds the package installed, and so adds the extra without compiling the kernel again.
.venv/extra-%: pyproject.toml | $(INSTALLED)
	$(BIN)/pip install "skewcodes[$*]"
	touch $@

$(SYSTEM_INSTALLED): $(BUILD_INPUTS)
	@$(SYSTEM_PYTHON) -c "import sage.all" || { \
	    echo "$(SYSTEM_PYTHON) has no Sage. On Debian 12, as root: bash .ci/install-debian-packages"; exit 1; }
	test -x $(SYSTEM_BIN)/pip || $(SYSTEM_PYTHON) -m venv --system-site-packages .venv-system
	$(SYSTEM_BIN)/pip install --editable ".[cluster,test]"
	touch $@
