PYTHON ?= python3
PORT ?= 8000
SITE := _build/$(if $(DRAFT),draft/)html
BIN := .venv/bin
# A file stays in one worker, so that its fixtures are set up once.
PARALLEL_PYTEST := $(BIN)/pytest -n auto --dist loadfile --no-loadscope-reorder
# The build and the tests start Python hundreds of times, so let it keep its bytecode.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: book page formal test test-with-book test-meanwhile quick lint coverage mutate bench serve lab requirements clean

# One run reports every warning, and a failed build leaves no book that looks current.
book: .venv/has-book
	rm -rf _build/html
	$(BIN)/jupyter-book build -W --keep-going --all . || { rm -rf _build/html; false; }

page: .venv/has-book
	$(BIN)/python book/_ext/draft.py $(if $(REUSE),--reuse) $(PAGE)

formal:
	$(PYTHON) book/_ext/coq.py

# The book and pytest each use all the cores. The other checks take the moments that they leave idle.
test: .venv/has-test
	$(MAKE) -j2 test-with-book test-meanwhile

test-with-book: book
	$(PARALLEL_PYTEST) --ignore=tests/proofs

test-meanwhile:
	nice $(MAKE) lint coverage

quick: lint
	$(PARALLEL_PYTEST) -m "not slow" --ignore=tests/browser

coverage: .venv/has-test
	$(BIN)/pytest tests/proofs --cov=tensorrank.proofs --cov-branch --cov-fail-under=100

mutate: .venv/has-test
	$(BIN)/python -m tests.verifier.mutate $(ONLY)

lint: .venv/has-test
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

bench: .venv/has-test _build/html/index.html
	$(BIN)/python -m tests.benchmarks $(ONLY)

serve: $(SITE)/index.html
	$(BIN)/python -m http.server $(PORT) --bind 127.0.0.1 --directory $(SITE)

lab: .venv/has-lab
	$(BIN)/python book/_ext/downloads.py _build/notebooks
	$(BIN)/jupyter lab _build/notebooks

# Keeps each pin that still fits pyproject.toml, unless UPGRADE=1.
requirements: | $(BIN)/pip
	$(BIN)/pip install --quiet uv
	echo "-e .[book]" | $(BIN)/uv pip compile - --quiet --universal --python-version 3.11 \
		$(if $(UPGRADE),--upgrade) --no-annotate --custom-compile-command "make requirements" \
		--output-file requirements.txt

clean:
	rm -rf _build

_build/html/index.html:
	$(MAKE) book

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/has-book: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet -r requirements.txt
	touch $@

.venv/has-test .venv/has-lab: .venv/has-%: .venv/has-book
	$(BIN)/pip install --quiet -r requirements.txt -e ".[$*]"
	touch $@
