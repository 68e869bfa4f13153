#!/bin/sh
# Each C header compiles alone as strict C99, and none of its structs has hidden padding.
# Usage: headers.sh COMPILER INCLUDE_FOLDER
set -eu
for header in "$2"/gpufluid/*.h; do
    "$1" -std=c99 -pedantic-errors -Wall -Wextra -Wpadded -Wstrict-prototypes -Werror -fsyntax-only \
        -I "$2" -x c "$header"
done
