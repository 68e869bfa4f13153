#!/bin/sh
# Makes the .deb of this build, and uses it unpacked, which needs no root.
# Usage: deb.sh CPACK_CONFIG
set -eu
rm -rf deb
cpack --config "$1" -G DEB -B "$PWD/deb"
cd deb
dpkg-deb --field gpufluid_*.deb Depends | grep libgomp1
dpkg-deb --extract gpufluid_*.deb .
usr/bin/gpufluid devices
test -s usr/share/gpufluid/examples/wind_tunnel.toml

cmake -S "$(dirname "$0")/consumer" -B build -DCMAKE_PREFIX_PATH="$PWD/usr" -DUSE=scene
cmake --build build
build/consumer usr/share/gpufluid/examples/vortex_street.toml
PKG_CONFIG_PATH=$(dirname "$(find usr -name gpufluid.pc)") pkg-config --libs gpufluid-scene |
    grep -e '-lgpufluid_scene .*-lgpufluid'
