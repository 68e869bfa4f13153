#!/usr/bin/env bash
# Runs every formatter and linter, and fails at the end if any did. `make lint` sets up what it needs.
# Usage: lint.sh BUILD_FOLDER JOBS
set -uo pipefail
cd "$(dirname "$0")/.." || exit

build=$1
jobs=$2
failed=()

files() { git ls-files -z --cached --others --exclude-standard -- "$@"; }

check() {
    echo "== $1"
    "$@" || failed+=("$1")
}

clang_format() {
    files '*.h' '*.c' '*.hpp' '*.cpp' '*.cu' '*.cuh' '*.cs' ':!*/Native.cs' | xargs -0 clang-format --dry-run --Werror
}

# Files are checked in the groups that they are compiled in (.cxx), which reads each header far less often.
# Clang cannot parse CUDA 13, so kernels are checked through the CPU back end.
clang_tidy() {
    run-clang-tidy -p "$build" -j "$jobs" -quiet -extra-arg=-Wno-unknown-warning-option \
        -extra-arg=-fno-caret-diagnostics '\.(cpp|cxx)$' &&
        clang-tidy --quiet tests/packaging/consumer/consumer.cpp -- -std=c++20 -Iinclude
}

ruff_format() { ruff format --check; }
ruff_check() { ruff check; }
mypy_strict() { files '*.py' ':!tests' | xargs -0 mypy; }
cargo_format() { (cd bindings/rust && cargo fmt --check); }
cargo_clippy() { (cd bindings/rust && cargo clippy --offline --all-targets --target-dir ../../build/clippy -- -Dwarnings); }

check clang_format
check ruff_format
check ruff_check
check mypy_strict
if cargo fmt --version &>/dev/null; then check cargo_format; fi
if cargo clippy --version &>/dev/null; then check cargo_clippy; fi
check clang_tidy

if [[ ${#failed[@]} -gt 0 ]]; then
    echo "Failed: ${failed[*]}" >&2
    exit 1
fi
