# Shortcuts over the CMake presets. docs/building.md describes them.

PRESET ?= release
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
BUILD := build/$(PRESET)
VENV := build/venv
PYTHON := $(CURDIR)/$(VENV)/bin/python

.PHONY: all configure test demo benchmark lint format clean
.NOTPARALLEL:

all: configure
	cmake --build --preset $(PRESET) --parallel $(JOBS)

# CMake remembers the first Python that it found, so it is told when there is one with the tests' packages.
configure:
	@scripts/install-packages.sh build
	cmake --preset $(PRESET) $(OPTIONS) $(shell test -f $(VENV)/test.installed && echo "'-DPython3_EXECUTABLE=$(PYTHON)'")

test: $(VENV)/test.installed all
	ctest --preset $(PRESET) --parallel $(JOBS)

# Without a GPU the demo has no use for the CUDA kernels, which are a third of its build. `make` adds them.
demo: OPTIONS = $(if $(wildcard /dev/nvidiactl /dev/dxg $(BUILD)/bin/gpufluid-ptxsim),,-DGPUFLUID_CUDA=OFF)
demo: configure
	cmake --build --preset $(PRESET) --parallel $(JOBS) --target demo

benchmark: $(VENV)/benchmark.installed configure
	@scripts/install-packages.sh benchmark
	cmake --build --preset $(PRESET) --parallel $(JOBS) --target gpufluid_benchmark gpufluid_program
	$(BUILD)/bin/gpufluid-benchmark
	'$(PYTHON)' benchmarks/compare_lbmpy.py --benchmark $(BUILD)/bin/gpufluid-benchmark
	'$(PYTHON)' benchmarks/compare_anuga.py --program $(BUILD)/bin/gpufluid
	'$(PYTHON)' benchmarks/compare_splishsplash.py --program $(BUILD)/bin/gpufluid

lint: $(VENV)/lint.installed configure
	@scripts/install-packages.sh lint
	PATH="$(CURDIR)/$(VENV)/bin:$$PATH" scripts/lint.sh $(BUILD) $(JOBS)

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
