#!/bin/sh
# Installs the add-on and the Python package in a new Blender profile, and runs the tests there without a display.
# Usage: run.sh ADDON_ZIP, with GPUFLUID_LIBRARY_DIR set
set -eu
here=$(cd "$(dirname "$0")" && pwd)
profile=$(mktemp -d)
trap 'rm -rf "$profile"' EXIT
mkdir -p "$profile/scripts/modules" "$profile/config"
cp -R "$here/../../bindings/python/gpufluid" "$profile/scripts/modules"

# Debian's Blender takes the first Python on the path for its own.
env -u PYTHONPATH PATH="/usr/bin:$PATH" BLENDER_USER_SCRIPTS="$profile/scripts" BLENDER_USER_CONFIG="$profile/config" \
    blender --background --factory-startup --python-exit-code 1 --python "$here/addon_test.py" -- "$1"
