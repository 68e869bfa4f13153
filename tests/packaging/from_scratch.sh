#!/usr/bin/env bash
# Builds the last commit in each way that a user might, and uses the result from an empty folder once the build
# tree is gone. Each way compiles the whole library, so CI leaves this to `make test-packages`.
# Usage: from_scratch.sh PYTHON [wheel|git|deb|fetch]...
set -euo pipefail

python=$1
shift
root=$(cd "$(dirname "$0")/../.." && pwd)
consumer=$root/tests/packaging/consumer
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset GPUFLUID_LIBRARY_DIR LD_LIBRARY_PATH PYTHONPATH

as_root() { if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi; }

# The glider has drag and lift, on a grid that is coarser than the example's.
run_wind_tunnel() {
    "$1" run "$2/wind_tunnel.toml" --set domain.cell_size=0.032 --out out
    awk -F, 'END { exit !($9 > 0 && $11 > 0) }' out/obstacles.csv
    ls out/*.png >/dev/null
}

install_with_pip() {
    "$python" -m venv ../venv
    ../venv/bin/pip install --quiet --disable-pip-version-check "$1"
    rm -rf ../checkout
    ../venv/bin/python -m gpufluid.examples
    run_wind_tunnel ../venv/bin/gpufluid examples
    ../venv/bin/python - <<'PYTHON'
from gpufluid import Scene, examples
tunnel = Scene(examples.scene("wind_tunnel"), {"domain.cell_size": 0.064})
tunnel.run()
force = tunnel.obstacles["model"].force
print(tunnel, force)
assert force.x > 0
PYTHON
}

# The wheel is built from the sdist, which shows that to be complete too.
try_wheel() {
    "$python" -m build --outdir ../dist ../checkout
    install_with_pip ../dist/gpufluid-*-py3-none-*.whl
}

try_git() { install_with_pip "git+file://$root"; }

try_deb() {
    if dpkg-query --status gpufluid >/dev/null 2>&1; then
        echo "gpufluid is installed, and this test would remove it; run the other ways" >&2
        return 1
    fi
    (cd ../checkout && cmake --preset release -DGPUFLUID_TESTS=OFF -DGPUFLUID_BENCHMARKS=OFF &&
        cmake --build --preset release && cpack --config build/release/CPackConfig.cmake -B "$PWD/../dist")
    rm -rf ../checkout
    trap 'as_root dpkg --purge gpufluid' EXIT
    as_root dpkg --install ../dist/gpufluid_*.deb
    cmake -S "$consumer" -B build -DUSE=shared
    cmake --build build
    build/consumer
    # shellcheck disable=SC2046
    cc "$consumer/consumer.c" -o consumer $(pkg-config --cflags --libs gpufluid)
    ./consumer
    run_wind_tunnel /usr/bin/gpufluid /usr/share/gpufluid/examples
    tar -xzf ../dist/gpufluid-*.tar.gz
    gpufluid-*/bin/gpufluid devices
}

try_fetch() {
    rm -rf ../checkout
    cmake -S "$consumer" -B build -G Ninja -DUSE=fetch -DGPUFLUID_CUDA=OFF \
        -DREPOSITORY="file://$root" -DCOMMIT="$(git -C "$root" rev-parse HEAD)"
    cmake --build build --target consumer
    build/consumer
}

[[ $# -gt 0 ]] || set -- wheel git deb fetch
for way; do
    echo "==== $way"
    mkdir -p "$work/$way/empty"
    git clone --quiet "$root" "$work/$way/checkout"
    (
        cd "$work/$way/empty"
        "try_$way"
    )
    echo "==== $way works"
done
