#!/bin/sh
# Builds ./mixed from Rust and C, and has GCC say which calls it inlined.
set -e
here=$(dirname "$0")
${SWARF:-swarf} "$here/mixer.rs" --edition 2021 --crate-type=staticlib -O -flto -o libmixer.a
gcc -O2 -flto -fno-strict-aliasing -fopt-info-inline "$here/main.c" libmixer.a -lm -pthread -o mixed
