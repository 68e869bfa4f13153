#!/usr/bin/env bash
# Installs the Debian packages of one group (see below) that are missing.
set -euo pipefail

case "${1:-}" in
build)
    packages=(g++ cmake ninja-build pkgconf dpkg-dev file libfmt-dev libhwy-dev libxxhash-dev libkissfft-dev
        libassimp-dev libcli11-dev libgdal-dev libgif-dev libopenvdb-dev libpng-dev libstb-dev libtomlplusplus-dev
        zlib1g-dev fonts-dejavu-core libbullet-dev libbenchmark-dev libgmock-dev libgtest-dev libzstd-dev
        locales nlohmann-json3-dev librapidcheck-dev)
    ;;
optional) packages=(libglfw3-dev libimgui-dev libgl-dev libopenmpi-dev openmpi-bin) ;;
python) packages=(python3-dev python3-venv) ;;
test)
    packages=(abigail-tools dpkg-dev ffmpeg file git mono-mcs mono-runtime
        xvfb xdotool libgl1-mesa-dri libglx-mesa0)
    cargo --version >/dev/null 2>&1 || packages+=(cargo)
    ;;
blender) packages=(blender python3-numpy) ;;
benchmark) packages=(libgl1) ;; # for SPlisHSPlasH
fuzz) packages=(clang libclang-rt-dev) ;;
lint) packages=(clang-format clang-tidy git libomp-dev) ;;
*)
    echo "usage: $0 build|optional|python|test|blender|benchmark|fuzz|lint" >&2
    exit 2
    ;;
esac

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This system has no apt-get, so nothing is installed for you. If the next step fails, install" >&2
    echo "its equivalents of these Debian packages: ${packages[*]}" >&2
    exit 0
fi

missing=()
for package in "${packages[@]}"; do
    status=$(dpkg-query --show --showformat='${db:Status-Status} ' "$package" 2>/dev/null || true)
    [[ " $status" == *" installed "* ]] || missing+=("$package")
done
[[ ${#missing[@]} -gt 0 ]] || exit 0

apt=(env DEBIAN_FRONTEND=noninteractive apt-get --quiet --yes)
if [[ $EUID -ne 0 ]]; then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
        exit 1
    fi
    apt=(sudo "${apt[@]}")
fi

echo "Installing ${missing[*]}"
# One unreachable source fails the update, although the others may have all that is needed.
"${apt[@]}" update || true
"${apt[@]}" install --no-install-recommends "${missing[@]}"
