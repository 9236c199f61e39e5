PYTHON ?= python3
BIN := .venv/bin
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal
TOO_OLD = Lasimitta needs Python 3.11 or later, and $(PYTHON) is not. Name one, as in: make run PYTHON=python3.12
works = $(shell $(1) -c 'import sys, $(2); print("yes" * (sys.version_info >= (3, 11)))' 2>/dev/null)

.PHONY: run test sweep soak image-check lint bench messages lock

run: .venv/.run
	$(BIN)/lasimitta serve

test: .venv/.dev
	$(PYTEST)

sweep: .venv/.dev
	$(PYTEST) -m sweep

soak: .venv/.dev
	$(PYTEST) -m soak

lint: .venv/.dev node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npx eslint

bench: .venv/.dev
	$(BIN)/python -m pip install --quiet -c requirements-dev.txt -e '.[bench]'
	$(BIN)/python -m benchmarks

# As root, with Debian's buildah and mmdebstrap.
image-check: .venv/.dev
	$(BIN)/python .ci/check_image.py

messages: .venv/.run
	$(BIN)/python -m app.locales.catalogue

# Add UPGRADE=--upgrade to move every pin.
lock: .venv/.dev
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate $(UPGRADE) \
		pyproject.toml --extra ifc -o requirements.txt
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate $(UPGRADE) \
		pyproject.toml --extra ifc --extra dev -c requirements.txt -o requirements-dev.txt

# An environment that an older Python left behind is made anew.
.venv/.run: requirements.txt pyproject.toml
	$(if $(call works,$(BIN)/python,pip),,$(if $(call works,$(PYTHON),venv),$(PYTHON) -m venv --clear .venv,$(error $(TOO_OLD))))
	$(BIN)/python -m pip install --quiet -r requirements.txt -e .
	touch $@

.venv/.dev: .venv/.run requirements-dev.txt
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	touch $@

# Only the linter of the browser's scripts needs Node.
node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund --silent
