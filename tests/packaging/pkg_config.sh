#!/bin/sh
# Builds and runs the C consumer with pkg-config's flags alone.
# Usage: pkg_config.sh COMPILER LIBRARY_FOLDER Shared|Static
set -eu
export PKG_CONFIG_PATH="$2/pkgconfig"

if [ "$3" = Static ]; then
    # The linker would take the shared library that lies beside the archive.
    flags=$(pkg-config --static --cflags --libs gpufluid | sed 's/-lgpufluid/-l:libgpufluid.a/')
else
    flags=$(pkg-config --cflags --libs gpufluid)
    export LD_LIBRARY_PATH="$2"
fi

# pkg-config escapes the spaces in paths for a shell to read.
source="$(dirname "$0")/consumer/consumer.c"
eval '"$1" -std=c99 "$source" -o "consumer$3"' "$flags"
"./consumer$3"
