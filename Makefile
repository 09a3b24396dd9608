PYTHON ?= python3
BIN := .venv/bin
SHEETS ?= samples

.PHONY: run test lint bench clean

run: .venv/installed
	$(BIN)/ceniky extract samples/slunecni-electricity.pdf -o out/slunecni-electricity.json
	@head -n 40 out/slunecni-electricity.json
	@echo "… the rest is in out/slunecni-electricity.json"

test: .venv/installed-dev
	$(BIN)/pytest -q -n auto

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-dev
	$(BIN)/python -m bench $(SHEETS)
	$(BIN)/python -m bench.copied $(SHEETS)
	$(BIN)/python -m sheetgen run --count 500
	$(BIN)/python -m sheetgen blind
	$(BIN)/python -m sheetgen blind --no-reference
	$(BIN)/python -m sheetgen.copied

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	$(BIN)/python -m compileall -q extractor
	@touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev,camelot]'
	$(BIN)/python -m compileall -q extractor
	@touch $@ .venv/installed

clean:
	rm -rf .venv build dist
