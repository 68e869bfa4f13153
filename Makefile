# Shortcuts over the CMake presets. docs/building.md describes them.

PRESET ?= release
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
BUILD := build/$(PRESET)
VENV := build/venv

# CMake finds the Python for the tests in the active environment.
export VIRTUAL_ENV := $(CURDIR)/$(VENV)
export PATH := $(VIRTUAL_ENV)/bin:$(PATH)

.PHONY: all configure test demo benchmark lint format clean
.NOTPARALLEL:

all: configure
	cmake --build --preset $(PRESET) --parallel $(JOBS)

configure:
	@scripts/install-packages.sh build
	cmake --preset $(PRESET)

test: $(VENV)/test.installed all
	ctest --preset $(PRESET) --parallel $(JOBS)

demo: configure
	cmake --build --preset $(PRESET) --parallel $(JOBS) --target demo

benchmark: $(VENV)/benchmark.installed configure
	cmake --build --preset $(PRESET) --parallel $(JOBS) --target gpufluid_benchmark
	$(BUILD)/bin/gpufluid-benchmark
	$(VENV)/bin/python benchmarks/compare_lbmpy.py --benchmark $(BUILD)/bin/gpufluid-benchmark

lint: $(VENV)/lint.installed configure
	@scripts/install-packages.sh lint
	scripts/lint.sh $(BUILD) $(JOBS)

format: $(VENV)/lint.installed
	@scripts/install-packages.sh lint
	git ls-files -z '*.h' '*.c' '*.hpp' '*.cpp' '*.cu' '*.cuh' | xargs -0 clang-format -i
	$(VENV)/bin/ruff format

clean:
	rm -rf build

$(VENV)/%.installed: scripts/requirements-%.txt
	@scripts/install-packages.sh python
	test -x $(VENV)/bin/pip || python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@
