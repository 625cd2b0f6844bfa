PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint golden table test-oldest

demo: .venv/.installed
	$(BIN)/lplusc run corpus/lotka.l --time 10

test: .venv/.installed-dev
	$(BIN)/pytest -q -n auto

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/black --check -q .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy

# The tests, on the lowest versions that pyproject.toml allows. CI does not run this.
test-oldest: | $(BIN)/python
	$(BIN)/python -m pip install -q --disable-pip-version-check uv
	$(BIN)/uv venv -q --clear --python $(BIN)/python build/oldest
	$(BIN)/uv pip install -q --python build/oldest --resolution lowest-direct -e '.[dev]'
	build/oldest/bin/pytest -q -n auto

golden: .venv/.installed-dev
	LPLUSC_UPDATE_GOLDEN=1 $(BIN)/pytest -q -n auto tests/golden

table: .venv/.installed
	$(BIN)/python -c 'from lplusc.compiler.parse import table; table.STORED.write_text(table.stored_text())'

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "lplusc needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q --disable-pip-version-check -e .
	@touch $@

.venv/.installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q --disable-pip-version-check -e '.[dev]'
	@touch $@ .venv/.installed
