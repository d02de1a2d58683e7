# Each target makes the virtual environment if need be, then calls `python -m book`,
# which also works without make. NB=03 picks one notebook.

PYTHON ?= python3
VENV := .venv
READY := $(VENV)/.installed
RUN := $(VENV)/bin/python

.PHONY: book test lab notebooks preview pdf lint bench

book: $(READY)
	@$(RUN) -m book build

test notebooks preview: $(READY)
	@$(RUN) -m book $@ $(NB)

lab pdf lint: $(READY)
	@$(RUN) -m book $@

bench: $(READY)
	@$(RUN) tests/benchmarks/run.py

$(READY): requirements.txt
	test -x $(RUN) || $(PYTHON) -m venv $(VENV)
	$(RUN) -m pip install --quiet --disable-pip-version-check -r requirements.txt
	touch $@
