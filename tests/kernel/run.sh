#!/usr/bin/env bash
# Build the kernel's own tests with the address and undefined-behaviour sanitizers, and run them.
set -euo pipefail
cd "$(dirname "$0")/../.."

objects=$(mktemp -d)
trap 'rm -r "$objects"' EXIT
compiler=${CXX:-c++}
flags=(-std=c++17 -O1 -g1 -pthread -Wall -Wextra -Werror -D_GLIBCXX_ASSERTIONS
       "-fsanitize=${SANITIZERS:-address,undefined}" -fno-sanitize-recover=all)
for folder in skewcodes/kernel/*/; do flags+=(-I "$PWD/$folder"); done

printf '%s\0' "$PWD"/skewcodes/kernel/*/*.cpp | (cd "$objects" && xargs -0 -n 1 -P 2 "$compiler" "${flags[@]}" -c)
# Each file is a program of its own. Those named on the command line, or else all, are run.
(($#)) || set -- tests/kernel/*.cpp
for source in "$@"; do
    program=$objects/$(basename "$source" .cpp)
    "$compiler" "${flags[@]}" "$source" "$objects"/*.o -o "$program"
    "$program"
done
