PYTHON ?= python3
BIN := .venv/bin
# The package is installed, not linked, so that the tests run what a user gets.
SOURCES := pyproject.toml setup.py $(shell find src/circumnav -name __pycache__ -prune -o -print)

PAGE_CHECKS := $(if $(shell command -v npm),check-page site,skip-page)

.PHONY: run web site test check-page skip-page bench clean

run: .venv/package
	$(BIN)/circumnav examples/sample.in --route

web: .venv/package
	$(BIN)/circumnav web

site: site/index.html

test: .venv/dev $(PAGE_CHECKS)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PYTHONPATH=src $(BIN)/lint-imports --no-cache
	$(BIN)/pytest --numprocesses auto --dist worksteal
	$(BIN)/pytest --numprocesses auto --dist worksteal --interpreted -m "not slow"

check-page: node_modules/.package-lock.json
	node_modules/.bin/biome check --error-on-warnings
	node_modules/.bin/tsc

skip-page:
	@echo "Skipping the checks of the page's scripts, and the static site. They need Node.js and npm."

bench: .venv/bench
	$(BIN)/python benchmarks/run.py $(BENCH)

clean:
	rm -rf .venv node_modules site build dist src/*.egg-info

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

node_modules/.package-lock.json: package.json package-lock.json
	@command -v npm >/dev/null || { echo "This needs npm, which comes with Node.js."; exit 1; }
	npm ci --no-audit --no-fund --ignore-scripts
	touch $@

site/index.html: $(SOURCES) $(wildcard tools/static_site/*.*) node_modules/.package-lock.json \
  | $(BIN)/pip
	PYTHONPATH=src $(BIN)/python tools/static_site/build.py site
