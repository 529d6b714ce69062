#!/usr/bin/env bash
# Build the kernel's own tests in one of three ways, and run them.
# Usage: run.sh sanitize|clang|aarch64 [FILE ...]; each file is a program of its own.
# By default the sanitizers run them all, and the other two ways the short ones.
set -euo pipefail
cd "$(dirname "$0")/../.."

emulator=() programs=(tests/kernel/{quasi_twisted,sparse}_tests.cpp)
case ${1:-} in
    sanitize)
        programs=(tests/kernel/*.cpp)
        compiler=("${CXX:-c++}" -O1 -g1 -D_GLIBCXX_ASSERTIONS "-fsanitize=${SANITIZERS:-address,undefined}" -fno-sanitize-recover=all) ;;
    # These two are not optimised, since compiling is most of their time.
    clang) compiler=(clang++ -stdlib=libc++) ;;
    aarch64) compiler=(aarch64-linux-gnu-g++ -static -Wno-psabi) emulator=(qemu-aarch64) ;;
    *) echo "expected sanitize, clang or aarch64, got '${1:-}'" >&2; exit 2 ;;
esac
shift
(($#)) || set -- "${programs[@]}"

objects=$(mktemp -d)
trap 'rm -r "$objects"' EXIT
compiler+=(-std=c++17 -pthread -Wall -Wextra -Werror)
for folder in skewcodes/kernel/*/; do compiler+=(-I "$folder"); done

for source in skewcodes/kernel/*/*.cpp; do
    printf '%s\0' "$source" -o "$objects/${source//\//_}.o"
done | xargs -0 -n 3 -P 2 "${compiler[@]}" -c
for source in "$@"; do
    program=$objects/$(basename "$source" .cpp)
    "${compiler[@]}" "$source" "$objects"/*.o -o "$program"
    "${emulator[@]}" "$program"
done
