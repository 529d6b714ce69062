#!/usr/bin/env bash
# Build the kernel's own tests with the address and undefined-behaviour sanitizers, and run them.
set -euo pipefail
cd "$(dirname "$0")/../.."

objects=$(mktemp -d)
trap 'rm -r "$objects"' EXIT
compiler=${CXX:-c++}
flags=(-std=c++17 -O1 -g1 -pthread -Wall -Wextra -Werror -D_GLIBCXX_ASSERTIONS
       "-fsanitize=${SANITIZERS:-address,undefined}" -fno-sanitize-recover=all -I "$PWD/skewcodes/kernel")

find "$PWD/skewcodes/kernel" "$PWD/tests/kernel" -name '*.cpp' ! -name binding.cpp -print0 |
    (cd "$objects" && xargs -0 -n 1 -P 2 "$compiler" "${flags[@]}" -c)
"$compiler" "${flags[@]}" "$objects"/*.o -o "$objects/kernel_tests"
"$objects/kernel_tests"
