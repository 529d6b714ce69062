// The choice of vector instructions, made when the kernel runs.
#pragma once

#if defined(__x86_64__)
#include <immintrin.h>
#define SKEWCODES_HAS_AVX2 1
#define SKEWCODES_AVX2 __attribute__((target("avx2,popcnt")))
// Compiles everything a function calls for AVX2 as well, by inlining it.
#define SKEWCODES_AVX2_ENTRY __attribute__((target("avx2,popcnt"), flatten))
#endif

namespace skewcodes {

inline bool avx2_available() {
#ifdef SKEWCODES_HAS_AVX2
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt");
#else
    return false;
#endif
}

#ifdef SKEWCODES_HAS_AVX2
template <class Action>
SKEWCODES_AVX2_ENTRY void run_with_avx2(const Action& action) {
    action();
}
#endif

// Compiles the same source for both instruction sets.
template <class Action>
void run_with([[maybe_unused]] bool use_avx2, const Action& action) {
#ifdef SKEWCODES_HAS_AVX2
    if (use_avx2) return run_with_avx2(action);
#endif
    action();
}

}  // namespace skewcodes
