PYTHON ?= python3
BIN := .venv/bin
# The package is installed, not linked, so that the tests run what a user gets.
SOURCES := pyproject.toml setup.py $(shell find src/circumnav -name __pycache__ -prune -o -print)

.PHONY: run test bench clean

run: .venv/package
	$(BIN)/circumnav examples/sample.in --route

test: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PYTHONPATH=src $(BIN)/lint-imports --no-cache
	$(BIN)/pytest --numprocesses auto --dist worksteal
	$(BIN)/pytest --numprocesses auto --dist worksteal --interpreted -m "not slow"

bench: .venv/bench
	$(BIN)/python benchmarks/run.py $(BENCH)

clean:
	rm -rf .venv build dist src/*.egg-info

$(BIN)/pip:
	@echo "Making a virtual environment in .venv"
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --upgrade pip

.venv/package: $(SOURCES) | $(BIN)/pip
	@echo "Installing circumnav. Compiling its hot loops takes a minute or so."
	rm -rf build
	$(BIN)/pip install --quiet .
	touch $@

.venv/dev .venv/bench: .venv/%: pyproject.toml | .venv/package
	@echo "Installing the $* tools"
	$(BIN)/pip install --quiet $$($(BIN)/python -c \
	  "import tomllib; print(*tomllib.load(open('$<', 'rb'))['project']['optional-dependencies']['$*'])")
	touch $@
