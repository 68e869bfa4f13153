#!/bin/sh
# The shared library exports the gf_* functions that the headers declare, all of them, and nothing else.
# Usage: exports.sh NM LIBRARY INCLUDE_FOLDER
set -eu
sed -n 's/^GF_API .*\(gf_[a-z0-9_]*\)(.*/\1/p' "$3"/gpufluid/*.h | sort >declared.txt
# Type A is the name of a symbol version.
"$1" --dynamic --defined-only "$2" | awk '$2 != "A" { sub(/@.*/, "", $3); print $3 }' | sort >exported.txt
test -s declared.txt
diff -u declared.txt exported.txt
