// The minimum distance of any linear code.
#pragma once

#include "prover.hpp"

namespace skewcodes {

constexpr int kExactDistance = 1 << 30;

struct DistanceBounds {
    // Both are 0 when there is no word to weigh. They differ only when the run was stopped, or was told what is enough.
    int lower = 0, upper = 0;
    // A codeword of weight `upper`.
    Word witness;
};

// Whether a word lies in the span of `rows`; empty when there are no rows. Throws Stopped.
Lightest::Predicate membership_in(const Field& field, const Word& rows, int length, const Control& control);

// `rows` spans the code. With `use_structure` off, the proof is by Brouwer-Zimmermann alone:
// no shifts, no cycle lemma and no divisible weights. Words in the span of `excluded` do not count.
// The run ends as soon as the bounds show whether the distance is at least `enough`.
// Throws Stopped only while `excluded` is being reduced.
DistanceBounds minimum_distance(const Field& field, const Word& rows, int length, bool use_structure,
                                const Settings& settings, Control& control, const Word& excluded = {},
                                int enough = kExactDistance);

}  // namespace skewcodes
